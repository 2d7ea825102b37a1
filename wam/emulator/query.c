/* wam/emulator/query.c: a query is an environment that returns to C, under a choice point that
 * fails to C.
 */
#include "wam/emulator/query.h"

#include <pthread.h>

#include "wam/code/routines.h"
#include "wam/database/bag.h"
#include "wam/emulator/call.h"
#include "wam/emulator/catch.h"
#include "wam/emulator/choice.h"
#include "wam/emulator/emulator.h"
#include "wam/memory/allocate.h"
#include "wam/memory/scratch.h"
#include "wam/terms/error.h"

/* For the main thread this reads the process's memory map, so the answer is kept. */
static void measure_c_stack(machine *m)
{
    void *low = NULL;
    size_t size = 0;
#ifdef __GLIBC__
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &low, &size);
        pthread_attr_destroy(&attributes);
    }
#endif
    m->c_stack.low = (uintptr_t)low;
    m->c_stack.high = (uintptr_t)low + size;
}

/* A thread's handle may pass to a later thread with another size of stack, but its clock differs.
 */
static uintptr_t thread_identity(void)
{
    clockid_t clock = 0;
#ifdef __GLIBC__
    pthread_getcpuclockid(pthread_self(), &clock);
#endif
    return (uintptr_t)pthread_self() ^ (uintptr_t)(unsigned)clock << 32;
}

/* Whether there is C stack for several more nested queries. */
static bool c_stack_has_room(machine *m)
{
    enum { NEEDED = 128 << 10, DEPTH_ON_UNKNOWN_STACK = 64 };
    uintptr_t here = (uintptr_t)__builtin_frame_address(0), thread = thread_identity();
    if (m->c_stack.thread != thread) {
        m->c_stack.thread = thread;
        measure_c_stack(m);
    }
    if (here < m->c_stack.low || here >= m->c_stack.high)
        return m->query_depth < DEPTH_ON_UNKNOWN_STACK;
    return here - m->c_stack.low > NEEDED;
}

void query_open(machine *m, query *q, module *in, cell goal)
{
    if (m->query_depth % 4 == 3 && !c_stack_has_room(m))
        resource_error(m, "c_stack");
    *q = (query){.module = in, .running = m->running};
    push_frame(m, 0, m->routines->query_succeeded);
    m->x[0] = goal;
    q->base = push_choice(m, 1, m->routines->query_failed);
}

enum run_from { FROM_GOAL, FROM_FAILURE, FROM_RETURN, FROM_EXCEPTION };

typedef struct {
    const query *query;
    enum run_from from;
    enum query_result result;
} run_state;

static const code *starting_point(machine *m, const run_state *state)
{
    switch (state->from) {
    case FROM_GOAL:
        return enter_goal(m, state->query->module, state->query->base->args[0]);
    case FROM_FAILURE:
        return m->routines->fail;
    case FROM_RETURN:
        return m->routines->proceed;
    default:
        return unwind(m);
    }
}

static void run_protected(machine *m, void *data)
{
    run_state *state = data;
    state->result = emulate(m, starting_point(m, state));
    scratch_release(m);
}

/* Every exception leaves the emulator, which is started again where the exception lands. */
static enum query_result run(machine *m, query *q, enum run_from from)
{
    run_state state = {q, from, QUERY_FAILED};
    m->query_depth++;
    while (!protect(m, run_protected, &state))
        state.from = FROM_EXCEPTION;
    m->query_depth--;
    m->running = q->running;
    if (state.result != QUERY_SUCCEEDED) {
        q->finished = true;
        restore_choice(m);
        bags_abandon(m, q->base);
    }
    return state.result;
}

enum query_result query_next(machine *m, query *q)
{
    if (q->finished)
        return QUERY_FAILED;
    enum run_from from = q->started ? FROM_FAILURE : FROM_GOAL;
    q->started = true;
    return run(m, q, from);
}

static void cut_query(machine *m, void *base)
{
    cut_back_to(m, base);
}

void query_close(machine *m, query *q, bool keep_bindings)
{
    while (m->cleanup_choice < q->base) {
        record *ball = m->ball;
        m->ball = NULL;
        run(m, q, protect(m, cut_query, q->base) ? FROM_RETURN : FROM_EXCEPTION);
        discard_ball(m);
        m->ball = ball;
    }
    set_choice(m, q->base);
    if (!keep_bindings)
        restore_choice(m);
    m->E = q->base->E;
    pop_frame(m);
    pop_choice(m);
}

bool call_once(machine *m, module *in, cell goal)
{
    query q;
    query_open(m, &q, in, goal);
    enum query_result result = query_next(m, &q);
    query_close(m, &q, true);
    if (result == QUERY_RAISED)
        raise_again(m);
    return result == QUERY_SUCCEEDED;
}
