/* gc/mark/reversal.h: traversal by pointer reversal, which needs no stack. After Appleby, Carlsson,
 * Haridi and Sahlin, "Garbage Collection for Prolog Based on WAM", as Sahlin's "Making Garbage
 * Collection Independent of the Amount of Garbage" describes it.
 *
 * Each cell on the path from the root holds, in place of its pointer, the address of the cell
 * before it on the path. The paper finds the first cell of a structure by its f bit. Here the
 * reversed pointer has three bits to spare for the place in the node, so a whole node is marked
 * with one mask and its scan never goes back to the bitmap. */
#ifndef LUGE_GC_MARK_REVERSAL_H
#define LUGE_GC_MARK_REVERSAL_H

#include "gc/mark/trace.h"

marker_function mark_by_reversal;

/* Behaves like claim(). */
typedef bool claim_function(void *state, cell c, position *node);

/* The terms of a tree that has been updated many times lie far apart. The arguments up to `last`
 * are then fetched together, rather than each when its turn comes. */
INLINE void prefetch_arguments(const tracer *t, const cell *last)
{
    enum { MOST = 6 };
    for (const cell *p = last; p > last - MOST && !is_functor(*p); p--) {
        const cell *target = is_within(t->young, *p) ? (const cell *)*p : p;
        __builtin_prefetch(target);
        __builtin_prefetch(group_of(t->bits, target));
    }
}

/* Steps down to a cell that may point into the young region. A node with none is not entered. */
INLINE bool find_pointer(region young, position *at)
{
    while (!is_within(young, *at->p))
        if (!step_down(at))
            return false;
    return true;
}

/* Scans from `at` down to the first cell of its node, and all that those cells lead to. */
INLINE void reverse_and_return(tracer *t, position at, claim_function *enter, void *state)
{
    enum { WARY_CELLS = 256 }; /* how long after a far step to expect more */
    size_t wary_until = 0;
    cell *back = NULL;
    for (;;) {
        position child;
        if (enter(state, *at.p, &child) && find_pointer(t->young, &child)) {
            if (LIKELY(is_near(at.p, child.p))) {
                __builtin_prefetch((const char *)child.p + DOWNWARDS);
            } else if (at.place == IN_STRUCT) {
                t->far_steps++;
                wary_until = t->live + WARY_CELLS;
            }
            if (UNLIKELY(t->live < wary_until) && child.place == IN_STRUCT)
                prefetch_arguments(t, child.p);
            *at.p = make_note(NOTE_LINK, pack_position((position){back, at.place}));
            back = at.p;
            at = child;
            continue;
        }
        while (!step_down(&at)) {
            if (!back)
                return;
            position link = unpack_position(note_pointer(*back));
            *back = pack_position(at);
            at = (position){back, link.place};
            back = link.p;
        }
    }
}

/* Nothing has to find its way back to a root. So last arguments are followed from it without being
 * reversed, and a list that a root holds is walked once rather than there and back. */
INLINE void traverse_by_reversal(tracer *t, position node, claim_function *enter, void *state)
{
    cell last;
    do {
        last = *node.p;
        if (step_down(&node) && find_pointer(t->young, &node))
            reverse_and_return(t, node, enter, state);
    } while (enter(state, last, &node));
}

#endif
