/* gc/statistics.h: what the collector has done, and how long it took. */
#ifndef LUGE_GC_STATISTICS_H
#define LUGE_GC_STATISTICS_H

#include "wam/machine.h"

/* Every stop for memory is spent in one of these. The first four collect the heap. */
enum phase {
    PHASE_MARK,
    PHASE_GATHER,
    PHASE_SORT,
    PHASE_COMPACT,
    PHASE_ATOMS,
    PHASE_CLAUSES,
    PHASE_OBJECTS,
    PHASE_RELEASE, /* giving pages back to the system */
    PHASE_COUNT
};

typedef struct {
    uint64_t collections;
    uint64_t full_collections; /* of the whole heap; the others looked only at what was new */
    uint64_t gatherings;       /* collections that visited only the live blocks */
    uint64_t live_cells;       /* marked, summed over the collections */
    uint64_t freed_cells;
    uint64_t blocks; /* runs of live cells */
    uint64_t early_resets;
    uint64_t freed_trail_entries;
    uint64_t shunted_variables;
    uint64_t mark_stack_overflows;
    uint64_t deepest_mark_stack;
    uint64_t groups_scanned; /* words of the bitmap that the slides looked at */
    uint64_t clause_collections;
    uint64_t total_ns, max_pause_ns;
    uint64_t phase_ns[PHASE_COUNT];
} collector_statistics;

/* Since the engine was made. */
const collector_statistics *collector_totals(const machine *m);

/* Since the last call of collector_begin_period. */
const collector_statistics *collector_period(const machine *m);
void collector_begin_period(machine *m);

/* The share of the collected cells that was live. */
double load_factor(const collector_statistics *s);

/* The median pause of this period's collections of the heap, to within a sixteenth. */
uint64_t collector_median_pause_ns(const machine *m);

/* The time since the engine was made. */
uint64_t collector_age_ns(const machine *m);

void add_statistics(collector_statistics *sum, const collector_statistics *more);

struct collection;

/* The first starts timing a phase. The second ends it, and starts the next. */
void start_clock(struct collection *c);
void end_phase(struct collection *c, enum phase phase);

/* Adds a finished collection to the totals and the period, and logs it if that is wanted. */
void count_collection(struct collection *c);

#endif
