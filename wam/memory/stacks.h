/* wam/memory/stacks.h: reserving the four stacks, measuring them, and setting their limits. */
#ifndef LUGE_WAM_MEMORY_STACKS_H
#define LUGE_WAM_MEMORY_STACKS_H

#include "wam/machine.h"

bool reserve_stacks(machine *m, size_t limit);
void release_stacks(machine *m);

/* What was reserved: the first limit or, if that was a gigabyte or more, eight gigabytes where the
 * address space allows. */
size_t greatest_stack_limit(const machine *m);

/* Returns false for a limit that is greater than that, or too small to work in. */
bool set_stack_limit(machine *m, size_t bytes);

INLINE size_t total_size(stack_sizes s)
{
    return s.heap + s.environments + s.choices + s.trail;
}

/* The bytes in each stack now. This also brings `peak` up to date. */
stack_sizes measure_stacks(machine *m);

/* Stacks that are nearly full after a full collection count as full, or the program would spend
 * its last moments doing little but collect. */
INLINE bool stacks_are_full(machine *m)
{
    return total_size(measure_stacks(m)) > m->stack_limit - m->stack_limit / 16;
}

/* Asks for the next collection when `cells` more have been allocated, or sooner if the stack limit
 * requires it. */
void set_heap_soft_limit(machine *m, size_t cells);

/* Sets the marks at which growing stacks next stop at a safe point. */
void set_stack_marks(machine *m);

/* Recomputes `barrier` and HB after `old_top`, `frozen_top` or B->H has changed. */
void update_barrier(machine *m);

/* Gives the system back the pages that lie well beyond the top of each stack. */
void trim_stacks(machine *m);

#endif
