/* wam/index.c: hash indexes over clauses, and the cursors that walk them. */
#include "wam/index.h"

#include <stdlib.h>

#include "wam/key.h"
#include "wam/memory.h"
#include "wam/pool.h"
#include "wam/routines.h"

enum {
    FEW_CLAUSES = 8, /* no index is made to avoid looking at this many */
    INDEXED_ARGS = 16,
    INDEXED_INNER_ARGS = 4,
    MOST_DEEP_INDEXES = 4,
    LEAST_SLOTS = 16,
};

/* What an index looks at. */
typedef struct {
    enum { TOP_OF_ARG, INNER_ARG, ARGS_IN_DEPTH } kind;
    uint16_t arg;   /* for ARGS_IN_DEPTH, how many */
    uint16_t inner; /* which of the argument's own arguments */
    uint64_t holes; /* of a deep key */
} index_view;

typedef struct {
    cell key;
    chain clauses;
    size_t count;
} bucket;

/* A clause has a node in each of its predicate's first so many indexes, as siblings in order. */
typedef struct clause_index {
    struct clause_index *next;
    index_view view;
    bucket unkeyed;
    bucket *slots; /* open addressing */
    size_t used, mask;
} clause_index;

/* Chains */

static chain_node *first_alive(chain *list)
{
    while (list->first && list->first->clause->died != STILL_ALIVE)
        list->first = list->first->next;
    return list->first;
}

static void chain_add(chain *list, chain_node *node, bool at_front)
{
    node->next = at_front ? first_alive(list) : NULL;
    node->previous = node->next ? node->next->previous : list->last;
    if (node->previous)
        node->previous->next = node;
    *(node->next ? &node->next->previous : &list->last) = node;
    if (at_front || !list->first)
        list->first = node;
}

static void chain_remove(chain *list, const chain_node *node)
{
    if (list->first == node)
        list->first = node->next;
    if (node->previous)
        node->previous->next = node->next;
    *(node->next ? &node->next->previous : &list->last) = node->previous;
}

/* The hash table */

static bucket *find_bucket(const clause_index *index, cell key)
{
    size_t i = hash_key(key) & index->mask;
    while (index->slots[i].key != key && index->slots[i].key != NO_KEY)
        i = (i + 1) & index->mask;
    return &index->slots[i];
}

static size_t slots_for(size_t keys)
{
    size_t size = LEAST_SLOTS;
    while (4 * keys >= 3 * (size - 1))
        size *= 2;
    return size;
}

static bool resize_index(machine *m, clause_index *index, size_t size)
{
    bucket *old = index->slots, *slots = try_reallocate(m, NULL, size * sizeof *slots);
    size_t old_size = old ? index->mask + 1 : 0;
    if (!slots)
        return false;
    index->slots = memset(slots, 0, size * sizeof *slots);
    index->mask = size - 1;
    for (size_t i = 0; i < old_size; i++)
        if (old[i].key != NO_KEY)
            *find_bucket(index, old[i].key) = old[i];
    free(old);
    return true;
}

/* Moves later buckets back over the gap, so that no search ends there too soon. */
static void remove_bucket(machine *m, clause_index *index, bucket *emptied)
{
    size_t gap = (size_t)(emptied - index->slots), mask = index->mask;
    for (size_t i = (gap + 1) & mask; index->slots[i].key != NO_KEY; i = (i + 1) & mask) {
        if (((i - hash_key(index->slots[i].key)) & mask) >= ((i - gap) & mask)) {
            index->slots[gap] = index->slots[i];
            gap = i;
        }
    }
    index->slots[gap] = (bucket){0};
    if (--index->used < mask / 16 && mask >= 16 * LEAST_SLOTS)
        resize_index(m, index, (mask + 1) / 4);
}

/* Clauses in indexes */

static cell clause_key(const clause *c, index_view view)
{
    const cell *cells = clause_record(c)->cells;
    if (view.kind == ARGS_IN_DEPTH)
        return deep_key_of_head((uintptr_t)cells, clause_head_args(c), view.arg, view.holes);
    cell t = clause_head_args(c)[view.arg], key = key_from((uintptr_t)cells, t);
    if (view.kind == TOP_OF_ARG || key == NO_KEY)
        return key;
    if (!is_compound(t) || functor_arity(key) <= view.inner)
        return key; /* any key will do: no call that uses this index can match */
    return key_from((uintptr_t)cells, record_args(cells, t)[view.inner]);
}

static bool add_to_index(machine *m, clause_index *index, clause *c, bool at_front)
{
    if (4 * index->used >= 3 * index->mask && !resize_index(m, index, 2 * (index->mask + 1)))
        return false;
    chain_node *last = &c->node;
    chain_node *node = last->sibling ? pool_try_take(m, sizeof *node) : &c->keyed_node;
    if (!node)
        return false;
    *node = (chain_node){.clause = c};
    while (last->sibling)
        last = last->sibling;
    last->sibling = node;

    cell key = clause_key(c, index->view);
    bucket *b = key == NO_KEY ? &index->unkeyed : find_bucket(index, key);
    index->used += b->key != key;
    b->key = key;
    b->count++;
    chain_add(&b->clauses, node, at_front);
    return true;
}

/* Takes a clause out of `index` and those after it, given its node in the one before. */
static void remove_from_indexes(machine *m, clause_index *index, chain_node *before)
{
    for (chain_node *node = before->sibling, *next; node; node = next, index = index->next) {
        cell key = clause_key(node->clause, index->view);
        bucket *b = key == NO_KEY ? &index->unkeyed : find_bucket(index, key);
        chain_remove(&b->clauses, node);
        if (--b->count == 0 && key != NO_KEY)
            remove_bucket(m, index, b);
        next = node->sibling;
        if (node != &node->clause->keyed_node)
            pool_give(m, node, sizeof *node);
    }
    before->sibling = NULL;
}

bool link_clause(machine *m, clause *c)
{
    predicate *p = c->owner;
    for (clause_index *index = p->indexes; index; index = index->next) {
        if (!add_to_index(m, index, c, c->at_front)) {
            remove_from_indexes(m, p->indexes, &c->node);
            return false;
        }
    }
    chain_add(&p->clauses, &c->node, c->at_front);
    return true;
}

void unlink_clause(machine *m, clause *c)
{
    remove_from_indexes(m, c->owner->indexes, &c->node);
    chain_remove(&c->owner->clauses, &c->node);
    c->unlinked = true;
}

static void free_index(clause_index *index)
{
    free(index->slots);
    free(index);
}

void free_indexes(predicate *p)
{
    for (clause_index *index = p->indexes, *next; index; index = next) {
        next = index->next;
        free_index(index);
    }
    p->indexes = NULL;
}

/* Takes the clauses before `end` out of an index that could not be finished. */
static void abandon_index(machine *m, const predicate *p, clause_index *index, const clause *end)
{
    for (clause *c = first_clause(p); c != end; c = next_clause(c)) {
        chain_node *before = &c->node;
        while (before->sibling->sibling)
            before = before->sibling;
        remove_from_indexes(m, index, before);
    }
    free_index(index);
}

/* Returns null if memory is short, and the call then does without. */
static clause_index *make_index(machine *m, const predicate *p, index_view view)
{
    clause_index *index = try_reallocate(m, NULL, sizeof *index);
    if (!index)
        return NULL;
    *index = (clause_index){.view = view};
    clause *c = first_clause(p);
    if (resize_index(m, index, slots_for(p->clause_count)))
        while (c && add_to_index(m, index, c, false))
            c = next_clause(c);
    if (!c) {
        if (slots_for(index->used) < index->mask)
            resize_index(m, index, slots_for(index->used));
        return index;
    }
    abandon_index(m, p, index, c);
    return NULL;
}

/* Where the index is in the predicate's list, or where it would go. */
INLINE clause_index **place_of_index(predicate *p, index_view view)
{
    clause_index **place = &p->indexes;
    while (*place && memcmp(&(*place)->view, &view, sizeof view) != 0)
        place = &(*place)->next;
    return place;
}

/* Cursors */

/* Moves the cursor to this index if that leaves fewer clauses than `*fewest` to look at. */
INLINE void consider(machine *m, clause_cursor *cursor, index_view view, cell key, size_t *fewest)
{
    if (key == NO_KEY)
        return;
    clause_index **place = place_of_index(cursor->owner, view);
    if (!*place && !(*place = make_index(m, cursor->owner, view)))
        return;
    bucket *keyed = find_bucket(*place, key), *unkeyed = &(*place)->unkeyed;
    if (keyed->count + unkeyed->count < *fewest) {
        *fewest = keyed->count + unkeyed->count;
        cursor->keyed = first_alive(&keyed->clauses);
        cursor->unkeyed = first_alive(&unkeyed->clauses);
    }
}

/* A deep key is dear, so none is computed for clauses that have proved to be mostly variables. */
static void consider_in_depth(machine *m, clause_cursor *cursor, const cell *args, size_t count,
                              size_t *fewest)
{
    size_t made = 0, useless = 0;
    for (const clause_index *index = cursor->owner->indexes; index; index = index->next) {
        made += index->view.kind == ARGS_IN_DEPTH;
        useless += index->view.kind == ARGS_IN_DEPTH && 2 * index->unkeyed.count >= *fewest;
    }
    if (made > 0 && useless == made)
        return;
    index_view view = {.kind = ARGS_IN_DEPTH, .arg = count};
    cell key = deep_key_of_call(args, count, &view.holes);
    if (made < MOST_DEEP_INDEXES || *place_of_index(cursor->owner, view))
        consider(m, cursor, view, key, fewest);
}

/* For when no argument tells the clauses apart by its top alone. */
static void look_deeper(machine *m, clause_cursor *cursor, const cell *args, size_t count,
                        size_t fewest)
{
    consider_in_depth(m, cursor, args, count, &fewest);
    for (size_t i = 0; i < count && fewest > FEW_CLAUSES; i++) {
        cell t = deref(args[i]);
        size_t inner_count = is_compound(t) ? functor_arity(functor_of(t)) : 0;
        for (size_t j = 0; j < inner_count && j < INDEXED_INNER_ARGS && fewest > FEW_CLAUSES; j++)
            consider(m, cursor, (index_view){INNER_ARG, i, j, 0}, key_of(arg_of(t, j)), &fewest);
    }
}

static void choose_index(machine *m, clause_cursor *cursor, const cell *args)
{
    size_t arity = functor_arity(cursor->owner->functor), fewest = SIZE_MAX;
    size_t count = arity < INDEXED_ARGS ? arity : INDEXED_ARGS;
    for (size_t i = 0; i < count && fewest > FEW_CLAUSES; i++)
        consider(m, cursor, (index_view){TOP_OF_ARG, i, 0, 0}, key_of(deref(args[i])), &fewest);
    if (fewest > FEW_CLAUSES)
        look_deeper(m, cursor, args, count, fewest);
}

INLINE void set_filters(clause_cursor *cursor, const cell *args)
{
    size_t arity = functor_arity(cursor->owner->functor), count = 0;
    for (size_t i = 0; i < arity && count < FILTERED_ARGS; i++) {
        cell t = deref(args[i]);
        if (!is_var(t)) {
            cursor->filters[count].arg = i;
            cursor->filters[count++].key = key_of(t);
        }
    }
    cursor->filter_count = count;
}

INLINE bool may_match(const clause_cursor *cursor, const clause *c)
{
    if (c->born > cursor->generation || c->died <= cursor->generation)
        return false;
    for (size_t i = 0; i < cursor->filter_count; i++) {
        cell t = clause_head_args(c)[cursor->filters[i].arg], key = cursor->filters[i].key;
        if (t != key && !is_var(t) && key_from((uintptr_t)clause_record(c)->cells, t) != key)
            return false;
    }
    return true;
}

INLINE chain_node *first_match(const clause_cursor *cursor, chain_node *node)
{
    while (node && !may_match(cursor, node->clause))
        node = node->next;
    return node;
}

void cursor_open(machine *m, clause_cursor *cursor, predicate *p, const cell *args)
{
    cursor->owner = p;
    cursor->generation = m->generation;
    cursor->keyed = first_alive(&p->clauses);
    cursor->unkeyed = NULL;
    set_filters(cursor, args);
    if (p->clause_count > FEW_CLAUSES && cursor->filter_count > 0)
        choose_index(m, cursor, args);
    cursor->keyed = first_match(cursor, cursor->keyed);
    cursor->unkeyed = first_match(cursor, cursor->unkeyed);
}

static int64_t rank(const chain_node *node)
{
    return node->clause->at_front ? -(int64_t)node->clause->born : (int64_t)node->clause->born;
}

clause *cursor_next(clause_cursor *cursor)
{
    chain_node **next = &cursor->keyed;
    if (cursor->unkeyed && (!cursor->keyed || rank(cursor->unkeyed) < rank(cursor->keyed)))
        next = &cursor->unkeyed;
    const chain_node *node = *next;
    if (!node)
        return NULL;
    *next = first_match(cursor, node->next);
    cursor->passed = node->clause;
    return node->clause;
}

void cursor_save(const clause_cursor *cursor, cell *cells)
{
    cells[CURSOR_OWNER] = hide_pointer(cursor->owner);
    cells[CURSOR_KEYED] = hide_pointer(cursor->keyed);
    cells[CURSOR_UNKEYED] = hide_pointer(cursor->unkeyed);
    cells[CURSOR_GENERATION] = make_small_int((int64_t)cursor->generation);
}

void cursor_restore(clause_cursor *cursor, const cell *cells, const cell *args)
{
    cursor->owner = hidden_pointer(cells[CURSOR_OWNER]);
    cursor->keyed = hidden_pointer(cells[CURSOR_KEYED]);
    cursor->unkeyed = hidden_pointer(cells[CURSOR_UNKEYED]);
    cursor->generation = (uint64_t)small_int_value(cells[CURSOR_GENERATION]);
    set_filters(cursor, args);
}

/* Cells of a later choice point may look like the cursor, but that errs on the safe side. */
INLINE bool newest_is_open(const machine *m, const predicate *p)
{
    const cell *cells = p->cursors.newest;
    return (uintptr_t)cells > (uintptr_t)m->B && cells[CURSOR_OWNER] == hide_pointer(p) &&
           cells[CURSOR_GENERATION] == make_small_int((int64_t)p->cursors.generation);
}

void cursor_note_saved(const machine *m, const clause_cursor *cursor, const cell *cells)
{
    open_cursors *open = &cursor->owner->cursors;
    if (open->newest != cells && open->generation > open->older && newest_is_open(m, cursor->owner))
        open->older = open->generation;
    *open = (open_cursors){cells, cursor->generation, cursor->passed, open->older};
}

bool may_be_visited(const machine *m, const clause *c)
{
    const open_cursors *open = &c->owner->cursors;
    return c->born <= open->older ||
           (c->born <= open->generation && c != open->passed && newest_is_open(m, c->owner));
}
