/* wam/emulator/lifetime.h: making and destroying a machine. */
#ifndef LUGE_WAM_EMULATOR_LIFETIME_H
#define LUGE_WAM_EMULATOR_LIFETIME_H

#include "wam/machine.h"

/* Makes a machine with its stacks, atoms, objects, database and arithmetic, but no built-ins.
 * Returns null when memory is short. If the address space is limited, the
 * machine gets a lower `stack_limit`. */
machine *machine_create(size_t stack_limit);
void machine_destroy(machine *m);

#endif
