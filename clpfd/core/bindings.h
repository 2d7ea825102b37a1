/* clpfd/core/bindings.h: the tie between Prolog's variables and the solver's.
 *
 * Unifying a constrained variable leaves its state among the woken goals, and the solver takes it
 * from there before any goal runs. */
#ifndef LUGE_CLPFD_CORE_BINDINGS_H
#define LUGE_CLPFD_CORE_BINDINGS_H

#include "clpfd/core/solver.h"
#include "wam/terms/woken.h"

enum { FIRST_PURGE = 16 };

/* The state of a dereferenced term, or null if it is not a constrained variable. */
INLINE fd_var *state_of(cell t)
{
    return is_attvar(t) && is_solver_state(*attributes_of(t)) ? as_fd_var(*attributes_of(t)) : NULL;
}

/* The state of a variable, made now if need be, or one that stands for an integer. Anything else
 * is a type error. */
fd_var *need_fd_var(solver *s, cell t);

/* A variable that may be any integer. */
fd_var *new_fd_var(solver *s);

/* The integer or the variable. */
cell fd_var_term(const fd_var *v);

/* Binds the variable of a domain that has just come down to one value. */
bool bind_fixed(solver *s, fd_var *v);

/* Unifies two terms. The solver learns what that means when the queues are next empty. */
bool unify_soon(solver *s, cell a, cell b);

/* Takes the solver's work out of the woken goals, and queues it. */
bool take_in_bindings(solver *s);

/* Leaves a list of variables and propagators among the woken goals, to be queued again. */
void put_off_work(machine *m, cell waiting);

#endif
