/* builtins/inspect/clocks.h: statistics/2, which programs call in their inner loops. */
#ifndef LUGE_BUILTINS_INSPECT_CLOCKS_H
#define LUGE_BUILTINS_INSPECT_CLOCKS_H

#include <time.h>

#include "wam/database/builtin.h"

uint64_t clock_ns(clockid_t clock);

extern const builtin clock_builtins[];

#endif
