/* wam/terms/woken.h: binding attributed variables, and the queue of the goals that this wakes. */
#ifndef LUGE_WAM_TERMS_WOKEN_H
#define LUGE_WAM_TERMS_WOKEN_H

#include "wam/machine.h"

/* A constraint solver keeps its state for a variable in front of the attributes, where it is copied
 * and collected like them but no program can reach it. It is any structure but att/3, and its first
 * argument takes over as the place of the attributes. */
INLINE bool is_solver_state(cell attributes)
{
    return is_struct(attributes) && *struct_of(attributes) != FUNCTOR(att, 3);
}

/* The cell that holds the attributes which a program may see. Store only att/3 or [] there. */
INLINE cell *public_attributes(cell attvar)
{
    cell *place = attributes_of(attvar);
    return is_solver_state(*place) ? struct_of(*place) + 1 : place;
}

/* Binds an attributed variable, and queues its attr_unify_hook/2 calls. */
void bind_attvar(machine *m, cell attvar, cell value);

/* For a term that starts as an attributed variable: returns what it is bound to or, having bound it
 * to a compound term about to be written at H, NO_TERM. */
cell meet_attvar(machine *m, cell attvar, enum tag tag);

/* Has a goal run in `system` before the next call, cut or test. */
void queue_goal(machine *m, cell goal);

/* An item in the queue that only hooks.propagate can deal with: a state, paired with a value. */
INLINE bool is_solver_work(cell item)
{
    return has_functor(item, FUNCTOR(minus, 2)) && is_solver_state(arg_of(item, 0));
}

bool has_solver_work(const machine *m);

/* Empties the queue, which has no work for the solver, into one goal. */
cell take_woken_goal(machine *m);

/* The queue, newest first. */
cell woken_list(const machine *m);

#endif
