/* wam/code/routines.c: assembling the machine's own code. */
#include "wam/code/routines.h"

#include "wam/memory/allocate.h"

typedef struct {
    const void *const *handlers;
    code *next;
} writer;

static const code *put(writer *w, enum opcode op)
{
    code *start = w->next;
    start->handler = w->handlers[op];
    w->next += instruction_table[op].size / sizeof(code);
    return start;
}

/* Starts a routine, after its landing. */
static const code *put_first(writer *w, enum opcode op)
{
    w->next++;
    return put(w, op);
}

static void put_map(writer *w, live_map slots)
{
    w->next++->handler = (const void *)slots;
}

static const code *put_stop(writer *w, enum query_result result)
{
    const code *start = put_first(w, OP_stop);
    ((struct insn_stop *)start)->a = result;
    return start;
}

static const code *put_pop_and_fail(writer *w)
{
    const code *start = put_first(w, OP_trust_else);
    put(w, OP_fail);
    return start;
}

void routines_init(machine *m, const void *const *handlers)
{
    routines *r = m->routines = allocate_zeroed(m, sizeof *r);
    writer w = {r->handlers = handlers, r->words};

    for (size_t n = merged_run_count; n-- > 0;)
        r->first_run[merged_runs[n].opcodes[0]] = (uint16_t)n;

    put_map(&w, EMPTY_LIVE_MAP);
    r->query_succeeded = put_stop(&w, QUERY_SUCCEEDED);
    put_map(&w, EMPTY_LIVE_MAP);
    r->exit_catch = put_first(&w, OP_exit_catch);
    put_map(&w, EMPTY_LIVE_MAP | 2 << SUSPENDED_REGISTERS);
    r->resume = put_first(&w, OP_resume);
    put_map(&w, EMPTY_LIVE_MAP);
    r->fail = put_first(&w, OP_fail);

    put_map(&w, EMPTY_LIVE_MAP | 2 | 4);
    r->exit_level = put_first(&w, OP_deallocate);
    put(&w, OP_proceed);

    r->query_failed = put_stop(&w, QUERY_FAILED);
    r->query_raised = put_stop(&w, QUERY_RAISED);
    r->retry_clause = put_first(&w, OP_retry_clause);
    r->retry_builtin = put_first(&w, OP_retry_builtin);
    r->retry_clause_builtin = put_first(&w, OP_retry_builtin);
    r->retry_count = put_first(&w, OP_retry_count);
    r->catch_failed = put_pop_and_fail(&w);
    r->soft_cut_failed = put_pop_and_fail(&w);
    r->cleanup_failed = put_first(&w, OP_fail_cleanup);
    r->resume_guard = put_first(&w, OP_resume_guard);
    r->proceed = put_first(&w, OP_proceed);
}

const code *write_stub(const machine *m, code_stub *stub, enum opcode op, predicate *p)
{
    *stub = (code_stub){.start = {{m->routines->handlers[op]}, {p}}};
    return stub->start;
}

const code *write_escape(const machine *m, escape_routine *room, live_map slots,
                         escape_function *function, void *data)
{
    *room = (escape_routine){
        .slots = slots,
        .instruction = {.handler = m->routines->handlers[OP_escape], .a = function, .b = data}};
    return (const code *)&room->instruction;
}
