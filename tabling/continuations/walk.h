/* tabling/continuations/walk.h: the environments that the running goal will return through, from
 * the newest, with what it takes to copy them. */
#ifndef LUGE_TABLING_CONTINUATIONS_WALK_H
#define LUGE_TABLING_CONTINUATIONS_WALK_H

#include "wam/code/routines.h"

typedef struct {
    const frame *frame;
    const code *continuation; /* the code that goes on in it */
    const choice *older;      /* the newest choice point that is older than it */
    const choice *first;      /* the oldest that was pushed after it; may be null */
} frame_walk;

INLINE frame_walk first_frame(const machine *m)
{
    return (frame_walk){m->E, m->CP, m->B, NULL};
}

INLINE void next_frame(frame_walk *walk)
{
    walk->continuation = walk->frame->continuation;
    walk->frame = frame_parent(walk->frame);
}

/* How many slots the environment has, which also brings `older` and `first` up to date. It does not
 * record that, but it was placed right below its parent or below what a choice point protected. */
INLINE size_t measure_frame(frame_walk *walk)
{
    for (; walk->older->env_top <= walk->frame; walk->older = walk->older->previous)
        walk->first = walk->older;
    const frame *parent = frame_parent(walk->frame), *protected = walk->older->env_top;
    return (size_t)((const cell *)(parent < protected ? parent : protected) - walk->frame->y);
}

/* Whether a dereferenced term is the level of a cut: an integer that points into the live part of
 * the choice stack. A copy must not keep it, since that choice point will be gone. */
INLINE bool is_level(const machine *m, cell t)
{
    const choice *b = hidden_pointer(t);
    return is_small_int(t) && b >= m->B && b <= (const choice *)m->choices.high - 1;
}

#endif
