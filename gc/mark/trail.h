/* gc/mark/trail.h: taking entries off the trail.
 *
 * A segment is the part of the trail that backtracking to one choice point would undo, less what
 * newer choice points own. An entry is dropped in two steps: it loses its old value while marking
 * goes on, and its place once the heap is compacted. Until then, an entry for an old cell still
 * serves as a root. */
#ifndef LUGE_GC_MARK_TRAIL_H
#define LUGE_GC_MARK_TRAIL_H

#include "gc/collection.h"

INLINE bool is_dropped(const trail_entry *e)
{
    return e->old == NO_TERM;
}

/* Drops the entries of b's segment that make no difference. Everything that can be reached before
 * backtracking to b must have been marked. */
void prune_segment(collection *c, const choice *b, trail_entry *bottom, trail_entry *top);

/* Closes the gaps, and updates TR and each choice point's copy of it. */
void squeeze_trail(collection *c);

#endif
