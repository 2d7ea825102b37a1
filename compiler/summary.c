/* compiler/summary.c: reading the start of a clause, and sorting clauses by it. */
#include "compiler/summary.h"

#include <stdlib.h>

#include "wam/database/database.h"
#include "wam/database/key.h"
#include "wam/terms/unify.h"

static cell next_goal(cell *body)
{
    cell first = *body;
    bool has_more = has_functor(first, FUNCTOR(comma, 2));
    *body = has_more ? arg_of(first, 1) : ATOM(true);
    return has_more ? arg_of(first, 0) : first;
}

/* The leading unifications are simply done, on this private copy. */
summary summarise(machine *m, clause *c)
{
    summary s = {.clause = c, .code = (label)clause_code(m, c)};
    cell body, first;
    s.guarded = c->code->guarded;

    load_clause(m, c, &s.head, &body);
    while (has_functor(first = next_goal(&body), FUNCTOR(equals, 2)))
        unify(m, arg_of(first, 0), arg_of(first, 1));
    for (; s.test_count < MAX_TESTS && tested_types(functor_of(first)); first = next_goal(&body))
        s.type_tests[s.test_count++] = first;
    s.comparison = number_outcomes(functor_of(first)) ? first : NO_TERM;
    return s;
}

cell pattern_at(const summary *s, path at)
{
    cell t = s->head;
    for (int i = 0; i < at.length; i++) {
        if (!is_compound(t) || at.steps[i] >= functor_arity(functor_of(t)))
            return NO_TERM;
        t = arg_of(t, at.steps[i]);
    }
    return t;
}

cell key_at(const summary *s, path at)
{
    return key_of(pattern_at(s, at));
}

uint32_t types_at(const summary *s, path at)
{
    cell t = pattern_at(s, at);
    uint32_t types = is_var(t) ? TYPE_ANY & ~TYPE_VARIABLE : type_of(t);
    for (size_t i = 0; i < s->test_count; i++)
        if (arg_of(s->type_tests[i], 0) == t)
            types &= tested_types(*struct_of(s->type_tests[i]));
    return types;
}

static int compare_keyed(const void *left, const void *right)
{
    const keyed_clause *a = left, *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->place > b->place) - (a->place < b->place);
}

grouping *group_by_key(machine *m, const summary *const *clauses, size_t count, path at)
{
    size_t size = sizeof(grouping) + count * (sizeof(keyed_clause) + sizeof(key_group));
    grouping *g = memset(scratch_alloc(m, size), 0, size);
    keyed_clause *end = g->sorted + count;
    g->groups = (key_group *)end;
    for (size_t i = 0; i < count; i++)
        g->sorted[i] = (keyed_clause){key_at(clauses[i], at), i};
    qsort(g->sorted, count, sizeof *g->sorted, compare_keyed);
    for (key_group run = {g->sorted, g->sorted}; run.next < end; run.next = run.end) {
        while (run.end < end && run.end->key == run.next->key)
            run.end++;
        if (run.next->key == NO_KEY) {
            g->unkeyed = run;
        } else if (run.next->key == FUNCTOR_LIST) {
            g->lists = run;
        } else {
            g->groups[run.next->place] = run;
            g->keys++;
        }
    }
    return g;
}
