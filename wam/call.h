/* wam/call.h: the emulator's ways into a predicate that are not compiled code, and what it does
 * when it stops at a safe point. Each expects the registers to be in the machine, and those that
 * return code give the place to go on. */
#ifndef LUGE_WAM_CALL_H
#define LUGE_WAM_CALL_H

#include "wam/instructions.h"

/* Puts the arguments of a goal in the X registers, followed by the `extra` that are now in X1 and
 * on, and returns the predicate to enter. */
predicate *prepare_call(machine *m, module *in, cell goal, size_t extra);

/* Enters a goal, passing no safe point. */
const code *enter_goal(machine *m, module *in, cell goal);

const code *enter_undefined(machine *m, predicate *p);
const code *enter_uncompiled(machine *m, predicate *p);
const code *enter_qualified(machine *m, const predicate *p);
_Noreturn void no_matching_rule(machine *m, const predicate *p);

/* Queues arg(N, Term, Arg) as a woken goal, and returns Arg. */
cell queue_arg(machine *m, cell n, cell term);

/* Pushes the environment and the choice point of catch/3, and returns the goal's predicate. */
predicate *enter_catch(machine *m, const predicate *p);

/* Finds what m->ball is thrown to: a catcher, a cleanup handler or the end of the query. */
const code *unwind(machine *m);

/* The safe points, on entering a predicate and on returning. */
const code *stop_at_call(machine *m, predicate *p);
const code *stop_at_return(machine *m, const predicate *builtin); /* or null */

/* Calls the woken goals from the middle of a clause, and comes back from them. */
const code *stop_in_clause(machine *m, const struct insn_wake *wake);
const code *resume(machine *m);
const code *resume_guard(machine *m);

/* Polls, and gives the machine calls to make until the next poll. */
void refuel(machine *m);

#endif
