/* native/units.h: putting machine code in the place of WAM code, and taking it away again.
 *
 * Continuations and alternatives stay addresses of WAM code. Each has a landing, which native code
 * jumps by, and a first instruction, whose handler becomes that of `native`. Nothing else refers to
 * the machine code, and the database never changes while it runs, so it can go at any time. */
#ifndef LUGE_NATIVE_UNITS_H
#define LUGE_NATIVE_UNITS_H

#include "native/area.h"
#include "native/flow.h"
#include "native/native.h"
#include "native/shared.h"

typedef struct native {
    enum native_mode mode;
    bool refused; /* by the system */
    code_area area;
    extent shared_extent;
    uint32_t shared[SHARED_COUNT];
    native_statistics totals;
    uint8_t short_runs[UINT8_MAX]; /* in a row, by the hash of the place where they began */
    machine_hooks compiler;        /* the hooks that eager translation wraps */
} native;

/* Translates the blocks of a graph, in place of any translation that they have. `p` is the
 * predicate whose selection code comes first, or null. May raise a memory error, and then changes
 * nothing. */
void add_unit(machine *m, flow_graph *graph, predicate *p, slot_set outputs);

void discard_unit(machine *m, struct native_unit *unit);
void discard_all_units(machine *m);

#endif
