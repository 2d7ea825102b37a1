/* wam/database/clause.c: reading stored clauses. */
#include "wam/database/clause.h"

static clause *alive_from(const chain_node *node)
{
    while (node && node->clause->died != STILL_ALIVE)
        node = node->next;
    return node ? node->clause : NULL;
}

clause *first_clause(const predicate *p)
{
    return alive_from(p->clauses.first);
}

clause *next_clause(const clause *c)
{
    return alive_from(c->node.next);
}

void load_clause(machine *m, const clause *c, cell *head, cell *body)
{
    cell term = record_load(m, clause_record(c));
    *head = c->is_rule ? arg_of(term, 0) : term;
    *body = c->is_rule ? arg_of(term, 1) : ATOM(true);
}
