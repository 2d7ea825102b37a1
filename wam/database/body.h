/* wam/database/body.h: from a term to the body of a clause or of a call, ISO 7.6.2. */
#ifndef LUGE_WAM_DATABASE_BODY_H
#define LUGE_WAM_DATABASE_BODY_H

#include "wam/machine.h"

/* Whether this is the functor of ',', ';', '|', '->' or '*->'. */
INLINE bool is_control_functor(cell functor)
{
    return functor == FUNCTOR(comma, 2) || functor == FUNCTOR(semicolon, 2) ||
           functor == FUNCTOR(if_then, 2) || functor == FUNCTOR(soft_if, 2) ||
           functor == FUNCTOR(bar, 2);
}

/* Returns the term with each variable goal wrapped in call/1, or NO_TERM if a goal is not callable
 * or the control constructs form a cycle. */
cell convert_body(machine *m, cell term);

#endif
