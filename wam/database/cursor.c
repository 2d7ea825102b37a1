/* wam/database/cursor.c: choosing an index for a call. */
#include "wam/database/cursor.h"

#include "wam/database/index.h"

enum {
    FEW_CLAUSES = 8, /* no index is made to avoid looking at this many */
    INDEXED_ARGS = 16,
    INDEXED_INNER_ARGS = 4,
    MOST_DEEP_INDEXES = 4,
};

typedef struct {
    machine *m;
    clause_cursor *cursor;
    const cell *args;
    size_t count; /* of the arguments that may be indexed */
    clause_index *best;
    size_t fewest;        /* the clauses that it leaves to look at */
    index_view deep_view; /* its `arg` is 0 until the call's deep key has been computed */
    cell deep_key;
} index_search;

/* Moves the cursor to this index if it is the best so far. */
INLINE void look_up(index_search *s, clause_index *index, cell key)
{
    bucket *keyed = find_bucket(index, key), *unkeyed = &index->unkeyed;
    if (keyed->count + unkeyed->count < s->fewest) {
        s->fewest = keyed->count + unkeyed->count;
        s->best = index;
        s->cursor->keyed = first_alive(&keyed->clauses);
        s->cursor->unkeyed = first_alive(&unkeyed->clauses);
    }
}

static void consider(index_search *s, index_view view, cell key)
{
    if (key == NO_KEY)
        return;
    clause_index **place = place_of_index(s->cursor->owner, view);
    if (*place || (*place = make_index(s->m, s->cursor->owner, view)))
        look_up(s, *place, key);
}

static void need_deep_key(index_search *s)
{
    if (s->deep_view.arg == 0) {
        s->deep_view = (index_view){.kind = ARGS_IN_DEPTH, .arg = s->count};
        s->deep_key = deep_key_of_call(s->args, s->count, &s->deep_view.holes);
    }
}

/* A deep key is dear, so none is computed for clauses that have proved to be mostly variables. */
static void consider_in_depth(index_search *s)
{
    size_t made = 0, useless = 0;
    for (const clause_index *index = s->cursor->owner->indexes; index; index = index->next) {
        made += index->view.kind == ARGS_IN_DEPTH;
        useless += index->view.kind == ARGS_IN_DEPTH && 2 * index->unkeyed.count >= s->fewest;
    }
    if (made > 0 && useless == made)
        return;
    need_deep_key(s);
    if (made < MOST_DEEP_INDEXES || *place_of_index(s->cursor->owner, s->deep_view))
        consider(s, s->deep_view, s->deep_key);
}

static __attribute__((noinline)) void search_indexes(index_search *s)
{
    for (size_t i = 0; i < s->count && s->fewest > FEW_CLAUSES; i++)
        consider(s, (index_view){TOP_OF_ARG, i, 0, 0}, key_of(deref(s->args[i])));
    if (s->fewest > FEW_CLAUSES)
        consider_in_depth(s);
    for (size_t i = 0; i < s->count && s->fewest > FEW_CLAUSES; i++) {
        cell t = deref(s->args[i]);
        size_t arity = is_compound(t) ? functor_arity(functor_of(t)) : 0;
        for (size_t j = 0; j < arity && j < INDEXED_INNER_ARGS && s->fewest > FEW_CLAUSES; j++)
            consider(s, (index_view){INNER_ARG, i, j, 0}, key_of(arg_of(t, j)));
    }
}

/* Returns whether no other index need be tried: this one leaves few clauses, or has looked at all
 * that the call has bound. */
INLINE bool try_favourite(index_search *s, clause_index *index)
{
    if (index->view.kind == ARGS_IN_DEPTH) {
        need_deep_key(s);
        index = *place_of_index(s->cursor->owner, s->deep_view);
        if (s->deep_key == NO_KEY || !index)
            return false;
        look_up(s, index, s->deep_key);
        return index->unkeyed.count <= FEW_CLAUSES;
    }
    cell t = deref(s->args[index->view.arg]);
    bool is_all = s->cursor->filter_count == 1 && !is_compound(t);
    if (index->view.kind == INNER_ARG) {
        if (!is_compound(t) || functor_arity(functor_of(t)) <= index->view.inner)
            return false;
        t = arg_of(t, index->view.inner);
    }
    if (is_var(t))
        return false;
    look_up(s, index, key_of(t));
    return s->fewest <= FEW_CLAUSES || is_all;
}

/* False if no index will do. */
INLINE bool choose_index(machine *m, clause_cursor *cursor, const cell *args)
{
    size_t arity = functor_arity(cursor->owner->functor);
    index_search s = {m, cursor, args, arity < INDEXED_ARGS ? arity : INDEXED_ARGS,
                      .fewest = SIZE_MAX};
    uint32_t bound = 0;
    for (size_t i = 0; i < cursor->filter_count; i++)
        bound |= UINT32_C(1) << cursor->filters[i].arg % 32;
    clause_index *favourite = cursor->owner->indexes;
    while (favourite && favourite->favourite_of != bound)
        favourite = favourite->next;
    if (favourite && try_favourite(&s, favourite))
        return true;
    search_indexes(&s);
    if (favourite)
        favourite->favourite_of = 0;
    if (s.best)
        s.best->favourite_of = bound;
    return s.best;
}

void cursor_open(machine *m, clause_cursor *cursor, predicate *p, const cell *args)
{
    cursor->owner = p;
    cursor->generation = m->generation;
    cursor->unkeyed = NULL;
    set_filters(cursor, args);
    if (p->clause_count <= FEW_CLAUSES || cursor->filter_count == 0 ||
        !choose_index(m, cursor, args))
        cursor->keyed = first_alive(&p->clauses);
    cursor->keyed = first_match(cursor, cursor->keyed);
    cursor->unkeyed = first_match(cursor, cursor->unkeyed);
}

bool may_be_visited(const machine *m, const clause *c)
{
    const open_cursors *open = &c->owner->cursors;
    return c->born <= open->older ||
           (c->born <= open->generation && c != open->passed && newest_is_open(m, c->owner));
}
