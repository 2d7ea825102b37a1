/* wam/emulator/choice.c: the slow paths of pushing and of backtracking. */
#include "wam/emulator/choice.h"

#include "wam/memory/pin.h"
#include "wam/terms/error.h"

void stack_passed_mark(machine *m, const void *top, const area *stack)
{
    enum { RESERVE = 1 << 16 };
    if ((const char *)top < stack->low + RESERVE) {
        m->running = NULL;
        resource_error(m, stack == &m->choices ? "choice_points" : "environments");
    }
    m->heap_limit = NULL;
}

cell *cross_barrier(machine *m, choice *b)
{
    cell *H = b->H > m->frozen_top ? b->H : m->frozen_top;
    if (b->TR < m->old_TR)
        m->old_TR = b->TR;
    if (H < m->old_top) {
        /* The young part of the heap moves down with it, and so stays small. */
        if (H + m->heap_interval < m->heap_soft_limit) {
            m->heap_soft_limit = H + m->heap_interval;
            m->heap_limit = NULL;
        }
        m->old_top = m->barrier = H;
    }
    return H;
}

void restore_choice(machine *m)
{
    choice *b = m->B;
    undo_trail(m, b->TR);
    m->H = m->HB = b->H <= m->barrier ? cross_barrier(m, b) : b->H;
    m->E = b->E;
    m->CP = b->CP;
    m->guard = NULL;
    m->woken = false;
    *pinned(m, PIN_WOKEN) = NIL;
}

frame *push_frame(machine *m, size_t slots, const code *continuation)
{
    frame *f = (frame *)((cell *)env_top(m) - slots) - 1;
    if (UNLIKELY((char *)f < m->env_limit))
        stack_passed_mark(m, f, &m->environments);
    f->link = (uintptr_t)m->E;
    f->continuation = m->CP;
    m->CP = continuation;
    return m->E = f;
}
