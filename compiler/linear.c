/* compiler/linear.c: clause heads for the flag occurs_check.
 *
 * A term in which no variable repeats cannot make a cycle when it is unified with one that shares
 * none of its variables. So each repeat in a head gives way to a new variable, and only that is
 * unified with the check: append/3 then checks each element, rather than each tail. */
#include "compiler/clause.h"
#include "wam/terms/heap.h"

typedef struct {
    machine *m;
    cell body;
    cell seen[SMALL_TERM];
    size_t count;
} lineariser;

static cell defer(lineariser *l, cell t)
{
    cell fresh = make_var(l->m);
    cell check = make_term(l->m, ATOM(unify_by_flag), fresh, t);
    l->body = make_term(l->m, ATOM(comma), check, l->body);
    return fresh;
}

static cell map_arguments(lineariser *l, cell t, cell (*map)(lineariser *l, cell t))
{
    cell copy = make_unfilled(l->m, functor_of(t));
    for (size_t i = 0; i < functor_arity(functor_of(t)); i++)
        args_of(copy)[i] = map(l, arg_of(t, i));
    return copy;
}

/* Recurses as deep as a small term. */
static cell without_repeats(lineariser *l, cell t)
{
    if (is_compound(t))
        return map_arguments(l, t, without_repeats);
    if (!is_var(t))
        return t;
    for (size_t i = 0; i < l->count; i++)
        if (l->seen[i] == t)
            return defer(l, t);
    return l->seen[l->count++] = t;
}

void linearise_head(machine *m, cell *head, cell *body)
{
    lineariser l = {.m = m, .body = *body};
    cell t = deref(*head);
    if (is_compound(t))
        *head = map_arguments(&l, t, term_size(t) <= SMALL_TERM ? without_repeats : defer);
    *body = l.body;
}
