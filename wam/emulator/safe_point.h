/* wam/emulator/safe_point.h: what the emulator does when it stops at a safe point. Each function
 * expects the registers to be in the machine, and those that return code give the place to go on.
 */
#ifndef LUGE_WAM_EMULATOR_SAFE_POINT_H
#define LUGE_WAM_EMULATOR_SAFE_POINT_H

#include "wam/machine.h"

/* The safe points, on entering a predicate and on returning. */
const code *stop_at_call(machine *m, predicate *p);
const code *stop_at_return(machine *m, const predicate *builtin); /* or null */

/* Polls, and gives the machine calls to make until the next poll. */
void refuel(machine *m);

#endif
