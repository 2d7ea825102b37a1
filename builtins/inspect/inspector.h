/* builtins/inspect/inspector.h: what the built-ins that watch a program keep between calls.
 * Each part is made when it is first used. */
#ifndef LUGE_BUILTINS_INSPECT_INSPECTOR_H
#define LUGE_BUILTINS_INSPECT_INSPECTOR_H

#include "wam/machine.h"

typedef struct inspector {
    struct clocks *clocks;
    struct backtraces *backtraces;
    struct profiler *profiler; /* while a profile is being taken */

    /* Censuses that were taken unasked, or null. */
    record *at_peak, *at_overflow;
    uint64_t overflowed_at; /* the count of calls at the second */
    size_t peak_cells;      /* live at the first */
    size_t heap_to_beat; /* a minor collection that leaves more cells than this may be a new peak */
} inspector;

#endif
