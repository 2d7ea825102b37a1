/* wam/emulator/safe_point.c: all that waits for a safe point: polling, collection, the stack limit,
 * woken goals and the tracer. */
#include "wam/emulator/safe_point.h"

#include "wam/atoms/atom.h"
#include "wam/code/routines.h"
#include "wam/database/database.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"
#include "wam/emulator/stack_limit.h"
#include "wam/emulator/suspend.h"
#include "wam/memory/allocate.h"
#include "wam/memory/pin.h"
#include "wam/memory/scratch.h"
#include "wam/memory/stacks.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"
#include "wam/terms/interrupts.h"
#include "wam/upcalls.h"

enum { CALLS_PER_POLL = 2048 };

void refuel(machine *m)
{
    if (m->hooks.warm)
        m->hooks.warm(m, m->CP, CALLS_PER_POLL / 2);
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

static void attend(machine *m, size_t arity, const predicate *p)
{
    if (m->hooks.sample)
        m->hooks.sample(m, p);
    if (m->fuel < 0) {
        if (p && m->hooks.warm)
            m->hooks.warm(m, p->body, CALLS_PER_POLL);
        refuel(m);
        if (m->hooks.queue_events)
            m->hooks.queue_events(m);
    }
    if (m->H <= m->heap_limit)
        return;
    scratch_release(m);
    m->entering = p;
    if (!m->woken)
        *pinned(m, PIN_WOKEN) = NIL;
    if (m->database->until_reclaim < 0)
        collect_clauses(m);
    if (m->collect_next || m->H > m->heap_soft_limit)
        collect_heap(m, arity, COLLECT_AS_NEEDED);
    else if (env_top(m) >= (frame *)m->env_limit && m->B >= (choice *)m->choice_limit)
        goto settled;
    enforce_stack_limit(m, arity, p);
    set_stack_marks(m);
settled:
    m->heap_limit = m->collect_next || m->tracing || m->watcher ? NULL : m->heap_soft_limit;
}

/* A watcher stops every call and return, and nearly always nothing else is waiting. */
INLINE bool is_only_watched(const machine *m)
{
    return m->watcher && m->fuel >= 0 && !m->hooks.sample && !m->scratch && !m->collect_next &&
           m->database->until_reclaim >= 0 && m->H <= m->heap_soft_limit &&
           env_top(m) >= (frame *)m->env_limit && m->B >= (choice *)m->choice_limit;
}

static bool is_traced(machine *m, predicate *p)
{
    if (!link_predicate(m, p, true))
        return false;
    return !p->builtin && !is_built_in_module(m, definition_of(p)->module);
}

const code *stop_at_call(machine *m, predicate *p)
{
    if (!is_only_watched(m))
        attend(m, functor_arity(p->functor), p);
    if (m->watcher && !m->watcher(m, p))
        return m->routines->fail;
    if (m->woken)
        return call_woken_before(m, p);
    if (m->tracing && is_traced(m, p)) {
        m->tracing = false;
        cell goal = make_term(m, ATOM(colon), p->module->name, goal_of(m, p));
        return enter_goal(m, m->system, make_term(m, functor_name(UPCALL_TRACE), goal));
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
    /* A chain of last calls under a depth limit leaves its levels in one step. */
    while (m->CP == m->routines->exit_level && !m->woken)
        pop_frame(m);
    if (!is_only_watched(m))
        attend(m, 0, builtin);
    return m->woken ? call_woken(m) : m->CP;
}
