/* wam/safe_point.c: all that waits for a safe point: polling, collection, the stack limit, woken
 * goals and the tracer. */
#include <time.h>

#include "wam/atom.h"
#include "wam/call.h"
#include "wam/choice.h"
#include "wam/database.h"
#include "wam/error.h"
#include "wam/heap.h"
#include "wam/memory.h"
#include "wam/routines.h"

uint64_t monotonic_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

static _Noreturn void raise_unwind(machine *m, const char *reason)
{
    raise_term(m, make_term(m, ATOM(unwind), intern(m, reason)));
}

/* A limit raises once; whoever set it sets the next. */
static bool has_passed(uint64_t *limit, uint64_t now)
{
    if (*limit == 0 || now < *limit)
        return false;
    *limit = 0;
    return true;
}

void poll_interrupts(machine *m)
{
    if (atomic_load_explicit(&m->interrupt, memory_order_relaxed)) {
        atomic_store(&m->interrupt, false);
        if (!m->hooks.interrupt)
            raise_unwind(m, "abort");
        m->hooks.interrupt(m);
    }
    if (m->deadline || m->host_deadline) {
        uint64_t now = monotonic_ns();
        if (m->host_deadline && now >= m->host_deadline)
            raise_unwind(m, "time_limit");
        if (has_passed(&m->deadline, now))
            raise_term(m, intern(m, "time_limit_exceeded"));
    }
}

void refuel(machine *m)
{
    enum { CALLS_PER_POLL = 2048 };
    uint64_t count = inference_count(m), calls = CALLS_PER_POLL;
    bool exceeded = has_passed(&m->inference_limit, count);
    if (m->inference_limit && m->inference_limit - count <= calls)
        calls = m->inference_limit - count - 1;
    m->fuel = (int64_t)calls;
    m->inferences_at_empty = count + calls;
    if (exceeded)
        raise_term(m, intern(m, "inference_limit_exceeded"));
    poll_interrupts(m);
}

/* `p` is the predicate at the safe point. The one that filled a stack of frames or choice points is
 * rather the one that keeps making them, and so is found a little way down. */
static _Noreturn void stack_overflow(machine *m, stack_sizes used, const predicate *p)
{
    const frame *f = m->E;
    const choice *b = m->B;
    for (int i = 0; i < 16; i++) {
        f = frame_parent(f) ? frame_parent(f) : f;
        b = b->previous ? b->previous : b;
    }
    const struct {
        const char *name;
        size_t size;
        const code *filler;
    } stacks[] = {{"heap", used.heap, p ? NULL : m->CP},
                  {"environments", used.environments, f->continuation},
                  {"choice_points", used.choices, b->alternative},
                  {"trail", used.trail, p ? NULL : m->CP}},
      *largest = stacks;
    for (size_t i = 1; i < COUNT_OF(stacks); i++)
        if (stacks[i].size > largest->size)
            largest = &stacks[i];
    const predicate *filler = largest->filler ? predicate_at(m, largest->filler) : NULL;
    if (filler)
        p = filler;

    m->overflowed = true;
    cell formal = make_term(m, intern(m, "resource_error"), intern(m, largest->name));
    cell where = p ? predicate_indicator(m, p) : make_var(m);
    raise_term(m,
               make_term(m, ATOM(error), formal, make_term(m, ATOM(context), where, make_var(m))));
}

static void collect(machine *m, size_t arity, enum collection_kind kind)
{
    m->collect_next = false;
    if (m->hooks.collect)
        m->hooks.collect(m, arity, kind);
    else
        set_heap_soft_limit(m, m->heap_interval);
}

/* Stacks that are nearly full after a full collection count as full, or the program would spend
 * its last moments doing little but collect. */
static void enforce_stack_limit(machine *m, size_t arity, const predicate *p)
{
    if (total_size(measure_stacks(m)) <= m->stack_limit)
        return;
    collect(m, arity, COLLECT_FULL);
    stack_sizes used = measure_stacks(m);
    if (total_size(used) > m->stack_limit - m->stack_limit / 16)
        stack_overflow(m, used, p);
}

static void attend(machine *m, size_t arity, const predicate *p)
{
    if (m->fuel < 0)
        refuel(m);
    if (m->H <= m->heap_limit)
        return;
    scratch_release(m);
    m->entering = p;
    if (!m->woken)
        *pinned(m, PIN_WOKEN) = NIL;
    if (m->database->until_reclaim < 0)
        reclaim_clauses(m);
    if (m->collect_next || m->H > m->heap_soft_limit)
        collect(m, arity, COLLECT_AS_NEEDED);
    else if (env_top(m) >= (frame *)m->env_limit && m->B >= (choice *)m->choice_limit)
        goto settled;
    enforce_stack_limit(m, arity, p);
    set_stack_marks(m);
settled:
    m->heap_limit = m->collect_next || m->tracing ? NULL : m->heap_soft_limit;
}

static const code *call_woken(machine *m)
{
    return enter_goal(m, m->system, take_woken_goal(m));
}

/* Pushes an environment that holds the live registers while woken goals run. */
static void suspend(machine *m, cell registers, const void *at, cell B0)
{
    frame *f = push_frame(m, SUSPENDED_SLOT_COUNT, m->routines->resume);
    f->y[SUSPENDED_REGISTERS] = registers;
    f->y[SUSPENDED_AT] = hide_pointer(at);
    f->y[SUSPENDED_B0] = B0;
}

static cell goal_of(machine *m, const predicate *p)
{
    return make_compound(m, functor_name(p->functor), functor_arity(p->functor), m->x);
}

static bool is_traced(machine *m, predicate *p)
{
    if (!link_predicate(m, p, true))
        return false;
    return !p->builtin && !is_built_in_module(m, definition_of(p)->module);
}

const code *stop_at_call(machine *m, predicate *p)
{
    attend(m, functor_arity(p->functor), p);
    if (m->woken) {
        suspend(m, goal_of(m, p), p, NO_TERM);
        return call_woken(m);
    }
    if (m->tracing && is_traced(m, p)) {
        m->tracing = false;
        cell goal = make_term(m, ATOM(colon), p->module->name, goal_of(m, p));
        return enter_goal(m, m->system, make_term(m, intern(m, "$trace_call"), goal));
    }
    return p->entry;
}

const code *stop_at_return(machine *m, const predicate *builtin)
{
    predicate *continued = m->continued;
    if (continued) {
        m->continued = NULL;
        return stop_at_call(m, continued);
    }
    attend(m, 0, builtin);
    return m->woken ? call_woken(m) : m->CP;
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
    cell registers = NIL;
    size_t number;
    for (live_cursor live = live_begin(wake->a); live_next(&live, &number);)
        registers =
            make_pair(m, make_small_int((int64_t)number), make_pair(m, m->x[number], registers));
    if (wake->b != NO_ENVIRONMENT)
        m->CP = (const code *)(wake + 1);
    suspend(m, registers, wake + 1, hide_pointer(m->B0));
    cell goal = take_woken_goal(m);
    if (m->guard)
        push_guard(m);
    return enter_goal(m, m->system, goal);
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

/* The registers are read from just above H, where backtracking has left them intact. */
const code *resume_guard(machine *m)
{
    const code *alternative = hidden_pointer(m->B->args[0]);
    resume(m);
    pop_choice(m);
    return alternative;
}
