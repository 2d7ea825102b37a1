/* wam/emulator/suspend.h: setting a clause aside while woken goals run. Each function returns the
 * code to go on with. */
#ifndef LUGE_WAM_EMULATOR_SUSPEND_H
#define LUGE_WAM_EMULATOR_SUSPEND_H

#include "wam/code/instructions.h"

/* Calls the woken goals, to return to CP. */
const code *call_woken(machine *m);

/* The same, in place of entering `p`, which is entered afterwards. */
const code *call_woken_before(machine *m, const predicate *p);

/* Calls the woken goals from the middle of a clause, and comes back from them. */
const code *stop_in_clause(machine *m, const struct insn_wake *wake);
const code *resume(machine *m);
const code *resume_guard(machine *m);

#endif
