/* wam/terms/occurs.h: unification that makes no cyclic term. */
#ifndef LUGE_WAM_TERMS_OCCURS_H
#define LUGE_WAM_TERMS_OCCURS_H

#include "wam/terms/unify.h"

/* Fails rather than bind a variable to a term that holds it. */
bool unify_finitely(machine *m, cell a, cell b);

/* The same, but raises error(occurs_check(Variable, Term), _) if the flag says so. */
bool unify_under_flag(machine *m, cell a, cell b);

#endif
