/* gc/history.h: a record of the run, of fixed size, from which the report is drawn. */
#ifndef LUGE_GC_HISTORY_H
#define LUGE_GC_HISTORY_H

#include "gc/collection.h"

enum { SAMPLE_CAPACITY = 256, MAP_COLUMNS = 440 };

/* Consecutive collections. Heap sizes are in cells. */
typedef struct {
    uint64_t start_ns, end_ns;      /* since the engine was made */
    size_t heap_before, heap_after; /* the greatest before any of them, and after the last */
    collector_statistics sum;
} sample;

/* The young region of one collection, after marking. */
typedef struct {
    uint64_t number; /* of the collection; 0 for none yet */
    size_t live, freed;
    size_t column_cells;
    size_t live_in_column[MAP_COLUMNS];
} heap_map;

typedef struct history {
    /* The collections that start in one period share a sample. When the samples run out, the period
     * doubles. */
    uint64_t period_ns;
    size_t sample_count;
    sample samples[SAMPLE_CAPACITY];
    heap_map map;
} history;

/* Does nothing if there is a history already. The others do nothing if there is none. */
void start_history(machine *m);

/* Call after marking. The map keeps a collection that has much to move and much to free. */
void map_live_cells(const collection *c);

void add_to_history(const collection *c);

#endif
