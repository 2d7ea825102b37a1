/* builtins/control/watcher.h: the two features that must see every call. Compiled code knows
 * nothing of them: while either is in use, each call stops at its safe point and is shown to
 * m->watcher. */
#ifndef LUGE_BUILTINS_CONTROL_WATCHER_H
#define LUGE_BUILTINS_CONTROL_WATCHER_H

#include "wam/machine.h"

/* The arguments of the term that a depth limit keeps its state in. Both are small integers. */
enum { DEPTH_LIMIT, DEPTH_REACHED, DEPTH_ARITY };

/* Counts the depth of the calls that are made from now until CP is reached, and fails those beyond
 * the limit. */
void begin_depth_limit(machine *m, cell state);

/* Must be called before backtracking into such calls. */
void resume_depth_limit(machine *m);

/* Returns a number, the next from 1 up. Once backtracking has undone this call, the goal
 * '$undo'(Count) runs before the next one, with the count of the numbers that still stand. */
int64_t await_backtracking(machine *m);

#endif
