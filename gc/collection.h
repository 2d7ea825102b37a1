/* gc/collection.h: one collection.
 *
 * A collection works on the young region, from `low` to `high`; a full one counts the whole heap as
 * young. Markers and compactors meet only in the bitmap, so any of one works with any of the other.
 *
 * Invariant: live cells keep their order. Backtracking frees by resetting H, and both the trail
 * test and the order of variables compare addresses. */
#ifndef LUGE_GC_COLLECTION_H
#define LUGE_GC_COLLECTION_H

#include "gc/state.h"

/* A range of the heap, as a test on cells. */
typedef struct {
    cell low;
    size_t bytes;
} region;

INLINE region region_between(const cell *low, const cell *high)
{
    return (region){(cell)low, (cell)high - (cell)low};
}

/* An integer or an atom may pass this test too. */
INLINE bool is_within(region r, cell c)
{
    return c - r.low < r.bytes;
}

INLINE bool points_into(region r, cell c)
{
    return is_within(r, c) && is_pointer(c);
}

/* Marking and compaction both leave notes in cells. A note wraps an address and three more bits,
 * and has a form of TAG_ATOM that no term has, so to any other reader it is not a pointer. */
enum note_kind {
    NOTE_LINK = TAG_ATOM | 16, /* a reversed pointer, or a link in one of Morris's chains */
    NOTE_ROOT = TAG_ATOM | 24, /* the value of a root that has been marked but not yet updated */
};

INLINE cell make_note(enum note_kind kind, cell pointer)
{
    return pointer << 5 | kind;
}

INLINE bool is_note(enum note_kind kind, cell c)
{
    return (c & 31) == kind;
}

INLINE cell note_pointer(cell note)
{
    return note >> 5;
}

/* The part of a collection that a marker's loop keeps in registers. */
typedef struct {
    region young;
    side_table bits;
    size_t live;
    size_t far_steps; /* how often reversal went from a structure to a distant part of the heap */
    ptrdiff_t bound_variables; /* about how many of the live cells only pass a value on */
    cell **u_next, **u_end;    /* the free part of LLGC's U-space */
} tracer;

typedef struct collection {
    machine *m;
    collector *gc;
    size_t arity;
    bool full;
    cell *low, *high;
    cell *old_top;            /* as it was; the same as `low` in a minor collection */
    trail_entry *trail_start; /* the entries below it mention only old cells */

    tracer tracer;
    bool is_scattered;    /* many pointers lead far, and the live cells do not fit the cache */
    size_t old_survivors; /* the live cells below `old_top`; at a very low load, a guess */
    size_t roots;         /* how many were looked at */
    /* Choice points whose H is `low`. Backtracking to one of them makes them all look young. */
    size_t level_choices;

    /* If `listed`, the dead cell after each block holds the address of the next such link cell. */
    cell *blocks;
    bool listed;
    bool gathered; /* the m and f bits have exchanged roles */

    collector_statistics tally;
    uint64_t phase_start_ns;
} collection;

void begin_collection(collection *c, machine *m, size_t arity, bool full);

/* Runs every phase, and leaves all that survives old. */
void run_collection(collection *c);

INLINE void add_block(collection *c, cell *link)
{
    *link = (cell)c->blocks;
    c->blocks = link;
}

#endif
