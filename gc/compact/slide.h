/* gc/compact/slide.h: what the compactors share: the anchor, and two passes over the live cells
 * above it, the first from high addresses to low and the second back again.
 *
 * A pass follows the sorted list of blocks if there is one, and otherwise scans the bitmap. Either
 * way it hands the compactor the live cells of one group at a time. */
#ifndef LUGE_GC_COMPACT_SLIDE_H
#define LUGE_GC_COMPACT_SLIDE_H

#include "gc/root_walk.h"

typedef struct {
    collection *c;
    cell *anchor_end; /* the anchor is the block at the low end, which stays where it is */
    region moving;
    bool is_scattered; /* many pointers lead far, in a heap that is larger than the cache */

    /* The saved tops of the heap that the first pass has yet to reach, and the highest of them. */
    choice *choice;
    bool frozen_top_waits;
    cell *highest_top;
} slide;

typedef struct {
    cell *cells;    /* the first of the group */
    uint64_t live;  /* not zero */
    uint64_t terms; /* the live cells that are not raw words */
} chunk;

/* `to` is where the pass has got to in the compacted heap. Returns it, moved past the chunk. */
typedef cell *chunk_action(const slide *s, chunk k, cell *to);

/* Finds the anchor, and clears its bits. */
slide begin_slide(collection *c);

/* Relocates the tops that lie above the chunk's first live cell. Its last will end at `to`. */
void relocate_tops(slide *s, const cell *cells, uint64_t live, cell *to);

/* Hands `update` every pointer from outside to a cell that will move, as a NOTE_ROOT if it is in a
 * root. This is the collection's last walk over the roots. */
INLINE void walk_fixed_pointers(slide *s, root_action *update_root, root_action *update_cell)
{
    walk_marked_roots(s->c, STAMP_NONE | OLD_PARENTS, update_root, s);
    const region moving = s->moving;
    for (cell *p = s->c->low, *end = s->anchor_end; p < end; p++) {
        if (points_into(moving, *p))
            update_cell(s, p);
        else if (UNLIKELY(is_box_header(*p)))
            p += box_words(*p);
    }
}

INLINE chunk chunk_of(const slide *s, const bit_group *group, uint64_t range)
{
    uint64_t terms = s->c->gathered ? group->f : group->m;
    return (chunk){first_cell_of(s->c->tracer.bits, group), live_bits(group) & range,
                   terms & range};
}

/* The cells of the group that lie between `start` and `end`. */
INLINE uint64_t range_in(const bit_group *group, const bit_group *first, const bit_group *last,
                         const cell *start, const cell *end)
{
    return (group == first ? ~bits_below(start) : UINT64_MAX) &
           (group == last ? bits_below(end) : UINT64_MAX);
}

INLINE cell *descend_range(slide *s, const cell *start, const cell *end, chunk_action *act,
                           cell *to)
{
    const bit_group *first = group_of(s->c->tracer.bits, start);
    const bit_group *last = group_of(s->c->tracer.bits, end);
    s->c->tally.groups_scanned += (size_t)(last + 1 - first);
    for (const bit_group *group = last + 1; group-- > first;) {
        if (!live_bits(group))
            continue;
        chunk k = chunk_of(s, group, range_in(group, first, last, start, end));
        if (!k.live)
            continue;
        if (UNLIKELY(s->highest_top > k.cells + lowest_bit(k.live)))
            relocate_tops(s, k.cells, k.live, to);
        to = act(s, k, to);
    }
    return to;
}

/* Also relocates the saved tops, and reverses the list of blocks for the second pass. */
INLINE void descend(slide *s, chunk_action *act)
{
    collection *c = s->c;
    cell *to = c->low + c->tracer.live, *reversed = NULL;
    for (cell *end = c->listed ? c->blocks : c->high; end;) {
        const cell *start = c->listed ? block_start(c->tracer.bits, end) : s->anchor_end;
        to = descend_range(s, start, end, act, to);
        if (!c->listed)
            break;
        cell *link = end;
        end = (cell *)*link;
        *link = (cell)reversed;
        reversed = link;
    }
    c->blocks = reversed;
    relocate_tops(s, s->anchor_end, 0, s->anchor_end);
}

INLINE cell *ascend_range(slide *s, const cell *start, const cell *end, chunk_action *act, cell *to)
{
    bit_group *first = group_of(s->c->tracer.bits, start);
    const bit_group *last = group_of(s->c->tracer.bits, end);
    const cell *joined = NULL; /* the group whose first cell would continue the last block */
    s->c->tally.groups_scanned += (size_t)(last + 1 - first);
    for (bit_group *group = first; group <= last; group++) {
        if (!live_bits(group))
            continue;
        chunk k = chunk_of(s, group, range_in(group, first, last, start, end));
        if (!k.live)
            continue;
        group->m &= ~k.live;
        group->f &= ~k.live;
        s->c->tally.blocks += count_bits(k.live & ~(k.live << 1 | (k.cells == joined)));
        joined = k.live >> (GROUP_CELLS - 1) ? k.cells + GROUP_CELLS : NULL;
        to = act(s, k, to);
    }
    return to;
}

/* Also clears the bits and counts the blocks. A block slides only over lower cells, so the links
 * that are still needed are never overwritten. */
INLINE void ascend(slide *s, chunk_action *act)
{
    collection *c = s->c;
    cell *to = s->anchor_end;
    for (cell *end = c->listed ? c->blocks : c->high; end; end = c->listed ? (cell *)*end : NULL) {
        const cell *start = c->listed ? block_start(c->tracer.bits, end) : s->anchor_end;
        to = ascend_range(s, start, end, act, to);
    }
}

#endif
