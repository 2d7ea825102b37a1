/* gc/compact/morris.c: compaction by threading, which needs no table. After Morris, "A Time- and
 * Space-Efficient Garbage Compaction Algorithm", in the form that Sahlin gives it.
 *
 * The pointers to a cell are threaded into a chain that hangs from the cell and ends with its own
 * contents. When a pass reaches the cell it knows the new address, and hands that to the chain. The
 * first pass serves the roots and the pointers to lower addresses; the second serves the pointers
 * to higher addresses, and moves the cells.
 *
 * Where the live cells of a group lie side by side they all move by the same distance, so the
 * pointers among them need no threading. */
#include "gc/compact/morris.h"

#include "gc/compact/slide.h"

INLINE void thread(cell *holder, cell pointer)
{
    cell *target = address_of(pointer);
    *holder = *target;
    *target = make_note(NOTE_LINK, tag_pointer(holder, tag_of(pointer)));
}

/* Points the chain at `to`, and returns the contents at its end. */
INLINE cell unthread(cell link, const cell *to)
{
    do {
        cell pointer = note_pointer(link);
        link = *address_of(pointer);
        *address_of(pointer) = tag_pointer(to, tag_of(pointer));
    } while (is_note(NOTE_LINK, link));
    return link;
}

INLINE void thread_root(void *data, cell *root)
{
    const slide *s = data;
    if (!is_note(NOTE_ROOT, *root))
        return;
    cell pointer = note_pointer(*root);
    if (pointer >= s->moving.low)
        thread(root, pointer);
    else
        *root = pointer;
}

INLINE void thread_cell(void *data, cell *p)
{
    thread(p, *p);
}

/* Threading waits for memory at every far pointer. This starts all of a group's misses at once. */
INLINE void prefetch_chains(const slide *s, chunk k)
{
    const region moving = s->moving;
    for (uint64_t rest = k.terms; rest; rest &= rest - 1) {
        cell c = k.cells[lowest_bit(rest)];
        c = is_note(NOTE_LINK, c) ? note_pointer(c) : c;
        __builtin_prefetch((const void *)(is_within(moving, c) ? c : moving.low), 1);
    }
}

INLINE bool is_one_run_of_terms(chunk k)
{
    return k.terms == k.live && !((k.live + (k.live & -k.live)) & k.live);
}

INLINE cell *resolve_run_downward(const slide *s, cell *start, cell *end, cell *to)
{
    const cell low = s->moving.low, distance = (cell)end - (cell)to;
    for (cell *p = end; p-- > start;) {
        cell c = *p;
        if (UNLIKELY(is_note(NOTE_LINK, c)))
            *p = c = unthread(c, (cell *)((cell)p - distance));
        if (c > (cell)p + TAG_MASK || c < low || !is_pointer(c))
            continue;
        if (c >= (cell)start)
            *p = c - distance;
        else
            thread(p, c);
    }
    return to - (end - start);
}

INLINE cell *move_run(const slide *s, const cell *start, const cell *end, cell *to)
{
    const cell high = (cell)s->c->high, distance = (cell)start - (cell)to;
    for (const cell *p = start; p < end; p++, to++) {
        cell c = *p;
        if (UNLIKELY(is_note(NOTE_LINK, c)))
            c = unthread(c, to);
        if (c <= (cell)p + TAG_MASK || c >= high || !is_pointer(c))
            *to = c;
        else if (c < (cell)end)
            *to = c - distance;
        else
            thread(to, c);
    }
    return to;
}

INLINE cell *resolve_downward(const slide *s, chunk k, cell *to)
{
    const cell *low = s->anchor_end;
    if (UNLIKELY(s->c->is_scattered))
        prefetch_chains(s, k);
    if (is_one_run_of_terms(k))
        return resolve_run_downward(s, k.cells + lowest_bit(k.live),
                                    k.cells + highest_bit(k.live) + 1, to);
    for (uint64_t rest = reverse_bits(k.live); rest; rest &= rest - 1) {
        size_t place = GROUP_CELLS - 1 - lowest_bit(rest);
        to--;
        if (UNLIKELY(!(k.terms >> place & 1)))
            continue;
        cell *p = k.cells + place, c = *p;
        if (is_note(NOTE_LINK, c))
            *p = c = unthread(c, to);
        if (!points_into(region_between(low, p + 1), c))
            continue;
        if (address_of(c) == p)
            *p = tag_pointer(to, tag_of(c));
        else
            thread(p, c);
    }
    return to;
}

INLINE cell *resolve_upward_and_move(const slide *s, chunk k, cell *to)
{
    const cell *high = s->c->high;
    if (UNLIKELY(s->c->is_scattered))
        prefetch_chains(s, k);
    if (is_one_run_of_terms(k))
        return move_run(s, k.cells + lowest_bit(k.live), k.cells + highest_bit(k.live) + 1, to);
    for (; k.live; k.live &= k.live - 1, to++) {
        size_t place = lowest_bit(k.live);
        cell *p = k.cells + place, c = *p;
        if (LIKELY(k.terms >> place & 1)) {
            if (is_note(NOTE_LINK, c))
                c = unthread(c, to);
            if (points_into(region_between(p + 1, high), c)) {
                thread(to, c);
                continue;
            }
        }
        *to = c;
    }
    return to;
}

void compact_by_threading(collection *c)
{
    slide s = begin_slide(c);
    walk_fixed_pointers(&s, thread_root, thread_cell);
    descend(&s, resolve_downward);
    ascend(&s, resolve_upward_and_move);
}
