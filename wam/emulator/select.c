/* wam/emulator/select.c: running the clauses that a cursor finds. A fact is matched straight from
 * its record, so it needs no code. */
#include "wam/emulator/select.h"

#include "wam/code/routines.h"
#include "wam/database/cursor.h"
#include "wam/database/match.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"

static const code *run_clause(machine *m, clause *c)
{
    if (!c->is_rule)
        return match_head(m, c, m->x) ? m->routines->proceed : m->routines->fail;
    return clause_code(m, c);
}

/* A small dynamic predicate is compiled like a static one once it has gone unchanged for long
 * enough to pay for that. Such code is a snapshot, and so keeps the logical update view. */
static bool has_settled(predicate *p)
{
    enum { CALLS_PER_CLAUSE = 128 };
    return p->clause_count <= MAX_COMPILED_SELECTION &&
           ++p->quiet_calls > CALLS_PER_CLAUSE * (p->clause_count + 1);
}

const code *select_clause(machine *m, predicate *p)
{
    if (UNLIKELY(has_settled(p)))
        return enter_uncompiled(m, p);
    clause_cursor cursor;
    cursor_open(m, &cursor, p, m->x);
    clause *c = cursor_next(&cursor);
    if (!c)
        return m->routines->fail;
    if (cursor_has_more(&cursor)) {
        size_t arity = functor_arity(p->functor);
        cursor_save(&cursor, m->x + arity);
        push_choice(m, arity + CURSOR_CELLS, m->routines->retry_clause);
        cursor_note_saved(m, &cursor, m->B->args + arity);
    }
    return run_clause(m, c);
}

const code *retry_clause(machine *m)
{
    choice *b = m->B;
    size_t arity = choice_arity(b) - CURSOR_CELLS;
    restore_arguments(m, b, arity);
    m->B0 = b->previous;
    clause_cursor cursor;
    cursor_restore(&cursor, b->args + arity, m->x);
    clause *c = cursor_next(&cursor);
    if (cursor_has_more(&cursor)) {
        cursor_save(&cursor, b->args + arity);
        cursor_note_saved(m, &cursor, b->args + arity);
    } else {
        pop_choice(m);
    }
    return run_clause(m, c);
}
