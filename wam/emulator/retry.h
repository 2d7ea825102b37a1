/* wam/emulator/retry.h: the ways for a built-in to go on after it has returned. */
#ifndef LUGE_WAM_EMULATOR_RETRY_H
#define LUGE_WAM_EMULATOR_RETRY_H

#include "wam/machine.h"

/* Pushes a choice point that calls the running built-in again with `args` as they are now. Call it
 * after storing the next state in `args` and before binding anything. */
void retry_later(machine *m);

/* Binds a plain variable to the small integer `from` and, on backtracking, to each up to `to`,
 * which is greater. The built-in then returns true at once, and is not called again. */
void count_up(machine *m, cell var, cell from, cell to);

/* Makes the running built-in, which is not inline, go on as call(Goal) in the calling module. Use
 * as `return continue_with(m, goal)`. */
bool continue_with(machine *m, cell goal);

#endif
