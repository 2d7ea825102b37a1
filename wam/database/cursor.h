/* wam/database/cursor.h: finding the clauses of a predicate that may match a call.
 *
 * A call tries the top of each bound argument; if many clauses remain, all those arguments together
 * and in depth; and then each argument inside one. An index is made when a call first tries it. */
#ifndef LUGE_WAM_DATABASE_CURSOR_H
#define LUGE_WAM_DATABASE_CURSOR_H

#include "wam/database/database.h"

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
void cursor_save(const clause_cursor *cursor, cell *cells);
void cursor_restore(clause_cursor *cursor, const cell *cells, const cell *args);

/* Must follow each save, once the cells are in the newest choice point. */
void cursor_note_saved(const machine *m, const clause_cursor *cursor, const cell *cells);

/* False only if no saved cursor can come to this clause. */
bool may_be_visited(const machine *m, const clause *c);

/* Returns the next clause, or null, and looks ahead to the one after it. */
clause *cursor_next(clause_cursor *cursor);

INLINE bool cursor_has_more(const clause_cursor *cursor)
{
    return cursor->keyed || cursor->unkeyed;
}

#endif
