/* gc/census.h: what is live on the heap, by functor and by the root that holds it.
 *
 * A cell that several roots reach counts for the first: pins, then the registers, the environments
 * from the newest, and last the choice points. So what counts for a choice point would be garbage
 * without backtracking. */
#ifndef LUGE_GC_CENSUS_H
#define LUGE_GC_CENSUS_H

#include "wam/machine.h"

enum holder_kind { HELD_BY_PIN, HELD_BY_REGISTER, HELD_BY_SLOT, HELD_BY_CHOICE };

/* The roots of a recursion or a loop share a key. A row by functor has only the `number`. */
typedef struct {
    enum holder_kind kind;
    uint64_t number;    /* of the pin, the register or the slot */
    const void *place;  /* the slot's continuation; the choice point's alternative or predicate */
    const code *caller; /* the nearest continuation in the user's program, or null */
} census_key;

typedef struct {
    census_key key;
    size_t count, cells; /* a row that counts nothing is not in use */
    cell example;        /* the term that brought the most cells, until the heap next changes */
    size_t example_cells;
} census_row;

/* A hash table. */
typedef struct {
    census_row *rows;
    size_t used, capacity;
} census_table;

typedef struct {
    size_t cells;
    census_table by_functor, by_holder;
} heap_census;

/* Call at a safe point with `arity` live X registers. The tables are scratch memory. */
heap_census take_census(machine *m, size_t arity);

#endif
