/* wam/emulator/stack_limit.h: collecting at a safe point, and raising when that is not enough. */
#ifndef LUGE_WAM_EMULATOR_STACK_LIMIT_H
#define LUGE_WAM_EMULATOR_STACK_LIMIT_H

#include "wam/machine.h"

/* `arity` X registers are live. */
void collect_heap(machine *m, size_t arity, enum collection_kind kind);

/* Frees the erased clauses, through the collector if there is one, so that it counts the pause. */
void collect_clauses(machine *m);

/* Raises a resource error if the stacks are over their limit even after a full collection. `p` is
 * the predicate at the safe point, or null. */
void enforce_stack_limit(machine *m, size_t arity, const predicate *p);

#endif
