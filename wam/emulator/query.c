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

/* Whether there is C stack for several more nested queries. */
static bool c_stack_has_room(unsigned depth)
{
#ifdef __GLIBC__
    enum { NEEDED = 128 << 10 };
    pthread_attr_t attributes;
    void *low = NULL;
    size_t size;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &low, &size);
        pthread_attr_destroy(&attributes);
        return (char *)__builtin_frame_address(0) - (char *)low > NEEDED;
    }
#endif
    return depth < 64;
}

void query_open(machine *m, query *q, module *in, cell goal)
{
    if (m->query_depth % 4 == 3 && !c_stack_has_room(m->query_depth))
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
