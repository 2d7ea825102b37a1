/* gc/roots.c: reading the roots between collections. */
#include "gc/roots.h"

#include "gc/root_walk.h"

typedef struct {
    cell_visitor *visit;
    void *data;
} reader;

static void read_root(void *data, cell *root)
{
    const reader *r = data;
    r->visit(*root, r->data);
}

static void pass_over(void *data, cell *root)
{
}

void visit_roots(machine *m, size_t arity, cell_visitor *visit, void *data)
{
    walk_stacks(m, arity, (walk_plan){.stamp = STAMP_MARKED}, read_root, &(reader){visit, data});
    clear_stamps(m);
    for (const trail_entry *e = trail_base(m); e < m->TR; e++)
        visit(e->old, data);
}

void clear_stamps(machine *m)
{
    walk_stacks(m, 0, (walk_plan){.stamp = STAMP_NONE}, pass_over, NULL);
}
