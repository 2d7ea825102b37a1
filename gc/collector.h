/* gc/collector.h: the heap collector as the rest of luge sees it: its options and its
 * statistics. The machine itself calls it through hooks.collect. */
#ifndef LUGE_GC_COLLECTOR_H
#define LUGE_GC_COLLECTOR_H

#include "wam/machine.h"

/* Makes m->collector with the default options, and installs hooks.collect. May raise; the second
 * copes with a start that stopped half way or never began. */
void collector_init(machine *m);
void collector_free(machine *m);

/* Options. */

enum marker { MARK_REVERSAL, MARK_FASTMARK, MARK_LOOKAHEAD, MARK_STACK };
enum compactor { COMPACT_AUTO, COMPACT_MORRIS, COMPACT_SAHLIN, COMPACT_LLGC };
enum stats_format { STATS_OFF, STATS_TEXT, STATS_JSON };
enum u_space_use { U_SPACE_AUTO, U_SPACE_NEVER, U_SPACE_ALWAYS };

typedef struct {
    size_t enabled; /* if not, the heap is collected only on demand and at the stack limit */
    size_t marker;
    size_t compactor;
    size_t heap;       /* the least bytes to fill between collections */
    size_t mark_stack; /* in words */
    size_t u_space;
    size_t generations;
    size_t log;
    size_t stats;
    size_t stress; /* collect at every Nth safe point; 0 for never */
    size_t verify;
    size_t report; /* the atom that names the report's file; '' for none */
} collector_options;

const collector_options *collector_settings(const machine *m);

/* Options by name and text. A name is that of the Prolog flag: "gc", "gc_mark", "gc_heap" and so
 * on; the command line's --gc-mark-stack=64 is ("gc_mark_stack", "64"). A switch is "true" or
 * "false", and a size may end in k, m or g. */

/* The names in turn, then null. */
const char *collector_option_name(size_t index);

/* What an option accepts, as a phrase for a message; null for an unknown name. */
const char *collector_option_values(const char *name);

/* Returns false, and changes nothing, for a bad name or value. Raises if memory is short. */
bool collector_set_option(machine *m, const char *name, const char *value);

/* The value of an option that exists, as an atom or an integer. */
cell collector_option(machine *m, const char *name);

/* Where the lines of the gc_log option go; by default, nowhere. The sink is called at a safe point
 * after the collection, and may not raise or run Prolog. */
typedef void text_sink(machine *m, const char *bytes, size_t size);
void collector_set_sink(machine *m, text_sink *sink);

/* Statistics. */

enum phase { PHASE_MARK, PHASE_GATHER, PHASE_SORT, PHASE_COMPACT, PHASE_COUNT };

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

/* The median of this period's pauses, to within a sixteenth. */
uint64_t collector_median_pause_ns(const machine *m);

/* The time since the engine was made. */
uint64_t collector_age_ns(const machine *m);

#endif
