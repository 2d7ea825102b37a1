/* wam/emulator/suspend.c: the environment that holds the registers, and the way back from it. */
#include "wam/emulator/suspend.h"

#include "wam/code/routines.h"
#include "wam/database/predicate.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"
#include "wam/terms/heap.h"
#include "wam/terms/woken.h"

/* Constraints are propagated first, in C. Most often that leaves no goal, and then nothing has to
 * be set aside. */
static bool constraints_hold(machine *m)
{
    return !m->hooks.propagate || m->hooks.propagate(m);
}

/* A solver that has stopped for a collection goes on at the safe point of `proceed`. */
static const code *call_remaining(machine *m)
{
    if (m->hooks.propagate && has_solver_work(m))
        return m->routines->proceed;
    return enter_goal(m, m->system, take_woken_goal(m));
}

const code *call_woken(machine *m)
{
    if (!constraints_hold(m))
        return m->routines->fail;
    return m->woken ? call_remaining(m) : m->CP;
}

/* Pushes an environment that holds the live registers while woken goals run. */
static void suspend(machine *m, cell registers, const void *at, cell B0)
{
    frame *f = push_frame(m, SUSPENDED_SLOT_COUNT, m->routines->resume);
    f->y[SUSPENDED_REGISTERS] = registers;
    f->y[SUSPENDED_AT] = hide_pointer(at);
    f->y[SUSPENDED_B0] = B0;
}

const code *call_woken_before(machine *m, const predicate *p)
{
    if (!constraints_hold(m))
        return m->routines->fail;
    if (!m->woken)
        return p->entry;
    suspend(m, goal_of(m, p), p, NO_TERM);
    return call_remaining(m);
}

/* A guard in progress becomes the choice point that it stood for, and commit will cut that. */
static void push_guard(machine *m)
{
    const code *alternative = m->guard;
    cell *H = m->HB;
    m->guard = NULL;
    m->E->y[SUSPENDED_B0] = hide_pointer(m->B);
    m->x[0] = hide_pointer(alternative);
    choice *b = push_choice(m, 1, m->routines->resume_guard);
    b->H = m->HB = H;
    b->TR = m->guard_TR;
}

const code *stop_in_clause(machine *m, const struct insn_wake *wake)
{
    if (!constraints_hold(m))
        return m->routines->fail;
    if (!m->woken)
        return (const code *)(wake + 1);
    cell registers = NIL;
    size_t number;
    for (live_iterator live = live_begin(wake->a); live_next(&live, &number);)
        registers =
            make_pair(m, make_small_int((int64_t)number), make_pair(m, m->x[number], registers));
    if (wake->b != NO_ENVIRONMENT)
        m->CP = (const code *)(wake + 1);
    suspend(m, registers, wake + 1, hide_pointer(m->B0));
    if (m->guard)
        push_guard(m);
    return call_remaining(m);
}

const code *resume(machine *m)
{
    const frame *f = m->E;
    cell registers = deref(f->y[SUSPENDED_REGISTERS]);
    pop_frame(m);
    if (f->y[SUSPENDED_B0] == NO_TERM) {
        const predicate *p = hidden_pointer(f->y[SUSPENDED_AT]);
        if (is_compound(registers))
            copy_cells(m->x, args_of(registers), functor_arity(p->functor));
        m->B0 = m->B;
        return p->entry;
    }
    for (; registers != NIL; registers = arg_of(arg_of(registers, 1), 1))
        m->x[small_int_value(arg_of(registers, 0))] = args_of(arg_of(registers, 1))[0];
    m->B0 = hidden_pointer(f->y[SUSPENDED_B0]);
    return hidden_pointer(f->y[SUSPENDED_AT]);
}

/* The list of registers was made after the guard began, and the choice point has the guard's H. So
 * backtracking has just freed that list, and resume() reads it from above H. It is intact there:
 * nothing has been allocated since, and a collection keeps it, and its place above the choice
 * point's H, because the choice point protects the environment that holds it. */
const code *resume_guard(machine *m)
{
    const code *alternative = hidden_pointer(m->B->args[0]);
    resume(m);
    pop_choice(m);
    return alternative;
}
