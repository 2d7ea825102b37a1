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

/* The terms of a tree that has been updated many times lie far apart. The next siblings are then
 * fetched while the walk waits for this child. */
INLINE void prefetch_siblings(region young, const cell *p)
{
    for (ptrdiff_t i = 1; i <= 2 && !is_functor(p[1 - i]); i++)
        __builtin_prefetch((const void *)(p[-i] - young.low < young.bytes ? p[-i] : young.low));
}

INLINE void traverse_by_reversal(tracer *t, position at, claim_function *enter, void *state)
{
    cell *back = NULL;
    for (;;) {
        position child;
        if (enter(state, *at.p, &child)) {
            if (LIKELY(is_near(at.p, child.p))) {
                __builtin_prefetch((const char *)child.p + DOWNWARDS);
            } else {
                t->far_steps++;
                if (at.place == IN_STRUCT)
                    prefetch_siblings(t->young, at.p);
            }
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

#endif
