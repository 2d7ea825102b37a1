/* builtins/inspect/backtrace.h: remembering where the latest few exceptions were thrown. */
#ifndef LUGE_BUILTINS_INSPECT_BACKTRACE_H
#define LUGE_BUILTINS_INSPECT_BACKTRACE_H

#include "builtins/flags.h"
#include "wam/database/builtin.h"

/* For hooks.thrown. It never raises. */
void note_backtrace(machine *m);

extern const prolog_flag backtrace_flags[];
extern const builtin backtrace_builtins[];

#endif
