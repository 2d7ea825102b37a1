/* wam/terms/error.c: making error terms. */
#include "wam/terms/error.h"

#include "wam/atoms/atom.h"
#include "wam/terms/heap.h"
#include "wam/terms/record.h"

cell take_ball(machine *m)
{
    cell ball = record_load(m, m->ball);
    discard_ball(m);
    return ball;
}

void raise_term(machine *m, cell ball)
{
    abandon_walks(m);
    record *copy = record_new(m, ball, COPY_ATTRIBUTES);
    discard_ball(m);
    m->ball = copy;
    raise_again(m);
}

void raise_error(machine *m, cell formal, const char *detail)
{
    cell where = m->running ? m->hooks.describe(m, m->running) : make_var(m);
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
