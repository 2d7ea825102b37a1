/* wam/emulator/select.c: running the clauses that a cursor finds. Code is made only for what is
 * used often: until then a fact is matched from its record, and an asserted rule's body is called.
 */
#include "wam/emulator/select.h"

#include "wam/code/block.h"
#include "wam/code/routines.h"
#include "wam/database/cursor.h"
#include "wam/database/match.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"

/* The shape is taken before the head binds anything, so it is that of the body as it was written.
 */
static const code *run_without_code(machine *m, clause *c)
{
    cell head, body;
    shape s;
    load_clause(m, c, &head, &body);
    if (!read_body_shape(m, &s, c->owner->module, body))
        return clause_code(m, c);
    for (size_t i = 0; i < functor_arity(c->owner->functor); i++)
        if (!unify(m, args_of(head)[i], m->x[i]))
            return m->routines->fail;
    return enter_body(m, &s, body);
}

INLINE const code *run_clause(machine *m, clause *c)
{
    enum { RUNS_WORTH_COMPILING = 16 };
    if (c->code && LIKELY(!c->code->stale))
        return c->code->start;
    if (!c->is_rule)
        return match_head(m, c, m->x) ? m->routines->proceed : m->routines->fail;
    if (c->source || c->runs == RUNS_WORTH_COMPILING || c->owner->flags & PRED_SINGLE_SIDED)
        return clause_code(m, c);
    c->runs++;
    return run_without_code(m, c);
}

/* Compiling takes a copy of all the clauses on the heap, and leaves code and tables of a few times
 * their size. */
static bool is_small_enough(const machine *m, const predicate *p)
{
    enum { MOST_BYTES = 2 << 20 };
    size_t bytes = 0;
    for (const clause *c = first_clause(p); c && bytes <= MOST_BYTES; c = next_clause(c))
        bytes += sizeof(clause) + clause_record(c)->size * sizeof(cell);
    return bytes <= MOST_BYTES && bytes <= m->stack_limit / 16;
}

/* A predicate is compiled like a small static one once it has gone unchanged for long enough to pay
 * for that. Such code is a snapshot, and so keeps the logical update view. It comes back here for
 * the calls that it cannot narrow down. */
INLINE bool has_settled(const machine *m, predicate *p)
{
    enum { USES_PER_CLAUSE = 128 };
    if (LIKELY(++p->quiet_calls <= USES_PER_CLAUSE * ((uint64_t)p->clause_count + 1)))
        return false;
    p->quiet_calls = 0;
    return !p->selection && is_small_enough(m, p);
}

const code *select_clause(machine *m, predicate *p)
{
    if (UNLIKELY(has_settled(m, p)))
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

/* Asserted clauses lie far apart, so each step along their chain would wait for memory. */
INLINE void prefetch_next(const clause_cursor *cursor)
{
    enum { LINE = 64 };
    const chain_node *node = cursor->keyed ? cursor->keyed : cursor->unkeyed;
    __builtin_prefetch(node->next);
    __builtin_prefetch((const char *)clause_record(node->clause) + LINE);
}

/* Tries facts one after another, which spares a trip through backtracking for each that fails deep
 * in an argument. Returns the first that matches, or else the first clause that is to run as usual.
 */
INLINE clause *next_to_run(machine *m, clause_cursor *cursor, bool *has_matched)
{
    for (;; restore_choice(m)) {
        cursor->owner->quiet_calls++;
        clause *c = cursor_next(cursor);
        if (c->is_rule || c->code || !cursor_has_more(cursor))
            return c;
        prefetch_next(cursor);
        if ((*has_matched = match_head(m, c, m->x)))
            return c;
    }
}

const code *retry_clause(machine *m)
{
    choice *b = m->B;
    size_t arity = choice_arity(b) - CURSOR_CELLS;
    restore_arguments(m, b, arity);
    m->B0 = b->previous;
    clause_cursor cursor;
    cursor_restore(&cursor, b->args + arity, m->x);
    bool has_matched = false;
    clause *c = next_to_run(m, &cursor, &has_matched);
    if (cursor_has_more(&cursor)) {
        cursor_save(&cursor, b->args + arity);
        cursor_note_saved(m, &cursor, b->args + arity);
    } else {
        pop_choice(m);
    }
    return has_matched ? m->routines->proceed : run_clause(m, c);
}
