/* gc/options.h: the collector's options. */
#ifndef LUGE_GC_OPTIONS_H
#define LUGE_GC_OPTIONS_H

#include "wam/machine.h"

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

#endif
