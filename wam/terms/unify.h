/* wam/terms/unify.h: general unification. */
#ifndef LUGE_WAM_TERMS_UNIFY_H
#define LUGE_WAM_TERMS_UNIFY_H

#include "wam/terms/bind.h"
#include "wam/terms/woken.h"

/* Ends on cyclic terms and is linear on shared ones. A failure leaves bindings to be undone. It
 * obeys the flag occurs_check. */
bool unify(machine *m, cell a, cell b);

/* The same, whatever the flag says. */
bool unify_cyclically(machine *m, cell a, cell b);

/* Whether the terms unify, without binding anything or asking any attribute's opinion. */
bool can_unify(machine *m, cell a, cell b);

#endif
