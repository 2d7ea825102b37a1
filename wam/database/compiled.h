/* wam/database/compiled.h: the code of clauses and predicates: getting it, and giving it up. */
#ifndef LUGE_WAM_DATABASE_COMPILED_H
#define LUGE_WAM_DATABASE_COMPILED_H

#include "wam/database/clause.h"

/* A static predicate of up to this many clauses is compiled at its first call. A larger one is
 * indexed like a dynamic one, and like that is compiled only once it has been called often. */
enum { MAX_COMPILED_SELECTION = 200 };

INLINE bool is_selected_by_index(const predicate *p)
{
    return p->flags & PRED_DYNAMIC ||
           (p->clause_count > MAX_COMPILED_SELECTION && !(p->flags & PRED_SINGLE_SIDED));
}

/* Makes a predicate choose its clauses afresh at the next call. */
void retire_selection(machine *m, predicate *p);

/* Has the program's clauses compiled again when they next run. */
void discard_compiled_code(machine *m, bool of_libraries_too);

/* The clause's code, compiled now if need be. */
const code *clause_code(machine *m, clause *c);

/* The program's predicate that has this address in its code, or null. Slow: it is for messages. */
const predicate *predicate_at(machine *m, const code *address);

#endif
