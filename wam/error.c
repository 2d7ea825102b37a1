/* wam/error.c: making error terms, and the jump that carries one out of C code. */
#include "wam/error.h"

#include <setjmp.h>
#include <stdlib.h>

#include "wam/atom.h"
#include "wam/heap.h"
#include "wam/memory.h"
#include "wam/predicate.h"
#include "wam/record.h"
#include "wam/scratch.h"

typedef struct handler {
    sigjmp_buf landing;
    struct handler *outer;
    size_t overwrites;
} handler;

/* Scratch memory that outlives a protect() passes to the one around it. */
static void leave_handler(machine *m, const handler *h)
{
    m->handler = h->outer;
    m->scratch_level--;
    for (scratch_block *b = m->scratch; b && b->level > m->scratch_level; b = b->older)
        b->level = m->scratch_level;
}

bool protect(machine *m, void (*action)(machine *m, void *data), void *data)
{
    handler h;
    h.outer = m->handler;
    h.overwrites = m->overwrites.count;
    m->handler = &h;
    m->scratch_level++;
    if (sigsetjmp(h.landing, 0)) {
        scratch_release(m);
        leave_handler(m, &h);
        return false;
    }
    action(m, data);
    leave_handler(m, &h);
    return true;
}

void discard_ball(machine *m)
{
    if (m->ball != m->out_of_memory)
        free(m->ball);
    m->ball = NULL;
}

cell take_ball(machine *m)
{
    cell ball = record_load(m, m->ball);
    discard_ball(m);
    return ball;
}

void raise_again(machine *m)
{
    restore_overwrites(m, m->handler->overwrites);
    siglongjmp(m->handler->landing, 1);
}

void memory_error(machine *m)
{
    request_atom_collection(m); /* and so of counted objects: the catcher may let go of both */
    discard_ball(m);
    m->ball = m->out_of_memory;
    raise_again(m);
}

void raise_term(machine *m, cell ball)
{
    restore_overwrites(m, m->handler->overwrites);
    record *copy = record_new(m, ball, COPY_ATTRIBUTES);
    discard_ball(m);
    m->ball = copy;
    raise_again(m);
}

static cell running_indicator(machine *m)
{
    const predicate *p = m->running;
    while (p->target)
        p = p->target;
    cell indicator = predicate_indicator(m, p);
    return is_built_in_module(m, p->module) ? make_term(m, ATOM(colon), m->system->name, indicator)
                                            : indicator;
}

void raise_error(machine *m, cell formal, const char *detail)
{
    cell where = m->running ? running_indicator(m) : make_var(m);
    cell context = make_term(m, ATOM(context), where, detail ? intern(m, detail) : make_var(m));
    raise_term(m, make_term(m, ATOM(error), formal, context));
}

void instantiation_error(machine *m)
{
    raise_error(m, intern(m, "instantiation_error"), NULL);
}

#define RAISE(name, ...) raise_error(m, make_term(m, intern(m, name), __VA_ARGS__), NULL)

void uninstantiation_error(machine *m, cell culprit)
{
    RAISE("uninstantiation_error", culprit);
}

void type_error(machine *m, const char *type, cell culprit)
{
    RAISE("type_error", intern(m, type), culprit);
}

void domain_error(machine *m, const char *domain, cell culprit)
{
    RAISE("domain_error", intern(m, domain), culprit);
}

void existence_error(machine *m, const char *kind, cell culprit)
{
    RAISE("existence_error", intern(m, kind), culprit);
}

void permission_error(machine *m, const char *action, const char *kind, cell culprit)
{
    RAISE("permission_error", intern(m, action), intern(m, kind), culprit);
}

void representation_error(machine *m, const char *limit)
{
    RAISE("representation_error", intern(m, limit));
}

void evaluation_error(machine *m, const char *what)
{
    RAISE("evaluation_error", intern(m, what));
}

void resource_error(machine *m, const char *resource)
{
    RAISE("resource_error", intern(m, resource));
}
