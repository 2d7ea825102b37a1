/* gc/compact/llgc.c: compaction by an offset table. After Suzuki and Terashima, "Time- and
 * Space-Efficient Garbage Collection Based on Sliding Compaction".
 *
 * The table gives each group's live cells and the new address of the first, so that adjusting a
 * pointer is one population count. The paper hides the table in dead cells and must therefore
 * adjust before it moves; ours is an array, so one pass does both.
 *
 * When little is live, the marker notes the address of each node in the U-space. Those that start a
 * cluster, which is the paper's word for a block, are sorted and let the passes skip the garbage.
 */
#include "gc/compact/llgc.h"

#include "gc/compact/slide.h"

/* Above this load, scanning the bitmap is quicker than sorting: see bench/gc/papers.py. */
#define U_SPACE_BREAK_EVEN 0.003

static cell **u_space_start(const collection *c)
{
    return (cell **)c->gc->u_space.low;
}

static size_t u_space_size(const collection *c)
{
    size_t cells = (size_t)(c->high - c->low);
    double load = c->gc->last_load;
    switch (c->gc->options.u_space) {
    case U_SPACE_ALWAYS:
        return cells + 1;
    case U_SPACE_AUTO:
        if (load >= U_SPACE_BREAK_EVEN)
            return 0;
        /* There is room for the load to double, and never more than a tenth of the heap. */
        return (size_t)((double)cells * (2 * load + U_SPACE_BREAK_EVEN));
    default:
        return 0;
    }
}

void open_u_space(collection *c)
{
    size_t size = u_space_size(c);
    size_t reserved = (size_t)(c->gc->u_space.high - c->gc->u_space.low) / sizeof(cell *);
    c->tracer.u_next = u_space_start(c);
    c->tracer.u_end = u_space_start(c) + (size < reserved ? size : reserved);
}

/* The head of a pair may have been noted twice, as a variable and as the pair. So each cluster's
 * link cell is first set to a value that no link has. */
void list_clusters(collection *c)
{
    enum { NOT_LINKED = 1 };
    const tracer *t = &c->tracer;
    if (t->u_next == t->u_end)
        return;
    cell **kept = u_space_start(c);
    for (cell **node = kept; node < t->u_next; node++) {
        if (is_live(t->bits, *node) && !is_live(t->bits, *node - 1)) {
            *kept = block_end(t->bits, *node);
            **kept++ = NOT_LINKED;
        }
    }
    for (cell **link = u_space_start(c); link < kept; link++)
        if (**link == NOT_LINKED)
            add_block(c, *link);
    c->listed = true;
}

/* A group may hold several clusters. The lowest comes last, and leaves the right entry. */
INLINE cell *enter_offset(const slide *s, chunk k, cell *to)
{
    const collector *gc = s->c->gc;
    offset_entry *entry = side_entry(gc->offsets, k.cells, sizeof *entry);
    *entry = (offset_entry){live_bits(group_of(gc->bits, k.cells)), to - count_bits(k.live)};
    return entry->destination;
}

INLINE cell adjusted(side_table offsets, cell pointer)
{
    const cell *p = address_of(pointer);
    const offset_entry *entry = side_entry(offsets, p, sizeof *entry);
    return tag_pointer(entry->destination + count_bits(entry->live & bits_below(p)),
                       tag_of(pointer));
}

INLINE void adjust_root(void *data, cell *root)
{
    const slide *s = data;
    if (!is_note(NOTE_ROOT, *root))
        return;
    cell pointer = note_pointer(*root);
    *root = pointer >= s->moving.low ? adjusted(s->c->gc->offsets, pointer) : pointer;
}

INLINE void adjust_cell(void *data, cell *p)
{
    const slide *s = data;
    *p = adjusted(s->c->gc->offsets, *p);
}

INLINE cell *adjust_and_move(const slide *s, chunk k, cell *to)
{
    const region moving = s->moving;
    const side_table offsets = s->c->gc->offsets;
    for (; k.live; k.live &= k.live - 1) {
        size_t place = lowest_bit(k.live);
        cell c = k.cells[place];
        *to++ = points_into(moving, c) && k.terms >> place & 1 ? adjusted(offsets, c) : c;
    }
    return to;
}

INLINE void slide_by_table(collection *c)
{
    slide s = begin_slide(c);
    descend(&s, enter_offset);
    walk_fixed_pointers(&s, adjust_root, adjust_cell);
    ascend(&s, adjust_and_move);
}

/* The first x86-64 processors lack the instruction, so the code is compiled with and without it. */
#ifdef __x86_64__
__attribute__((target("popcnt")))
#endif
static void
slide_with_popcount(collection *c)
{
    slide_by_table(c);
}

void compact_by_table(collection *c)
{
    if (c->gc->has_popcount)
        slide_with_popcount(c);
    else
        slide_by_table(c);
}
