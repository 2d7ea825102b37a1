/* native/heat.h: deciding what to translate, and when.
 *
 * Heat needs no counter in the emulator. Each poll is a sample of what is running, and each exit
 * from native code counts for the code that it leads to. A block is translated when the time that
 * it has had in the emulator would have paid for that. */
#ifndef LUGE_NATIVE_HEAT_H
#define LUGE_NATIVE_HEAT_H

#include "native/exits.h"

/* Heat is counted in calls. */
enum { HEAT_PER_EXIT = 4 };

/* See hooks.warm in wam/machine.h. */
void warm(machine *m, const code *place, unsigned calls);

/* Native code has left with a note that names its block. */
void note_surprise(machine *m, const exit_note *note);

/* In eager mode, translates code that has just been compiled. */
void translate_at_once(machine *m, const code *entry);

#endif
