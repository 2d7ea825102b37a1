/* wam/emulator/choice.h: pushing, resuming and cutting choice points, and pushing environments. */
#ifndef LUGE_WAM_EMULATOR_CHOICE_H
#define LUGE_WAM_EMULATOR_CHOICE_H

#include "wam/emulator/cleanup.h"
#include "wam/terms/unify.h"

/* A stack has passed its mark: stops at the next safe point, or raises if that is too late. */
void stack_passed_mark(machine *m, const void *top, const area *stack);

/* Arguments are few, so this beats a call of memcpy. */
INLINE void copy_cells(cell *to, const cell *from, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        to[i] = from[i];
        __asm__ volatile(""); /* keeps the compiler from making that call after all */
    }
}

/* These two move arguments four at a time, since a loop of varying length costs more than the extra
 * cells. Saving goes downwards and may run into the choice point's own fields, not yet written;
 * restoring may run into registers that are not in use. */
INLINE void save_arguments(const machine *m, choice *previous, size_t arity)
{
    const cell *from = m->x + arity;
    for (cell *to = (cell *)previous; from > m->x; to -= 4, from -= 4) {
        to[-1] = from[-1];
        to[-2] = from[-2];
        to[-3] = from[-3];
        to[-4] = from[-4];
    }
}

INLINE void restore_arguments(machine *m, const choice *b, size_t arity)
{
    size_t i = 0;
    do
        memcpy(m->x + i, b->args + i, 4 * sizeof(cell));
    while (UNLIKELY((i += 4) < arity));
}

INLINE choice *push_choice_with(machine *m, size_t arity, const code *alternative, cell *H,
                                frame *E, const code *CP)
{
    choice *previous = m->B, *b = (choice *)((cell *)previous - arity) - 1;
    if (UNLIKELY((char *)b < m->choice_limit)) {
        m->H = H;
        m->E = E;
        stack_passed_mark(m, b, &m->choices);
    }
    save_arguments(m, previous, arity);
    frame *top = E < previous->env_top ? E : previous->env_top;
    *b = (choice){previous, alternative, H, m->TR, E, CP, top};
    m->HB = H;
    return m->B = b;
}

/* Saves the first `arity` X registers. */
INLINE choice *push_choice(machine *m, size_t arity, const code *alternative)
{
    return push_choice_with(m, arity, alternative, m->H, m->E, m->CP);
}

INLINE void set_choice(machine *m, choice *b)
{
    m->B = b;
    m->HB = b->H > m->barrier ? b->H : m->barrier;
}

INLINE void pop_choice(machine *m)
{
    set_choice(m, m->B->previous);
}

/* Backtracking has reached a choice point whose H is not above the barrier. Returns the H to use.
 */
cell *cross_barrier(machine *m, choice *b);

/* Undoes all that has happened since the newest choice point, which stays. */
void restore_choice(machine *m);

INLINE void cut_back_to(machine *m, choice *level)
{
    if (UNLIKELY(m->cleanup_choice < level))
        queue_cleanups(m, level);
    set_choice(m, level);
}

/* Pushes an environment that returns to CP, and makes `continuation` the CP. */
frame *push_frame(machine *m, size_t slots, const code *continuation);

INLINE void pop_frame(machine *m)
{
    m->CP = m->E->continuation;
    m->E = frame_parent(m->E);
}

#endif
