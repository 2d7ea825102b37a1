/* wam/choice.c: the slow paths of backtracking and cutting.
 *
 * PIN_CLEANUPS lists the pending cleanup handlers, newest first. Holding them there, rather than in
 * their choice points, keeps early reset away from the bindings that a handler may look at. */
#include "wam/choice.h"

#include "wam/cursor.h"
#include "wam/error.h"
#include "wam/heap.h"
#include "wam/routines.h"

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

void push_cleanup(machine *m, cell handler)
{
    cell handlers = make_pair(m, handler, *pinned(m, PIN_CLEANUPS));
    m->x[0] = hide_pointer(m->cleanup_choice);
    m->cleanup_choice = push_choice(m, 1, m->routines->cleanup_failed);
    *pinned(m, PIN_CLEANUPS) = handlers;
}

cell take_cleanup(machine *m, cell reason)
{
    enum {
        GRACE = 256
    }; /* calls that the handler can make before an interrupt or a limit stops it */
    if (m->fuel < GRACE) {
        m->inferences_at_empty += (uint64_t)(GRACE - m->fuel);
        m->fuel = GRACE;
    }
    cell handlers = *pinned(m, PIN_CLEANUPS);
    *pinned(m, PIN_CLEANUPS) = arg_of(handlers, 1);
    m->cleanup_choice = hidden_pointer(m->cleanup_choice->args[0]);
    return make_term(m, ATOM(cleanup), arg_of(handlers, 0), reason);
}

void queue_cleanups(machine *m, const choice *level)
{
    while (m->cleanup_choice < level)
        queue_goal(m, take_cleanup(m, ATOM(cut)));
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

/* The choice point holds the arguments, the state, and last the built-in itself. */
void retry_later(machine *m)
{
    const builtin *row = m->running->builtin;
    bool walks = row->flags & BUILTIN_WALKS_CLAUSES;
    size_t count = row->arity + (walks ? CURSOR_CELLS : RETRY_STATE_COUNT);
    m->x[count] = hide_pointer(m->running);
    push_choice(m, count + 1,
                walks ? m->routines->retry_clause_builtin : m->routines->retry_builtin);
}

void count_up(machine *m, cell var, cell from, cell to)
{
    m->x[COUNTED_VAR] = var;
    m->x[COUNTED_NOW] = from;
    m->x[COUNTED_LAST] = to;
    push_choice(m, COUNTED_ARITY, m->routines->retry_count);
    bind_plain(m, var, from);
}
