/* wam/database/cursor.h: finding the clauses of a predicate that may match a call.
 *
 * A call tries the top of each bound argument; if many clauses remain, all those arguments together
 * and in depth; and then each argument inside one. An index is made when a call first tries it. The
 * one that wins is tried first by the next call that binds the same arguments. */
#ifndef LUGE_WAM_DATABASE_CURSOR_H
#define LUGE_WAM_DATABASE_CURSOR_H

#include "wam/code/routines.h"
#include "wam/database/database.h"
#include "wam/database/key.h"

enum { FILTERED_ARGS = 4 };

/* A place in a predicate's clauses. Those with the call's key and those with a variable in its
 * place are on two chains; each node is at the next clause to be tried, or null. */
typedef struct {
    predicate *owner;
    chain_node *keyed, *unkeyed;
    uint64_t generation;
    const clause *passed; /* what cursor_next returned last */

    /* The keys of some of the bound arguments, which a clause must not clash with. */
    size_t filter_count;
    struct {
        size_t arg;
        cell key;
    } filters[FILTERED_ARGS];
} clause_cursor;

/* How a cursor lies in a choice point. */
enum { CURSOR_OWNER, CURSOR_KEYED, CURSOR_UNKEYED, CURSOR_GENERATION, CURSOR_CELLS };

void cursor_open(machine *m, clause_cursor *cursor, predicate *p, const cell *args);

/* False only if no saved cursor can come to this clause. */
bool may_be_visited(const machine *m, const clause *c);

/* The rest is in line because it is all that stands between one answer and the next. */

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

INLINE int64_t clause_rank(const chain_node *node)
{
    return node->clause->at_front ? -(int64_t)node->clause->born : (int64_t)node->clause->born;
}

/* Returns the next clause, or null, and looks ahead to the one after it. */
INLINE clause *cursor_next(clause_cursor *cursor)
{
    const chain_node *node = cursor->keyed;
    if (UNLIKELY(cursor->unkeyed) && (!node || clause_rank(cursor->unkeyed) < clause_rank(node))) {
        node = cursor->unkeyed;
        cursor->unkeyed = first_match(cursor, node->next);
    } else if (node) {
        cursor->keyed = first_match(cursor, node->next);
    } else {
        return NULL;
    }
    cursor->passed = node->clause;
    return node->clause;
}

INLINE void cursor_save(const clause_cursor *cursor, cell *cells)
{
    cells[CURSOR_OWNER] = hide_pointer(cursor->owner);
    cells[CURSOR_KEYED] = hide_pointer(cursor->keyed);
    cells[CURSOR_UNKEYED] = hide_pointer(cursor->unkeyed);
    cells[CURSOR_GENERATION] = make_small_int((int64_t)cursor->generation);
}

INLINE void cursor_restore(clause_cursor *cursor, const cell *cells, const cell *args)
{
    cursor->owner = hidden_pointer(cells[CURSOR_OWNER]);
    cursor->keyed = hidden_pointer(cells[CURSOR_KEYED]);
    cursor->unkeyed = hidden_pointer(cells[CURSOR_UNKEYED]);
    cursor->generation = (uint64_t)small_int_value(cells[CURSOR_GENERATION]);
    cursor->passed = NULL;
    set_filters(cursor, args);
}

/* Cells of a later choice point may look like the cursor, but that errs on the safe side. */
INLINE bool newest_is_open(const machine *m, const predicate *p)
{
    const cell *cells = p->cursors.newest;
    return (uintptr_t)cells > (uintptr_t)m->B && cells[CURSOR_OWNER] == hide_pointer(p) &&
           cells[CURSOR_GENERATION] == make_small_int((int64_t)p->cursors.generation);
}

/* Must follow each save, once the cells are in the newest choice point. */
INLINE void cursor_note_saved(const machine *m, const clause_cursor *cursor, const cell *cells)
{
    open_cursors *open = &cursor->owner->cursors;
    if (open->newest != cells && open->generation > open->older && newest_is_open(m, cursor->owner))
        open->older = open->generation;
    *open = (open_cursors){cells, cursor->generation, cursor->passed, open->older};
}

INLINE bool cursor_has_more(const clause_cursor *cursor)
{
    return cursor->keyed || cursor->unkeyed;
}

#endif
