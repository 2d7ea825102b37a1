/* native/steps.h: built-ins, meta-calls and look-ups, without a trip through the emulator.
 *
 * The machine's own routines and entry points have landings too. The first time that native code
 * leaves for one, it is pointed at a shared routine that calls the instruction's handler. */
#ifndef LUGE_NATIVE_STEPS_H
#define LUGE_NATIVE_STEPS_H

#include "wam/code/block.h"
#include "wam/machine.h"

/* Does the instruction, and returns the machine code to go on with. That gets m->P in R_A. */
typedef const void *step_function(machine *m, const code *instruction);

/* In the order of STEPS. */
extern step_function *const step_functions[];

/* Points the landing of a routine at its step, if it has one. */
void connect_step(machine *m, const code *routine);

/* Native code has no place for woken goals, for a guard that it did not begin, or for a watcher of
 * calls; and it takes B0 to be B when it enters a predicate. */
INLINE bool may_enter(const machine *m, const code *place)
{
    if (UNLIKELY(m->H > m->heap_limit) && (m->woken || m->tracing || m->watcher))
        return false;
    const code_block *block = (const code_block *)place - 1;
    bool is_start = landing_of(place)->place == sizeof *block / sizeof *place;
    return !m->guard && (!is_start || m->B0 == m->B || !block->owner);
}

#endif
