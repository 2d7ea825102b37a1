/* wam/emulator/cleanup.h: the handlers of setup_call_cleanup/3, which run when their choice points
 * go. */
#ifndef LUGE_WAM_EMULATOR_CLEANUP_H
#define LUGE_WAM_EMULATOR_CLEANUP_H

#include "wam/machine.h"

/* Pushes a choice point that runs '$cleanup'(Handler, Reason) when it goes, for whatever reason. */
void push_cleanup(machine *m, cell handler);

/* Forgets the newest cleanup handler, and returns the goal that runs it. */
cell take_cleanup(machine *m, cell reason);

/* Queues the cleanup handlers of the choice points newer than `level`. */
void queue_cleanups(machine *m, const choice *level);

#endif
