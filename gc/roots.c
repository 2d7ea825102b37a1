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
    if (r->visit)
        r->visit(*root, r->data);
}

void visit_roots(machine *m, size_t arity, cell_visitor *visit, void *data)
{
    /* The second walk only takes the first one's stamps away. */
    reader readers[] = {{visit, data}, {0}};
    const uintptr_t stamps[] = {STAMP_MARKED, STAMP_NONE};
    for (size_t i = 0; i < COUNT_OF(readers); i++)
        walk_stacks(m, arity, (walk_plan){.stamp = stamps[i]}, read_root, &readers[i]);
    for (const trail_entry *e = trail_base(m); e < m->TR; e++)
        visit(e->old, data);
}
