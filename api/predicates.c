/* api/predicates.c: predicates that the host writes in C. */
#include <stdlib.h>

#include "api/engine.h"

/* Kept until the engine goes, since a call may still be running when it is redefined. */
typedef struct host_predicate {
    builtin row; /* first, so that the running row leads back here */
    luge_predicate *function;
    void *data;
    struct host_predicate *next;
} host_predicate;

typedef struct {
    const cell *cells;
    luge_term *tickets;
    size_t count;
} argument_list;

static void lend_arguments(machine *m, void *data)
{
    const argument_list *list = data;
    for (size_t i = 0; i < list->count; i++)
        list->tickets[i] = lend_term(m, list->cells[i]);
}

static bool call_host_predicate(machine *m, cell *args)
{
    luge_engine *e = m->engine;
    const host_predicate *p = (const host_predicate *)m->running->builtin;
    uint64_t mark = luge_mark(e);
    luge_term tickets[p->row.arity + 1];
    luge_status status = LUGE_ERROR;
    discard_ball(m);
    if (attempt(e, lend_arguments, &(argument_list){args, tickets, p->row.arity}))
        status = p->function(e, tickets, p->data);
    close_queries_since(e, mark, false);
    luge_release(e, mark);
    if (status == LUGE_TRUE || status == LUGE_FALSE) {
        discard_ball(m);
        return status == LUGE_TRUE;
    }
    if (!m->ball)
        raise_error(m, intern(m, "system_error"), "the C predicate left no exception to throw");
    raise_again(m);
}

typedef struct {
    const char *module, *name;
    size_t arity;
    luge_predicate *function;
    void *data;
} definition;

static void define_host_predicate(machine *m, void *data)
{
    const definition *d = data;
    if (!d->function)
        instantiation_error(m);
    if (d->arity > MAX_PREDICATE_ARITY)
        representation_error(m, "max_procedure_arity");
    module *in = d->module ? get_module(m, checked_atom(m, d->module)) : m->user;
    cell name = make_permanent(m, checked_atom(m, d->name));
    host_predicate *p = allocate(m, sizeof *p);
    *p = (host_predicate){
        .row = {atom_text(m, name), (unsigned)d->arity, call_host_predicate, 0},
        .function = d->function,
        .data = d->data,
        .next = m->engine->predicates,
    };
    m->engine->predicates = p;
    define_builtin(m, in, &p->row);
}

bool luge_define(luge_engine *e, const char *module, const char *name, size_t arity,
                 luge_predicate *function, void *data)
{
    return attempt(e, define_host_predicate, &(definition){module, name, arity, function, data});
}

void free_host_predicates(luge_engine *e)
{
    while (e->predicates) {
        host_predicate *p = e->predicates;
        e->predicates = p->next;
        free(p);
    }
}
