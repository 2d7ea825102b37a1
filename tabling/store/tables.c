/* tabling/store/tables.c: making tables, growing them, and dropping them. */
#include "tabling/store/tables.h"

#include "tabling/state.h"
#include "tabling/store/words.h"
#include "wam/database/module.h"
#include "wam/database/predicate.h"
#include "wam/terms/heap.h"

static size_t table_bytes(const declaration *d, size_t width)
{
    return sizeof(table) + (d->key_size + width) * sizeof(cell);
}

static size_t row_bytes(const table *t, size_t rows)
{
    return rows * t->width * sizeof(cell);
}

static bool has_own_rows(const table *t)
{
    return t->capacity > 1;
}

table *new_table(machine *m, declaration *d, uint32_t hash, const cell *key, size_t width)
{
    reserve_item(m, &d->tables);
    table *t = space_take(m, table_bytes(d, width));
    *t = (table){.declaration = d,
                 .rows = t->key + d->key_size,
                 .capacity = 1,
                 .width = width,
                 .is_simple = d->value_count == 0};
    for (size_t i = 0; i < d->key_size; i++)
        t->key[i] = key[i];
    put_item(&d->tables, hash, t);
    m->tabling->tables.count++;
    return t;
}

/* The truth values come behind the rows, in the same block. */
static size_t block_bytes(const table *t, size_t capacity, bool with_truth)
{
    return row_bytes(t, capacity) + (with_truth ? capacity : 0);
}

static void resize_rows(machine *m, table *t, size_t capacity, bool with_truth)
{
    size_t old_size = has_own_rows(t) ? block_bytes(t, t->capacity, t->truth) : 0;
    cell *rows = space_grow(m, has_own_rows(t) ? t->rows : NULL, old_size,
                            block_bytes(t, capacity, with_truth));
    if (!has_own_rows(t))
        memcpy(rows, t->rows, row_bytes(t, t->count));
    if (with_truth) {
        uint8_t *truth = (uint8_t *)rows + row_bytes(t, capacity);
        size_t kept = t->truth ? t->count : 0;
        memmove(truth, (uint8_t *)rows + row_bytes(t, t->capacity), kept);
        memset(truth + kept, ANSWER_TRUE, capacity - kept);
        t->truth = truth;
        t->is_simple = false;
    }
    t->rows = rows;
    t->capacity = (uint32_t)capacity;
}

void grow_table(machine *m, table *t)
{
    if (t->capacity >= 1 << 30)
        table_space_error(m);
    resize_rows(m, t, has_own_rows(t) ? 2 * t->capacity : 4, t->truth);
}

void set_truth(machine *m, table *t, size_t row, enum truth truth)
{
    if (!t->truth && truth != ANSWER_TRUE)
        resize_rows(m, t, has_own_rows(t) ? t->capacity : 2, true);
    if (t->truth)
        t->truth[row] = truth;
    t->proved |= truth == ANSWER_TRUE;
}

void compact_table(machine *m, table *t)
{
    uint32_t kept = 0;
    for (uint32_t row = 0; row < t->count; row++) {
        if (t->truth[row] != ANSWER_FALSE) {
            memmove(row_of(t, kept), row_of(t, row), row_bytes(t, 1));
            t->truth[kept++] = t->truth[row];
        }
    }
    m->tabling->tables.answers -= t->count - kept;
    note_lost_words(m, 0);
    t->count = kept;
}

cell goal_with_answer(machine *m, const table *t, const cell *answer)
{
    const declaration *d = t->declaration;
    cell functor = d->predicate->functor;
    cell head = d->arity > 0 ? make_unfilled(m, functor) : functor_name(functor);
    const cell *key = t->key, *value = answer + index_width(t);
    begin_terms_with(m, answer, index_width(t));
    for (size_t i = 0; i < d->arity; i++)
        args_of(head)[i] = d->modes[i].mode == MODE_INDEX ? term_of(m, *key++) : *value++;
    return make_term(m, ATOM(colon), d->predicate->module->name, head);
}

cell table_goal(machine *m, const table *t, uint32_t row)
{
    cell *answer = heap_alloc(m, t->width);
    begin_terms(m);
    for (size_t i = 0; i < t->width; i++)
        answer[i] = row == NO_ROW ? make_var(m) : term_of(m, row_of(t, row)[i]);
    return goal_with_answer(m, t, answer);
}

/* Dropping */

static table *table_being_read(const machine *m, const choice *b)
{
    bool reads = b->alternative == routine_start(&m->tabling->scheduler.read_table);
    return reads ? hidden_pointer(b->args[READER_SOURCE]) : NULL;
}

static void retire(machine *m, table *t)
{
    struct tabling *s = m->tabling;
    if (t->vertex)
        make_stale(m, t->vertex);
    t->next_retired = s->tables.retired;
    s->tables.retired = t;
    s->tables.until_freeing -= (ptrdiff_t)(1 + t->count);
    if (s->tables.until_freeing < 0)
        s->untidy = true;
}

void drop_table_alone(machine *m, table *t)
{
    declaration *d = t->declaration;
    t->doomed = true;
    if (is_complete(t)) {
        remove_item(m, &d->tables, hash_words(t->key, d->key_size), t);
        retire(m, t);
    }
}

void drop_table(machine *m, table *t)
{
    drop_table_alone(m, t);
    drop_stale_dependents(m);
}

static void free_table(machine *m, table *t)
{
    table_store *store = &m->tabling->tables;
    size_t size = table_bytes(t->declaration, t->width);
    m->tabling->untidy |= --store->count == 0;
    store->answers -= t->count;
    note_lost_words(m, (size + row_bytes(t, t->count)) / sizeof(cell));
    if (has_own_rows(t))
        space_give(m, t->rows, block_bytes(t, t->capacity, t->truth));
    space_give(m, t, size);
}

/* Returns the number of choice points. */
static size_t mark_tables_in_use(machine *m)
{
    size_t count = 0;
    for (const choice *b = m->B; b; b = b->previous, count++) {
        table *t = table_being_read(m, b);
        if (t && t->doomed)
            t->in_use = true;
    }
    return count;
}

void free_retired_tables(machine *m)
{
    table_store *store = &m->tabling->tables;
    size_t work = store->retired ? mark_tables_in_use(m) : 0;
    for (table **place = &store->retired, *t; (t = *place);) {
        if (t->in_use) {
            t->in_use = false;
            place = &t->next_retired;
        } else {
            *place = t->next_retired;
            free_table(m, t);
        }
    }
    store->until_freeing = (ptrdiff_t)(work / 16);
}

typedef struct {
    bool everything;
    bool unread; /* no choice point is reading a table */
} dropping;

/* Freeing a table while it is in the cache saves coming back to it. */
static bool stays(machine *m, void *item, void *data)
{
    const dropping *how = data;
    table *t = item;
    t->doomed |= how->everything;
    if (!t->doomed || !is_complete(t))
        return true;
    if (how->unread && !t->vertex)
        free_table(m, t);
    else
        retire(m, t);
    return false;
}

/* Says yes rather than look at more choice points than it is worth. */
static bool may_be_read(const machine *m, size_t most_choices)
{
    for (const choice *b = m->B; b; b = b->previous)
        if (most_choices-- == 0 || table_being_read(m, b))
            return true;
    return false;
}

void drop_tables(machine *m, declaration *d, bool everything)
{
    dropping how = {everything, !may_be_read(m, d->tables.count)};
    keep_items(m, &d->tables, stays, &how);
    drop_stale_dependents(m);
}

static void visit_words_of(const table *t, image_visitor *visit, void *data)
{
    visit(t->key, t->declaration->key_size, data);
    visit(t->rows, (size_t)t->count * t->width, data);
}

void visit_table_words(machine *m, image_visitor *visit, void *data)
{
    const table_store *store = &m->tabling->tables;
    for (const declaration *d = store->declarations; d; d = d->older) {
        size_t place = 0;
        for (const table *t; (t = next_item(&d->tables, &place));)
            visit_words_of(t, visit, data);
    }
    for (const table *t = store->retired; t; t = t->next_retired)
        visit_words_of(t, visit, data);
}
