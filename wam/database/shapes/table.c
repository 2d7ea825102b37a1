/* wam/database/shapes/table.c: a hash table of fixed size, in one allocation. */
#include "wam/database/shapes/table.h"

#include "wam/database/database.h"
#include "wam/database/key.h"
#include "wam/memory/allocate.h"

enum { MOST_SHAPES = 1024, MOST_NODES = 32 * MOST_SHAPES };

typedef struct shape_table {
    uint64_t first_serial;
    uint64_t
        paid_until; /* the count of calls by which the compiling so far will have been earned */
    size_t count, node_count;
    uint16_t buckets[MOST_SHAPES];
    known_shape shapes[MOST_SHAPES];
    cell nodes[MOST_NODES];
} shape_table;

static shape_table *make_table(machine *m)
{
    shape_table *table = allocate(m, sizeof *table);
    memset(table, 0, offsetof(shape_table, shapes));
    return m->database->shapes = table;
}

/* The table is consistent throughout, since erasing may raise. */
static void empty_table(machine *m, shape_table *table, const predicate *holder)
{
    table->first_serial += table->count;
    table->count = table->node_count = 0;
    memset(table->buckets, 0, sizeof table->buckets);
    for (clause *c = first_clause(holder); c; c = next_clause(c))
        erase_clause(m, c);
}

/* A token bucket. A shape that keeps coming back soon finds a token in it. */
static bool can_afford_shape(const machine *m, shape_table *table)
{
    enum { CALLS_PER_SHAPE = 1000, SHAPES_IN_ADVANCE = 100 };
    uint64_t now = inference_count(m);
    if (table->paid_until > now + (uint64_t)SHAPES_IN_ADVANCE * CALLS_PER_SHAPE)
        return false;
    table->paid_until = (table->paid_until > now ? table->paid_until : now) + CALLS_PER_SHAPE;
    return true;
}

static const known_shape *add_shape(shape_table *table, const shape *s, uint16_t *bucket)
{
    machine *m = s->m;
    predicate *holder = get_predicate(m, m->system, FUNCTOR(comma, 2));
    if (table->count == MOST_SHAPES || table->node_count + s->node_count > MOST_NODES)
        empty_table(m, table, holder);
    cell *H = m->H;
    known_shape *added = &table->shapes[table->count];
    *added = (known_shape){.clause = insert_clause(m, holder, clause_of_shape(s), ASSERT_LAST),
                           .module = s->module,
                           .module_name = s->module->name,
                           .serial = table->first_serial + table->count,
                           .first_node = (uint16_t)table->node_count,
                           .node_count = (uint16_t)s->node_count,
                           .leaf_count = (uint16_t)s->leaf_count,
                           .parameter_count = (uint16_t)s->parameter_count,
                           .same_bucket = *bucket};
    m->H = H;
    memcpy(table->nodes + table->node_count, s->nodes, s->node_count * sizeof(cell));
    table->node_count += s->node_count;
    *bucket = (uint16_t)++table->count;
    return added;
}

const known_shape *intern_shape(const shape *s, bool needed)
{
    shape_table *table = s->m->database->shapes ? s->m->database->shapes : make_table(s->m);
    uint16_t *bucket = &table->buckets[hash_key(s->hash) % MOST_SHAPES];
    for (size_t next = *bucket; next != 0; next = table->shapes[next - 1].same_bucket) {
        const known_shape *known = &table->shapes[next - 1];
        if (known->node_count == s->node_count && known->module == s->module &&
            known->module_name == s->module->name &&
            memcmp(table->nodes + known->first_node, s->nodes, s->node_count * sizeof(cell)) == 0)
            return known;
    }
    return needed || can_afford_shape(s->m, table) ? add_shape(table, s, bucket) : NULL;
}

const known_shape *shape_by_serial(const machine *m, uint64_t serial)
{
    const shape_table *table = m->database->shapes;
    return table && serial - table->first_serial < table->count
               ? &table->shapes[serial - table->first_serial]
               : NULL;
}
