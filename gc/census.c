/* gc/census.c: marking by pointer reversal, while counting what each root adds. The marks are then
 * cleared, and the heap is as it was. */
#include "gc/census.h"

#include "gc/mark/reversal.h"
#include "gc/root_walk.h"
#include "gc/roots.h"
#include "wam/code/block.h"
#include "wam/code/routines.h"
#include "wam/database/cursor.h"
#include "wam/memory/raise.h"
#include "wam/memory/scratch.h"

enum { FIRST_ROWS = 64, CALLERS_TRIED = 16 };

typedef struct {
    machine *m;
    tracer tracer;
    heap_census census;
    bool short_of_memory; /* the walk has to be finished before anything can be raised */
} counter;

INLINE census_row *find_row(const census_table *table, const census_key *key)
{
    uint64_t hash = key->number ^ (uintptr_t)key->place ^ (uintptr_t)key->caller << 7;
    size_t i = (hash ^ hash >> 32) * UINT64_C(0x9E3779B97F4A7C15) >> 32;
    for (;; i++) {
        census_row *row = &table->rows[i & (table->capacity - 1)];
        if (row->count == 0 || (row->key.number == key->number && row->key.place == key->place &&
                                row->key.caller == key->caller && row->key.kind == key->kind))
            return row;
    }
}

static void grow_table(machine *m, void *data)
{
    census_table *table = data, larger = *table;
    larger.capacity = table->capacity ? 2 * table->capacity : FIRST_ROWS;
    larger.rows = scratch_alloc(m, larger.capacity * sizeof(census_row));
    memset(larger.rows, 0, larger.capacity * sizeof(census_row));
    for (size_t i = 0; i < table->capacity; i++)
        if (table->rows[i].count)
            *find_row(&larger, &table->rows[i].key) = table->rows[i];
    *table = larger;
}

INLINE void add_to_row(counter *k, census_table *table, census_key key, size_t cells, cell example)
{
    if (UNLIKELY(2 * table->used >= table->capacity) &&
        (k->short_of_memory = k->short_of_memory || !protect(k->m, grow_table, table)))
        return;
    census_row *row = find_row(table, &key);
    if (row->count++ == 0) {
        row->key = key;
        table->used++;
    }
    row->cells += cells;
    if (cells > row->example_cells) {
        row->example = example;
        row->example_cells = cells;
    }
}

INLINE uint64_t functor_key(cell term)
{
    if (is_struct(term))
        return *struct_of(term);
    return is_box(term) ? BOX_HEADER(header_kind(*box_of(term)), is_integer(term)) : tag_of(term);
}

static bool claim_to_count(void *state, cell term, position *node)
{
    counter *k = state;
    size_t before = k->tracer.live;
    bool needs_scan = claim(&k->tracer, term, node);
    if (k->tracer.live > before)
        add_to_row(k, &k->census.by_functor, (census_key){.number = functor_key(term)},
                   k->tracer.live - before, term);
    return needs_scan;
}

/* What one holder adds. */
typedef struct {
    size_t cells, most;
    cell example;
} holding;

static void hold(counter *k, holding *h, cell term)
{
    size_t before = k->tracer.live;
    position node;
    if (claim_to_count(k, term, &node))
        traverse_by_reversal(&k->tracer, node, claim_to_count, k);
    size_t cells = k->tracer.live - before;
    h->cells += cells;
    if (cells > h->most)
        *h = (holding){h->cells, cells, term};
}

static void add_holder(counter *k, census_key key, holding h)
{
    add_to_row(k, &k->census.by_holder, key, h.cells, h.example);
}

static void count_cells(counter *k, enum holder_kind kind, const cell *cells, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        holding h = {0};
        hold(k, &h, cells[i]);
        if (h.cells)
            add_holder(k, (census_key){kind, .number = i}, h);
    }
}

static const code *users_continuation(const machine *m, const frame *e, const code *continuation)
{
    for (size_t tried = 0; e && tried < CALLERS_TRIED; tried++, e = frame_parent(e)) {
        const code_block *block = block_of(continuation);
        if (block && !block->owner && !is_built_in_module(m, block->clause->owner->module))
            return continuation;
        continuation = e->continuation;
    }
    return NULL;
}

/* Each slot counts for itself, unless the environments belong to a choice point's holding. */
static void count_environments(counter *k, frame *e, const code *continuation, holding *of_choice)
{
    for (; e; continuation = e->continuation, e = frame_parent(e)) {
        live_iterator slots = live_begin(live_slots(continuation));
        for (size_t i; live_next(&slots, &i);) {
            holding h = {0};
            hold(k, of_choice ? of_choice : &h, e->y[i]);
            if (h.cells)
                add_holder(k,
                           (census_key){HELD_BY_SLOT, i, continuation,
                                        users_continuation(k->m, e, continuation)},
                           h);
        }
        if ((e->link & STAMP_MASK) == STAMP_MARKED)
            return;
        e->link |= STAMP_MARKED;
    }
}

/* Where the alternative is one of the machine's routines, the predicate's stub stands for it. */
static const void *place_of_choice(const machine *m, const choice *b)
{
    const routines *r = m->routines;
    const cell *end = b->args + choice_arity(b);
    const predicate *p = NULL;
    if (b->alternative == r->retry_clause)
        p = hidden_pointer(end[CURSOR_OWNER - CURSOR_CELLS]);
    else if (b->alternative == r->retry_builtin || b->alternative == r->retry_clause_builtin)
        p = hidden_pointer(end[-1]);
    return p ? p->stub.start : b->alternative;
}

static void count_choice_points(counter *k)
{
    const machine *m = k->m;
    const trail_entry *top = m->TR;
    for (const choice *b = m->B; b; top = b->TR, b = b->previous) {
        holding h = {0};
        for (size_t i = 0; i < choice_arity(b); i++)
            hold(k, &h, b->args[i]);
        count_environments(k, b->E, b->CP, &h);
        for (const trail_entry *e = b->TR; e < top; e++)
            hold(k, &h, e->old);
        add_holder(k,
                   (census_key){HELD_BY_CHOICE, 0, place_of_choice(m, b),
                                users_continuation(m, b->E, b->CP)},
                   h);
    }
}

heap_census take_census(machine *m, size_t arity)
{
    counter k = {
        m, .tracer = {.young = region_between(heap_base(m), m->H), .bits = m->collector->bits}};
    count_cells(&k, HELD_BY_PIN, m->pins.cells, m->pins.count);
    count_cells(&k, HELD_BY_REGISTER, m->x, arity);
    count_environments(&k, m->E, m->CP, NULL);
    count_choice_points(&k);
    clear_stamps(m);
    fill_bits(k.tracer.bits, heap_base(m), m->H, NEITHER_BIT);
    if (k.short_of_memory)
        memory_error(m);
    k.census.cells = k.tracer.live;
    return k.census;
}
