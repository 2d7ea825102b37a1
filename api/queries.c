/* api/queries.c: running goals for the host, and their exceptions. */
#include <stdlib.h>

#include "api/engine.h"
#include "builtins/os/events.h"
#include "wam/emulator/query.h"
#include "wam/memory/clock.h"
#include "wam/memory/pin.h"
#include "wam/terms/record.h"

typedef struct host_query {
    struct host_query *older;
    luge_query serial;
    bool running; /* the host is inside one of its C predicates */
    query state;
} host_query;

/* Around anything that runs Prolog. The time limit is for the outermost call as a whole. */
static void enter_prolog(luge_engine *e, host_query *q)
{
    luge_release(e, q->serial);
    q->running = true;
    if (e->running_queries++ == 0 && e->time_limit_ns)
        e->machine->host_deadline = monotonic_ns() + e->time_limit_ns;
}

static void leave_prolog(luge_engine *e, host_query *q)
{
    q->running = false;
    if (--e->running_queries == 0) {
        e->machine->host_deadline = 0;
        flush_standard_streams(e->machine);
    }
}

typedef struct {
    luge_term goal;
    host_query *made;
} opening;

static void open_query(machine *m, void *data)
{
    opening *o = data;
    cell goal = term_of(m, o->goal);
    o->made = allocate_zeroed(m, sizeof *o->made);
    query_open(m, &o->made->state, m->user, goal);
}

luge_query luge_open(luge_engine *e, luge_term goal)
{
    opening o = {.goal = goal};
    if (!attempt(e, open_query, &o)) {
        free(o.made);
        return 0;
    }
    o.made->older = e->newest_query;
    o.made->serial = e->next_serial++;
    e->newest_query = o.made;
    return o.made->serial;
}

static void refuse_query(machine *m, void *data)
{
    luge_query serial = *(luge_query *)data;
    for (const host_query *q = m->engine->newest_query; q; q = q->older)
        if (q->serial == serial)
            permission_error(m, "advance", "outer_query", make_unsigned(m, serial));
    stale_error(m, "query", serial);
}

/* Sets `*data` and the engine's halt status if the exception is unwind(halt(Status)). */
static void recognise_halt(machine *m, void *data)
{
    if (m->ball->size < 2 || m->ball->cells[1] != FUNCTOR(unwind, 1))
        return;
    cell reason = arg_of(record_load(m, m->ball), 0);
    if (has_functor(reason, FUNCTOR(halt, 1)) && is_small_int(arg_of(reason, 0))) {
        m->engine->halt_status = (int)small_int_value(arg_of(reason, 0));
        *(luge_status *)data = LUGE_HALTED;
    }
}

luge_status luge_next(luge_engine *e, luge_query q)
{
    host_query *newest = e->newest_query;
    if (!newest || newest->serial != q || newest->running) {
        attempt(e, refuse_query, &q);
        return LUGE_ERROR;
    }
    discard_ball(e->machine);
    enter_prolog(e, newest);
    enum query_result result = query_next(e->machine, &newest->state);
    leave_prolog(e, newest);
    if (result != QUERY_RAISED)
        return result == QUERY_SUCCEEDED ? LUGE_TRUE : LUGE_FALSE;
    luge_status status = LUGE_ERROR;
    attempt(e, recognise_halt, &status);
    return status;
}

void close_queries_since(luge_engine *e, uint64_t mark, bool keep_bindings)
{
    while (e->newest_query && e->newest_query->serial >= mark) {
        host_query *q = e->newest_query;
        enter_prolog(e, q);
        query_close(e->machine, &q->state, keep_bindings);
        leave_prolog(e, q);
        e->newest_query = q->older;
        free(q);
    }
}

void luge_close(luge_engine *e, luge_query q)
{
    const host_query *found = e->newest_query;
    while (found && !found->running && found->serial != q)
        found = found->older;
    if (found && !found->running)
        close_queries_since(e, q, false);
}

luge_status luge_call(luge_engine *e, luge_term goal)
{
    luge_query q = luge_open(e, goal);
    if (!q)
        return LUGE_ERROR;
    luge_status status = luge_next(e, q);
    close_queries_since(e, q, status == LUGE_TRUE);
    return status;
}

luge_status luge_run(luge_engine *e, const char *goal, const luge_binding *bindings)
{
    uint64_t mark = luge_mark(e);
    luge_status status = luge_call(e, luge_parse(e, goal, bindings));
    luge_release(e, mark);
    return status;
}

/* Calls name(a, b). */
static luge_status call_with_two(luge_engine *e, const char *name, luge_term a, luge_term b)
{
    uint64_t mark = luge_mark(e);
    luge_status status = luge_call(e, luge_compound(e, name, 2, (luge_term[]){a, b}));
    luge_release(e, mark);
    return status;
}

luge_status luge_unify(luge_engine *e, luge_term a, luge_term b)
{
    /* Binding a plain variable can neither fail half way nor wake a goal, so it needs no query. */
    const loan *left = find_loan(e, a), *right = find_loan(e, b);
    if (left && right) {
        machine *m = e->machine;
        cell x = deref(*pinned(m, left->pin)), y = deref(*pinned(m, right->pin));
        if (tag_of(x) == TAG_REF || tag_of(y) == TAG_REF)
            return unify(m, x, y) ? LUGE_TRUE : LUGE_FALSE;
    }
    return call_with_two(e, "=", a, b);
}

static void throw_term(machine *m, void *data)
{
    raise_term(m, need_nonvar(m, term_of(m, *(luge_term *)data)));
}

luge_status luge_throw(luge_engine *e, luge_term ball)
{
    attempt(e, throw_term, &ball);
    return LUGE_ERROR;
}

const char *luge_exception_text(luge_engine *e)
{
    luge_term ball = luge_exception(e);
    if (!ball)
        return NULL;
    luge_term message = luge_variable(e);
    const char *text = call_with_two(e, "$message_text", ball, message) == LUGE_TRUE
                           ? luge_get_text(e, message, NULL)
                           : luge_write(e, ball);
    luge_throw(e, ball); /* running a goal made the engine forget it */
    return text;
}

int luge_halt_status(luge_engine *e)
{
    return e->halt_status;
}

void luge_set_time_limit(luge_engine *e, double seconds)
{
    const double century = 100 * 365.25 * 24 * 60 * 60;
    e->time_limit_ns = seconds > 0 && seconds < century ? (uint64_t)(seconds * 1e9) + 1 : 0;
}

void luge_interrupt(luge_engine *e)
{
    atomic_store(&e->machine->interrupt, true);
}

void luge_signal(luge_engine *e, int number)
{
    note_signal(e->machine, number);
}
