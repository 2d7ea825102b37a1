/* tabling/store/nodes.c: making nodes, and freeing them by marking and sweeping. */
#include "tabling/store/nodes.h"

#include <stdlib.h>

#include "tabling/state.h"
#include "wam/memory/allocate.h"
#include "wam/objects/object.h"

static size_t cell_count(const node *n)
{
    cell first = n->cells[0];
    return 1 + (is_functor(first) ? functor_arity(first) : is_handle(first) ? 0 : box_words(first));
}

static size_t argument_count(const node *n)
{
    return is_functor(n->cells[0]) ? functor_arity(n->cells[0]) : 0;
}

static void count_handle(machine *m, cell handle, void (*change)(machine *m, const record *r))
{
    union {
        record record;
        cell room[2];
    } holder = {.room = {1, handle}};
    change(m, &holder.record);
}

static void note_garbage(machine *m, size_t bytes)
{
    struct tabling *s = m->tabling;
    s->nodes.until_sweep -= (ptrdiff_t)bytes;
    if (is_sweep_due(&s->nodes))
        s->untidy = true;
}

static node *new_node(machine *m, uint32_t hash, const cell *cells, size_t count)
{
    item_set *set = &m->tabling->nodes.set;
    size_t size = sizeof(node) + count * sizeof(cell), weight = 1;
    reserve_item(m, set);
    node *made = space_take(m, size);
    *made = (node){.ground = true};
    memcpy(made->cells, cells, count * sizeof(cell));
    for (size_t i = argument_count(made); i > 0; i--) {
        made->ground &= is_ground_word(cells[i]);
        weight += is_struct(cells[i]) ? node_of(cells[i])->weight : 0;
    }
    made->weight = weight < UINT16_MAX ? (uint16_t)weight : UINT16_MAX;
    made->flat = cells[0] == FUNCTOR_LIST && !is_struct(cells[1]) &&
                 (!is_struct(cells[2]) || node_of(cells[2])->flat);
    if (is_handle(cells[0]))
        count_handle(m, cells[0], retain_handles);
    put_item(set, hash, made);
    note_garbage(m, size);
    return made;
}

node *find_node(machine *m, const cell *cells, size_t count)
{
    uint32_t hash = hash_words(cells, count);
    node *found = find_item(&m->tabling->nodes.set, hash, offsetof(node, cells), cells, count);
    return found ? found : new_node(m, hash, cells, count);
}

void visit_nodes(machine *m, image_visitor *visit, void *data)
{
    size_t place = 0;
    for (const node *n; (n = next_item(&m->tabling->nodes.set, &place));)
        visit(n->cells, cell_count(n), data);
}

/* A word tends to hold more than its own size. */
void note_lost_words(machine *m, size_t count)
{
    m->tabling->nodes.has_garbage = true;
    note_garbage(m, 4 * count * sizeof(cell));
}

/* Sweeping */

typedef struct {
    const node **pending; /* has room for every node */
    size_t count;
    size_t work; /* the bytes that have been read */
} marker;

static void claim_words(marker *k, const cell *words, size_t count)
{
    k->work += (count + 2) * sizeof(cell);
    for (size_t i = 0; i < count; i++) {
        if (is_node_word(words[i]) && !node_of(words[i])->marked) {
            node_of(words[i])->marked = true;
            k->pending[k->count++] = node_of(words[i]);
        }
    }
}

static void mark_words(const cell *words, size_t count, void *data)
{
    marker *k = data;
    claim_words(k, words, count);
    while (k->count > 0) {
        const node *n = k->pending[--k->count];
        claim_words(k, n->cells + 1, argument_count(n));
    }
}

static bool survives(machine *m, void *item, void *unused)
{
    node *n = item;
    if (n->marked) {
        n->marked = false;
        return true;
    }
    if (is_handle(n->cells[0]))
        count_handle(m, n->cells[0], release_handles);
    space_give(m, n, sizeof *n + cell_count(n) * sizeof(cell));
    return false;
}

/* The next sweep is put off in proportion to this one's work, but comes before space runs out. */
static void plan_sweep(struct tabling *s, size_t work)
{
    enum { LEAST_INTERVAL = 2 << 20 };
    size_t interval = LEAST_INTERVAL + 4 * work;
    size_t room = s->space.limit > s->space.used ? s->space.limit - s->space.used : 0;
    if (interval > room / 2)
        interval = room / 2 > work / 8 ? room / 2 : work / 8;
    s->nodes.until_sweep = (ptrdiff_t)interval;
    s->nodes.has_garbage = false;
}

void sweep_nodes(machine *m, word_source *visit_words)
{
    struct tabling *s = m->tabling;
    marker k = {.work = s->space.used / 4};
    if (visit_words && s->nodes.set.count > 0) {
        k.pending = try_reallocate(m, NULL, s->nodes.set.count * sizeof(node *));
        if (!k.pending)
            return;
        visit_words(m, mark_words, &k);
        free(k.pending);
    }
    keep_items(m, &s->nodes.set, survives, NULL);
    plan_sweep(s, visit_words ? k.work : 0);
}
