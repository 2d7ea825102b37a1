/* tabling/state.h: all that this part keeps in a machine. It is made when it is first needed. */
#ifndef LUGE_TABLING_STATE_H
#define LUGE_TABLING_STATE_H

#include "tabling/batch.h"
#include "tabling/completion.h"
#include "tabling/continuations/continuation.h"
#include "tabling/continuations/sites.h"
#include "tabling/store/known.h"
#include "tabling/store/space.h"
#include "tabling/store/tables.h"
#include "wam/emulator/safe_point.h"
#include "wam/memory/pin.h"
#include "wam/terms/bind.h"

/* The scheduler's own code: see tabling/scheduler.c. */
typedef struct {
    escape_routine new_answer, merged_answer;                        /* continuations */
    escape_routine generate, read_table, feed_caller, feed_consumer; /* alternatives */
} scheduler_code;

struct tabling {
    completion_stack completion;
    bool untidy;         /* there is enough to free: see tidy_tables */
    size_t pin;          /* of the term that holds the backtrackable cells */
    cell_list row;       /* the words of the call or the answer in hand */
    cell_list variables; /* of the terms that are being made from words */
    table_space space;
    table_store tables;
    node_store nodes;
    known_terms known;
    dependency_graph dependencies;
    scheduler_code scheduler;
    answer_batch batch;
    continuation_code continuations;
    site_table sites;
};

struct tabling *start_tabling(machine *m);

INLINE struct tabling *need_tabling(machine *m)
{
    return LIKELY(m->tabling) ? m->tabling : start_tabling(m);
}

/* Frees the retired tables that nothing reads and, if it is time, the nodes that nothing needs.
 * No word may be in C variables or in `row`. Never raises. */
void tidy_tables(machine *m);

/* The state that backtracking restores. */
enum backtrackable { KNOWN_HEIGHT, DELAY_LIST, BACKTRACKABLE_COUNT };

INLINE cell *backtrackable(const machine *m, enum backtrackable which)
{
    return struct_of(*pinned(m, m->tabling->pin)) + 1 + which;
}

/* No term of the program's is changed, so the known terms stay known. */
INLINE void set_backtrackable(machine *m, enum backtrackable which, cell value)
{
    uint64_t changes = m->heap_changes;
    assign(m, backtrackable(m, which), value);
    m->heap_changes = changes;
}

/* Counts as a call does, so that a loop which makes none can still be interrupted. */
INLINE void count_step(machine *m)
{
    if (UNLIKELY(--m->fuel < 0))
        refuel(m);
}

/* The code to go on with when a routine succeeds: CP, or a safe point before it. */
INLINE const code *return_to_caller(const machine *m)
{
    return UNLIKELY(m->H > m->heap_limit) ? m->routines->proceed : m->CP;
}

INLINE bool has_its_choice(const machine *m, const generator *g)
{
    return g->choice >= m->B &&
           g->choice->alternative == routine_start(&m->tabling->scheduler.generate);
}

/* An exception drops choice points without notice. So whatever uses the tables starts here, and
 * drops those whose generators have lost theirs. */
INLINE void drop_abandoned_tables(machine *m)
{
    const generator *g = m->tabling->completion.running;
    if (g && UNLIKELY(!has_its_choice(m, g)))
        abandon_generator(m);
}

/* The generator whose goal is running, or null. */
INLINE generator *running_generator(machine *m)
{
    drop_abandoned_tables(m);
    return m->tabling->completion.running;
}

INLINE subgoal *subgoal_at(const machine *m, uint32_t position)
{
    return &m->tabling->completion.subgoals.items[position - 1];
}

#endif
