/* wam/terms/unify.h: general unification. */
#ifndef LUGE_WAM_TERMS_UNIFY_H
#define LUGE_WAM_TERMS_UNIFY_H

#include "wam/terms/bind.h"
#include "wam/terms/woken.h"

/* Ends on cyclic terms and is linear on shared ones. A failure leaves bindings to be undone. */
bool unify(machine *m, cell a, cell b);

/* Whether the terms unify, without binding anything or asking any attribute's opinion. */
bool can_unify(machine *m, cell a, cell b);

#endif
