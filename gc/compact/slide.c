/* gc/compact/slide.c: the anchor, and the saved tops of the heap.
 *
 * A choice point's H and `frozen_top` need not point at live cells. Each must end up with the same
 * live cells below it, so they are relocated as the first pass goes by them. */
#include "gc/compact/slide.h"

static void find_highest_top(slide *s)
{
    cell *frozen_top = s->frozen_top_waits ? s->c->m->frozen_top : NULL;
    s->highest_top = s->choice && s->choice->H > frozen_top ? s->choice->H : frozen_top;
}

slide begin_slide(collection *c)
{
    cell *anchor_end = block_end(c->tracer.bits, c->low);
    fill_bits(c->tracer.bits, c->low, anchor_end, NEITHER_BIT);
    c->tally.blocks = anchor_end > c->low;
    slide s = {.c = c,
               .anchor_end = anchor_end,
               .moving = region_between(anchor_end, c->high),
               .choice = c->m->B,
               .frozen_top_waits = true};
    find_highest_top(&s);
    return s;
}

void relocate_tops(slide *s, const cell *cells, uint64_t live, cell *to)
{
    const cell *lowest = live ? cells + lowest_bit(live) : cells;
    while (s->highest_top > lowest) {
        size_t place = (size_t)(s->highest_top - cells);
        cell *moved = place < GROUP_CELLS ? to - count_few_bits(live >> place) : to;
        if (s->choice && s->choice->H == s->highest_top) {
            s->choice->H = moved;
            s->choice = s->choice->previous;
        } else {
            s->c->m->frozen_top = moved;
            s->frozen_top_waits = false;
        }
        find_highest_top(s);
    }
}
