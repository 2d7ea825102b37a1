/* tabling/continuations/continuation.h: a continuation as a term, and back.
 *
 * It is a list of steps, to be run from the left. A step is a goal or '$frame'(Site, Inner,
 * Values...), which stands for an environment: that is pushed, the list Inner runs, and then the
 * environment's own code. Inner is [] unless the code may cut what Inner leaves, so a deep
 * continuation is put back an environment at a time, and capturing it again is cheap.
 *
 * A cut in a continuation reaches only the choice points that were made since it was called; but
 * see tabling/continuations/conditions.h. */
#ifndef LUGE_TABLING_CONTINUATIONS_CONTINUATION_H
#define LUGE_TABLING_CONTINUATIONS_CONTINUATION_H

#include "tabling/continuations/conditions.h"

/* The slots of the environment that reset/3 pushes. The level is not live. */
enum { RESET_BALL, RESET_CONTINUATION, RESET_LEVEL, RESET_SLOT_COUNT };

typedef struct {
    escape_routine exit_reset; /* the continuation of the goal of reset/3 */
    escape_routine more_steps; /* a continuation whose one slot has steps still to run */
    condition_code conditions;
    cell frame, call_continuation, catch, reset; /* names */
} continuation_code;

INLINE const code *routine_start(const escape_routine *routine)
{
    return (const code *)&routine->instruction;
}

void init_continuations(machine *m, continuation_code *c);

/* Whether an environment with this continuation cannot be captured: it returns to C, or to a table.
 */
bool is_barrier(const machine *m, const code *continuation);

/* Whether a findall/3 is in progress that began when `level` or a newer choice point was newest. */
bool is_gathering_since(const machine *m, const choice *level);

typedef struct {
    cell steps;
    cell watched;       /* for the gate: see tabling/continuations/conditions.h */
    bool has_condition; /* it lies in the condition of an if-then-else, or in a negation */
} captured;

/* The environments from the present one up to `limit`, which is left out, and before which there is
 * no barrier. `first` is a goal to run before them, or NO_TERM. */
captured capture_frames(machine *m, const frame *limit, cell first);

/* Runs a list of steps, to return to CP. Gives the code to go on with. */
const code *run_steps(machine *m, cell steps);

#endif
