/* builtins/memory/counts.h: the engine's counts, as lists of Name-Integer pairs. Their wording
 * and layout are left to library/system/statistics.pl. */
#ifndef LUGE_BUILTINS_MEMORY_COUNTS_H
#define LUGE_BUILTINS_MEMORY_COUNTS_H

#include "gc/statistics.h"

typedef struct {
    const char *name;
    uint64_t value;
} count;

cell make_counts(machine *m, const count *counts, size_t size, cell tail);

cell collector_counts(machine *m, const collector_statistics *s, cell tail);
cell time_counts(machine *m);

/* The stacks, atoms, clauses and objects. */
cell space_counts(machine *m);

#endif
