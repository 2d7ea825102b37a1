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

/* The cells of a pass or of a block. Its fields stay in registers while the heap is being written.
 */
typedef struct {
    side_table bits;
    bit_group *first, *last;
    uint64_t in_first, in_last; /* the cells of those two groups that count */
    bool gathered, is_scattered;
} span;

INLINE span span_between(collection *c, const cell *start, const cell *end)
{
    side_table bits = c->tracer.bits;
    span cells = {bits,
                  group_of(bits, start),
                  group_of(bits, end),
                  ~bits_below(start),
                  bits_below(end),
                  c->gathered,
                  c->is_scattered};
    c->tally.groups_scanned += (size_t)(cells.last + 1 - cells.first);
    return cells;
}

INLINE chunk chunk_of(const span *in, const bit_group *group)
{
    chunk k = {first_cell_of(in->bits, group), live_bits(group),
               in->gathered ? group->f : group->m};
    if (UNLIKELY(group == in->first || group == in->last)) {
        k.live &= (group == in->first ? in->in_first : UINT64_MAX) &
                  (group == in->last ? in->in_last : UINT64_MAX);
        k.terms &= k.live;
    }
    return k;
}

INLINE cell *descend_range(slide *s, const cell *start, const cell *end, chunk_action *act,
                           cell *to)
{
    const span in = span_between(s->c, start, end);
    for (const bit_group *group = in.last + 1; group-- > in.first;) {
        if (!live_bits(group))
            continue;
        if (UNLIKELY(in.is_scattered) && group - in.first >= GROUPS_AHEAD)
            prefetch_group(in.bits, group - GROUPS_AHEAD);
        chunk k = chunk_of(&in, group);
        if (UNLIKELY(!k.live))
            continue;
        if (UNLIKELY(s->highest_top > k.cells) && s->highest_top > k.cells + lowest_bit(k.live))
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
    const span in = span_between(s->c, start, end);
    const bit_group *joined = NULL; /* the group whose first cell would continue the last block */
    for (bit_group *group = in.first; group <= in.last; group++) {
        if (!live_bits(group))
            continue;
        if (UNLIKELY(in.is_scattered) && in.last - group >= GROUPS_AHEAD)
            prefetch_group(in.bits, group + GROUPS_AHEAD);
        chunk k = chunk_of(&in, group);
        if (UNLIKELY(!k.live))
            continue;
        group->m &= ~k.live;
        group->f &= ~k.live;
        s->c->tally.blocks += count_few_bits(k.live & ~(k.live << 1 | (group == joined)));
        joined = group + (k.live >> (GROUP_CELLS - 1));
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
