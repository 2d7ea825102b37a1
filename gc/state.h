/* gc/state.h: what the collector keeps between collections. */
#ifndef LUGE_GC_STATE_H
#define LUGE_GC_STATE_H

#include "gc/bitmap.h"
#include "gc/collector.h"

/* LLGC's table has one of these for each group that holds live cells. */
typedef struct {
    uint64_t live;
    cell *destination; /* of the first of them */
} offset_entry;

/* What gc/policy.c remembers. Sizes are in cells. */
typedef struct {
    size_t settled, settled_trail; /* the heap and the trail after the last full collection */
    size_t allocated, marked;      /* since then */
    size_t newcomers;              /* the young cells that survived it */
    double survival;  /* the share of a young heap that a minor collection is expected to mark */
    size_t sample;    /* the size of the young heap in which that was seen */
    double mortality; /* the share of the survivors that dies soon after */
    size_t lasting_roots; /* which a minor collection may have to look at every time */
    size_t high_water;    /* the most heap that may be resident */
    size_t since_trim;    /* allocated since memory was last given back */
    size_t safe_points;   /* passed since the last collection, under stress */
    uint64_t stressed_fully, stressed_outside;
} policy;

/* Pauses are counted by their four leading bits. */
enum { PAUSE_CLASS_COUNT = 64 * 8 };

typedef struct collector {
    collector_options options;
    text_sink *sink;
    collection_listener *listener;

    /* Mappings whose pages are touched only as they are used. */
    area bit_memory, assigned_memory, offset_memory, u_space;
    side_table bits;     /* of bit_group */
    side_table assigned; /* one bit a cell, for finding repeated trail entries */
    side_table offsets;  /* of offset_entry */
    cell *mark_stack;
    bool has_popcount;

    policy policy;
    bool survivors_are_old; /* the last collection was made with generations on */
    double last_load, last_blocks_per_cell;
    size_t verify_credit;

    uint64_t birth_ns;
    uint64_t pause_ns, pause_at; /* the latest pause, and the count of calls at it */
    collector_statistics totals, period;
    uint64_t pauses[PAUSE_CLASS_COUNT]; /* of this period */
    struct history *history;            /* null until a report is wanted */
} collector;

#endif
