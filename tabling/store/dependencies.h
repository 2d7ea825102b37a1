/* tabling/store/dependencies.h: which incremental tables have called which, and which dynamic
 * predicates. A table is dropped with anything that it has used, and made again at its next call.
 */
#ifndef LUGE_TABLING_STORE_DEPENDENCIES_H
#define LUGE_TABLING_STORE_DEPENDENCIES_H

#include "tabling/store/item_set.h"

typedef struct vertex {
    struct table *table; /* null for a predicate's clauses, and once it is stale */
    struct edge *users, *uses;
    struct vertex *next_stale;
} vertex;

typedef struct {
    item_set edges;
    vertex *stale; /* of the retired tables whose users have yet to be dropped */
} dependency_graph;

/* The vertex of an incremental table, made if need be. */
vertex *vertex_of(machine *m, struct table *t);

void add_dependency(machine *m, vertex *user, vertex *used);

/* None of these raises. */
void make_stale(machine *m, vertex *v);
void drop_stale_dependents(machine *m);
void drop_dependents(machine *m, vertex *used);

#endif
