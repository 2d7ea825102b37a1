/* wam/database/cursor.c: choosing an index for a call, and walking the clauses that it gives. */
#include "wam/database/cursor.h"

#include "wam/code/routines.h"
#include "wam/database/index.h"

enum {
    FEW_CLAUSES = 8, /* no index is made to avoid looking at this many */
    INDEXED_ARGS = 16,
    INDEXED_INNER_ARGS = 4,
    MOST_DEEP_INDEXES = 4,
};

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
