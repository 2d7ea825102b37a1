/* wam/terms/occurs.h: unification that makes no cyclic term. */
#ifndef LUGE_WAM_TERMS_OCCURS_H
#define LUGE_WAM_TERMS_OCCURS_H

#include "wam/terms/unify.h"

/* Fails rather than bind a variable to a term that holds it. */
bool unify_finitely(machine *m, cell a, cell b);

/* For the unifications that the flag occurs_check governs. */
INLINE bool unify_by_flag(machine *m, cell a, cell b)
{
    return UNLIKELY(m->flags.occurs_check) ? unify_finitely(m, a, b) : unify(m, a, b);
}

#endif
