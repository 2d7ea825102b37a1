/* gc/mark/trail.c: early reset, and compaction of the trail. */
#include "gc/mark/trail.h"

static void drop(collection *c, trail_entry *e)
{
    e->old = NO_TERM;
    if (e->address >= c->low)
        e->address = NULL;
    c->tally.freed_trail_entries++;
}

static uint64_t *assigned_bits(const collection *c, const trail_entry *e)
{
    return side_entry(c->gc->assigned, e->address, sizeof(uint64_t));
}

/* Backtracking undoes a whole segment, so of a cell's entries only the oldest counts. */
static void drop_repeats(collection *c, trail_entry *bottom, const trail_entry *top)
{
    for (trail_entry *e = bottom; e < top; e++) {
        if (is_dropped(e))
            continue;
        if (*assigned_bits(c, e) & bit_of(e->address))
            drop(c, e);
        else
            *assigned_bits(c, e) |= bit_of(e->address);
    }
    for (const trail_entry *e = bottom; e < top; e++)
        if (!is_dropped(e))
            *assigned_bits(c, e) = 0;
}

void prune_segment(collection *c, const choice *b, trail_entry *bottom, trail_entry *top)
{
    const cell *freed_from = b->H > c->m->frozen_top ? b->H : c->m->frozen_top;
    bool assignments = false;
    for (trail_entry *e = top; e-- > bottom;) {
        if (e->address >= freed_from) {
            drop(c, e);
        } else if (e->address >= c->low && !has_m(c->tracer.bits, e->address)) {
            /* Early reset: nothing will read the cell until it has been restored. */
            *e->address = e->old;
            c->tally.early_resets++;
            drop(c, e);
        } else {
            assignments |= e->old != (cell)e->address;
        }
    }
    if (assignments)
        drop_repeats(c, bottom, top);
}

void squeeze_trail(collection *c)
{
    machine *m = c->m;
    size_t dropped_below = c->tally.freed_trail_entries;
    if (dropped_below == 0)
        return;
    const trail_entry *e = m->TR;
    for (choice *b = m->B; b && b->TR > c->trail_start; b = b->previous) {
        while (e > b->TR)
            dropped_below -= is_dropped(--e);
        b->TR -= dropped_below;
    }
    trail_entry *kept = c->trail_start;
    for (e = kept; e < m->TR; e++)
        if (!is_dropped(e))
            *kept++ = *e;
    m->TR = kept;
}
