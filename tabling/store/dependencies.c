/* tabling/store/dependencies.c: an edge belongs to its user, and is also in a list of the vertex
 * that is used, until that goes. */
#include "tabling/store/dependencies.h"

#include "tabling/state.h"

enum { USER, USED, END_COUNT };

typedef struct edge {
    cell ends[END_COUNT];
    struct edge *next_use;
    struct edge *next_user, **link; /* `link` is null once the used vertex has let go of it */
} edge;

vertex *vertex_of(machine *m, table *t)
{
    if (!t->vertex) {
        t->vertex = space_take(m, sizeof(vertex));
        *t->vertex = (vertex){.table = t};
    }
    return t->vertex;
}

void add_dependency(machine *m, vertex *user, vertex *used)
{
    item_set *edges = &m->tabling->dependencies.edges;
    cell ends[END_COUNT] = {(cell)user, (cell)used};
    uint32_t hash = hash_words(ends, END_COUNT);
    if (find_item(edges, hash, offsetof(edge, ends), ends, END_COUNT))
        return;
    reserve_item(m, edges);
    edge *e = space_take(m, sizeof *e);
    *e = (edge){{ends[USER], ends[USED]}, user->uses, used->users, &used->users};
    if (used->users)
        used->users->link = &e->next_user;
    user->uses = used->users = e;
    put_item(edges, hash, e);
}

static void detach(machine *m, edge *e)
{
    *e->link = e->next_user;
    if (e->next_user)
        e->next_user->link = e->link;
    e->link = NULL;
    remove_item(m, &m->tabling->dependencies.edges, hash_words(e->ends, END_COUNT), e);
}

void make_stale(machine *m, vertex *v)
{
    dependency_graph *graph = &m->tabling->dependencies;
    v->table = NULL;
    v->next_stale = graph->stale;
    graph->stale = v;
}

static void drop_users(machine *m, vertex *used)
{
    while (used->users) {
        const vertex *user = (const vertex *)used->users->ends[USER];
        detach(m, used->users);
        if (user->table)
            drop_table_alone(m, user->table);
    }
}

static void free_vertex(machine *m, vertex *v)
{
    for (edge *e = v->uses, *next; e; e = next) {
        next = e->next_use;
        if (e->link)
            detach(m, e);
        space_give(m, e, sizeof *e);
    }
    space_give(m, v, sizeof *v);
}

void drop_stale_dependents(machine *m)
{
    dependency_graph *graph = &m->tabling->dependencies;
    for (vertex *v; (v = graph->stale);) {
        graph->stale = v->next_stale;
        drop_users(m, v);
        free_vertex(m, v);
    }
}

void drop_dependents(machine *m, vertex *used)
{
    drop_users(m, used);
    drop_stale_dependents(m);
}
