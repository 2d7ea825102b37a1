/* builtins/inspect/backtrace.c: the chain of calls at a throw, for library/system/backtrace.pl.
 *
 * Nobody knows at a throw whether the ball will be reported, so every throw notes its chain, but
 * only as far as the catch/3 that will take it. Unwinding has to pass those environments anyway. A
 * report then finds the chain by a hash of the ball. */
#include "builtins/inspect/backtrace.h"

#include "builtins/args.h"
#include "builtins/inspect/chain.h"
#include "builtins/inspect/frames.h"
#include "builtins/inspect/inspector.h"
#include "wam/code/routines.h"
#include "wam/database/match.h"
#include "wam/emulator/catch.h"
#include "wam/memory/scratch.h"

enum {
    KEPT = 4, /* cleanup handlers and the printing of messages throw balls of their own */
    HASHED_CELLS = 32,
    FEW_STEPS = 64, /* the most environments to pass where unwinding may not */
};

typedef struct {
    uint64_t hash;                      /* of the ball; never 0 */
    uint64_t first_thrown, last_thrown; /* counts of calls */
    unsigned query_depth;
    bool asked_for; /* catch_with_backtrace/3 has caught it */
    /* Where the catch/3 at the end of the chain returns to, and so where its recovery runs. */
    const frame *environment;
    const code *continuation;
    call_chain calls;
} backtrace;

typedef struct backtraces {
    size_t count; /* ever noted */
    backtrace ring[KEPT];
} backtraces;

static uint64_t hash_ball(const cell *cells, size_t size)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < size && i < HASHED_CELLS; i++)
        hash = (hash << 7 | hash >> 57) ^ (is_pointer(cells[i]) ? 0 : cells[i]);
    return hash ? hash : 1;
}

static backtrace *find_backtrace(const machine *m, uint64_t hash)
{
    backtraces *all = m->inspector->backtraces;
    for (size_t age = 1; all && age <= KEPT && age <= all->count; age++)
        if (all->ring[(all->count - age) % KEPT].hash == hash)
            return &all->ring[(all->count - age) % KEPT];
    return NULL;
}

/* The choice point of a catch/3 is the oldest one that protects its environment. */
static bool may_take_ball(const machine *m, const frame *catch_frame, const choice **b)
{
    while ((*b)->previous && (*b)->previous->env_top <= catch_frame)
        *b = (*b)->previous;
    cell catcher = (*b)->E == catch_frame ? catcher_of(m, *b) : NO_TERM;
    return catcher && may_unify_with_record(m->ball, catcher);
}

/* A clause that has no environment may still be waiting, in `e`, for the goals that it woke. */
static void add_suspended_clause(call_chain *calls, const frame *e)
{
    const code *at = hidden_pointer(e->y[SUSPENDED_AT]);
    if (e->y[SUSPENDED_B0] != NO_TERM && at != e->continuation)
        extend_chain(calls, at);
}

/* Adds the continuations of `e` and its parents, up to the catch/3 that will take the ball. */
static void follow_to_catcher(const machine *m, backtrace *trace, const frame *e,
                              const code *continuation)
{
    const choice *b = m->B;
    bool left_query = false;
    trace->environment = NULL;
    for (size_t beyond = 0; e && beyond < FEW_STEPS; e = frame_parent(e), beyond += left_query) {
        left_query |= continuation == m->routines->query_succeeded;
        if (continuation == m->routines->exit_catch && may_take_ball(m, e, &b)) {
            trace->environment = frame_parent(e);
            trace->continuation = e->continuation;
            return;
        }
        if (continuation == m->routines->resume)
            add_suspended_clause(&trace->calls, e);
        continuation = e->continuation;
        extend_chain(&trace->calls, continuation);
    }
}

/* A ball that is passed on keeps its origin. It may come out of a nested query, from a cleanup
 * handler, which ends in failure, or from the recovery of the catch/3 that took it. */
static bool continue_backtrace(const machine *m, backtrace *trace)
{
    if (trace->last_thrown == inference_count(m) && trace->query_depth > m->query_depth)
        return true;
    const code *continuation = m->CP;
    const frame *e = m->E;
    for (size_t steps = 0; e && steps < FEW_STEPS; steps++, e = frame_parent(e)) {
        if (e == trace->environment && continuation == trace->continuation) {
            extend_chain(&trace->calls, continuation);
            follow_to_catcher(m, trace, e, continuation);
            return true;
        }
        if (continuation == m->routines->fail || continuation == m->routines->exit_catch)
            return continuation == m->routines->fail;
        continuation = e->continuation;
    }
    return false;
}

void note_backtrace(machine *m)
{
    backtraces *all = m->inspector->backtraces;
    if (m->ball == m->out_of_memory)
        return;
    if (UNLIKELY(!all)) {
        if (!(all = m->inspector->backtraces = try_reallocate(m, NULL, sizeof *all)))
            return;
        all->count = 0;
    }
    uint64_t hash = hash_ball(m->ball->cells, m->ball->size);
    backtrace *trace = find_backtrace(m, hash);
    if (!trace || !continue_backtrace(m, trace)) {
        trace = trace ? trace : &all->ring[all->count++ % KEPT];
        trace->hash = hash;
        trace->first_thrown = inference_count(m);
        begin_chain(&trace->calls, m);
        follow_to_catcher(m, trace, m->E, m->CP);
    }
    trace->asked_for = false;
    trace->last_thrown = inference_count(m);
    trace->query_depth = m->query_depth;
}

static cell frames_of(machine *m, const call_chain *calls)
{
    const chain_link *links = calls->links;
    size_t length = calls->length;
    cell frames = NIL;
    site *sites = scratch_alloc(m, length * sizeof *sites);
    for (size_t i = 0; i < length; i++)
        sites[i] = (site){.address = links[i].address};
    locate_sites(m, sites, length);
    if (sites[LINK_AT_P].has_environment)
        sites[LINK_AT_CP].predicate = NULL;
    const site *outer = NULL;
    for (size_t i = length; i-- > 0;) {
        if (sites[i].predicate || i == LINK_AT_P) {
            frames = push_frames(m, frames, outer, &sites[i], links[i].count);
            outer = &sites[i];
        }
    }
    return frames;
}

static backtrace *backtrace_of(machine *m, cell ball)
{
    size_t size = image_prepare(m, ball, COPY_PLAIN);
    cell *cells = scratch_alloc(m, size * sizeof(cell));
    image_store(m, size, cells, 0);
    return find_backtrace(m, hash_ball(cells, size));
}

/* '$backtrace'(+Ball, -AskedFor, -Frames, -Omitted) fails unless Ball was thrown lately. */
static bool bi_backtrace(machine *m, cell *args)
{
    const backtrace *trace = backtrace_of(m, args[0]);
    return trace && unify(m, args[1], trace->asked_for ? ATOM(true) : ATOM(false)) &&
           unify(m, args[2], frames_of(m, &trace->calls)) &&
           unify(m, args[3], make_unsigned(m, trace->calls.omitted));
}

/* '$ask_for_backtrace'(+Ball), in a recovery, adds the callers of the catch/3 to the chain. */
static bool bi_ask_for_backtrace(machine *m, cell *args)
{
    backtrace *trace = backtrace_of(m, args[0]);
    if (!trace)
        return true;
    trace->asked_for = true;
    const frame *e = trace->environment ? m->E : NULL;
    for (size_t steps = 0; e && steps < FEW_STEPS; steps++, e = frame_parent(e))
        extend_chain(&trace->calls, e->continuation);
    trace->environment = NULL;
    trace->continuation = NULL;
    return true;
}

/* '$overflow_census'(+Ball, -Census) fails unless a census was taken as Ball was thrown. */
static bool bi_overflow_census(machine *m, cell *args)
{
    const backtrace *trace = backtrace_of(m, args[0]);
    const inspector *in = m->inspector;
    return trace && in->at_overflow && trace->first_thrown == in->overflowed_at &&
           unify(m, args[1], record_load(m, in->at_overflow));
}

/* '$current_frames'(-Frames) */
static bool bi_current_frames(machine *m, cell *args)
{
    call_chain calls;
    begin_chain(&calls, m);
    for (const frame *e = m->E; e; e = frame_parent(e))
        extend_chain(&calls, e->continuation);
    return unify(m, args[0], frames_of(m, &calls));
}

const prolog_flag backtrace_flags[] = {
    {"backtrace", "boolean", .initial = "true"},
    {"backtrace_depth", "integer", .initial = "20"},
    {0},
};

const builtin backtrace_builtins[] = {
    {"$backtrace", 4, bi_backtrace, 0},
    {"$ask_for_backtrace", 1, bi_ask_for_backtrace, 0},
    {"$overflow_census", 2, bi_overflow_census, 0},
    {"$current_frames", 1, bi_current_frames, 0},
    {0},
};
