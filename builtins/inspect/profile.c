/* builtins/inspect/profile.c: taking a sample at the first safe point after each tick.
 *
 * A sample is weighed by the time since the last one. The collector's share is not sampled, since
 * it times itself. Profiles nest, and a sample counts in each. */
#include "builtins/inspect/profile.h"

#include <stdlib.h>

#include "builtins/args.h"
#include "builtins/inspect/call_tree.h"
#include "builtins/inspect/clocks.h"
#include "builtins/inspect/inspector.h"
#include "builtins/inspect/ticker.h"
#include "gc/statistics.h"

/* A sample may pass about this many environments. */
enum { NEAR_ENVIRONMENTS = 256, WALK_ALLOWANCE = 2048 };

typedef struct profile {
    struct profile *outer;
    const frame *base; /* this environment and the older ones are left out */
    clockid_t clock;
    uint64_t sampled_ns, collector_ns; /* the two clocks at the latest sample */
    call_tree tree;

    /* What lies beyond the nearest environments of a deep recursion is looked at only as often as
     * the allowances of the samples pay for. */
    call_chain far;
    ptrdiff_t walk_credit;
} profile;

typedef struct profiler {
    profile *innermost;
    ticker ticker;
    bool (*propagate)(machine *m); /* the hook that the profiler has come before */
    bool tick_in_propagation;
} profiler;

static void add_far_callers(profile *p, call_chain *calls, const frame *e)
{
    size_t known = find_link(&p->far, e->continuation);
    if (!known || p->walk_credit > 0) {
        p->far.length = known = FIRST_FOLDED_LINK;
        for (p->walk_credit = 0; e && e < p->base; e = frame_parent(e), p->walk_credit--)
            extend_chain(&p->far, e->continuation);
    }
    for (size_t i = known; i < p->far.length; i++)
        extend_chain(calls, p->far.links[i].address);
}

static uint32_t running_node(machine *m, profile *p)
{
    call_chain calls;
    begin_chain(&calls, m);
    const frame *e = m->E;
    for (size_t n = 0; e && e < p->base && n < NEAR_ENVIRONMENTS; n++, e = frame_parent(e))
        extend_chain(&calls, e->continuation);
    p->walk_credit += WALK_ALLOWANCE;
    if (e && e < p->base)
        add_far_callers(p, &calls, e);
    return node_for_chain(m, &p->tree, &calls);
}

static void charge(machine *m, profile *p, uint32_t node, enum node_kind kind, const code *address,
                   uint64_t ns)
{
    if (kind != NODE_RUNNING)
        node = child_node(m, &p->tree, node, kind, address);
    p->tree.items[node].ns += ns;
}

static void add_sample(machine *m, profile *p, enum node_kind kind, const code *address)
{
    uint64_t now = clock_ns(p->clock), collector_ns = collector_totals(m)->total_ns;
    uint64_t spent = now - p->sampled_ns, collecting = collector_ns - p->collector_ns;
    collecting = collecting < spent ? collecting : spent; /* it goes by the wall clock */
    uint32_t node = running_node(m, p);
    charge(m, p, node, kind, address, spent - collecting);
    if (collecting)
        charge(m, p, node, NODE_COLLECTOR, NULL, collecting);
    p->sampled_ns = now;
    p->collector_ns = collector_ns;
}

static bool watch_propagation(machine *m)
{
    profiler *state = m->inspector->profiler;
    bool was_waiting = tick_is_waiting(&state->ticker), holds = state->propagate(m);
    state->tick_in_propagation |= !was_waiting && tick_is_waiting(&state->ticker);
    return holds;
}

static void sample(machine *m, const predicate *entering)
{
    profiler *state = m->inspector->profiler;
    if (!tick_is_waiting(&state->ticker))
        return;
    const code *in_c = answer_tick(&state->ticker);
    for (profile *p = state->innermost; p; p = p->outer) {
        if (state->tick_in_propagation)
            add_sample(m, p, NODE_PROPAGATION, NULL);
        else
            add_sample(m, p, in_c ? NODE_IN_C : NODE_RUNNING, in_c);
    }
    state->tick_in_propagation = false;
    /* The solver sets its hook when it is first used, which may be during the profile. */
    if (m->hooks.propagate && m->hooks.propagate != watch_propagation) {
        state->propagate = m->hooks.propagate;
        m->hooks.propagate = watch_propagation;
    }
}

static void start_profiler(machine *m)
{
    profiler *state = allocate_zeroed(m, sizeof *state);
    if (!start_ticker(&state->ticker, m)) {
        free(state);
        resource_error(m, "threads");
    }
    m->inspector->profiler = state;
    m->hooks.sample = sample;
}

/* The ticker goes with the last profile. */
static void drop_profile(machine *m)
{
    profiler *state = m->inspector->profiler;
    profile *p = state->innermost;
    if (p) {
        state->innermost = p->outer;
        free(p->tree.items);
        free(p);
    }
    if (state->innermost)
        return;
    stop_ticker(&state->ticker);
    if (m->hooks.propagate == watch_propagation)
        m->hooks.propagate = state->propagate;
    m->hooks.sample = NULL;
    m->inspector->profiler = NULL;
    free(state);
}

void abandon_profiles(machine *m)
{
    while (m->inspector->profiler)
        drop_profile(m);
}

/* '$start_profile'(+Clock, +Extent): Clock is cpu or wall. Extent is `callees` to leave out the
 * calling clause and its callers, or `all`. */
static bool bi_start_profile(machine *m, cell *args)
{
    if (!m->inspector->profiler)
        start_profiler(m);
    profiler *state = m->inspector->profiler;
    profile *p = allocate(m, sizeof *p);
    *p = (profile){
        .outer = state->innermost,
        .base = is_named(m, args[1], "all") ? (const frame *)m->environments.high : m->E,
        .clock = is_named(m, args[0], "wall") ? CLOCK_MONOTONIC : CLOCK_THREAD_CPUTIME_ID,
        .collector_ns = collector_totals(m)->total_ns,
    };
    p->sampled_ns = clock_ns(p->clock);
    if (!begin_call_tree(m, &p->tree)) {
        free(p);
        memory_error(m);
    }
    state->innermost = p;
    return true;
}

/* '$stop_profile'(-Stacks) ends the innermost profile. */
static bool bi_stop_profile(machine *m, cell *args)
{
    const profiler *state = m->inspector->profiler;
    if (!state || !state->innermost)
        return false;
    cell stacks = call_tree_term(m, &state->innermost->tree);
    drop_profile(m);
    return unify(m, args[0], stacks);
}

const builtin profile_builtins[] = {
    {"$start_profile", 2, bi_start_profile, 0},
    {"$stop_profile", 1, bi_stop_profile, 0},
    {0},
};
