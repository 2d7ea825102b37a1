/* wam/emulator/call.h: the ways into a predicate that are not compiled code. Each expects the
 * registers to be in the machine, and those that return code give the place to go on. */
#ifndef LUGE_WAM_EMULATOR_CALL_H
#define LUGE_WAM_EMULATOR_CALL_H

#include "wam/code/instructions.h"
#include "wam/database/shapes/shape.h"

/* Puts the arguments of a goal in the X registers, followed by the `extra` that are now in X1 and
 * on, and returns the predicate to enter. */
predicate *prepare_call(machine *m, module *in, cell goal, size_t extra);

/* The call of `p` whose arguments are in the X registers, as a term. */
cell goal_of(machine *m, const predicate *p);

/* Enters a goal, passing no safe point. */
const code *enter_goal(machine *m, module *in, cell goal);

/* These two run a body whose cuts go back to B0: by the code for its shape, or else interpreted. */
const code *enter_body(machine *m, const shape *s, cell body);
const code *enter_construct(machine *m, module *in, cell construct);

const code *enter_undefined(machine *m, predicate *p);
const code *enter_uncompiled(machine *m, predicate *p);
const code *enter_qualified(machine *m, const predicate *p);
_Noreturn void no_matching_rule(machine *m, const predicate *p);

/* Queues arg(N, Term, Arg) as a woken goal, and returns Arg. */
cell queue_arg(machine *m, cell n, cell term);

#endif
