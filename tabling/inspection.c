/* tabling/inspection.c: the built-ins that list, count and abolish tables. */
#include "builtins/args.h"
#include "builtins/memory/counts.h"
#include "tabling/builtins.h"
#include "tabling/declarations.h"
#include "tabling/scheduler.h"
#include "wam/emulator/choice.h"

/* The newest declaration, once what an exception has left behind is dropped; or null. */
static declaration *all_declarations(machine *m)
{
    if (!m->tabling)
        return NULL;
    drop_abandoned_tables(m);
    return m->tabling->tables.declarations;
}

static bool finish_abolishing(machine *m)
{
    if (m->tabling && m->tabling->untidy)
        tidy_tables(m);
    return true;
}

/** abolish_all_tables is det.
 * Drops every table, so that the next calls compute their answers again. A call that is reading a
 * table goes on to its end, and an incomplete table is dropped once it is complete. */
static bool bi_abolish_all_tables(machine *m, cell *args)
{
    for (declaration *d = all_declarations(m); d; d = d->older)
        drop_tables(m, d, true);
    return finish_abolishing(m);
}

/* Whether the constants in a table's key agree with those in a goal. */
static bool may_unify(const table *t, cell goal)
{
    const declaration *d = t->declaration;
    const cell *key = t->key;
    for (size_t i = 0; i < d->arity; i++) {
        if (d->modes[i].mode != MODE_INDEX)
            continue;
        cell word = *key++, arg = arg_of(goal, i);
        if (is_constant_word(arg) && !is_var(word) && word != arg)
            return false;
    }
    return true;
}

/* Iterates over the tables whose calls unify with a goal. The last call returns null. */
static table *next_table_like(machine *m, const declaration *d, cell goal, size_t *place)
{
    for (table *t; (t = next_item(&d->tables, place));) {
        if (!may_unify(t, goal))
            continue;
        cell *top = m->H;
        bool unifies = can_unify(m, arg_of(table_goal(m, t, NO_ROW), 1), goal);
        m->H = top;
        m->heap_changes++; /* the terms that were made are gone, and so no longer known */
        if (unifies)
            return t;
    }
    return NULL;
}

/** abolish_table_subgoals(:Goal) is det.
 * Drops the tables whose calls unify with Goal, as abolish_all_tables/0 does. */
static bool bi_abolish_table_subgoals(machine *m, cell *args)
{
    declaration *d = declaration_of_goal(m, &args[0]);
    if (!d)
        return true;
    drop_abandoned_tables(m);
    size_t place = 0;
    for (table *t; (t = next_table_like(m, d, args[0], &place));)
        t->doomed = true;
    drop_tables(m, d, false);
    return finish_abolishing(m);
}

/* '$table_calls'(:Goal, -Calls): Module:Call for each table whose call unifies with Goal. */
static bool bi_table_calls(machine *m, cell *args)
{
    const declaration *d = declaration_of_goal(m, &args[0]);
    cell calls = NIL;
    size_t place = 0;
    if (d)
        drop_abandoned_tables(m);
    for (const table *t; d && (t = next_table_like(m, d, args[0], &place));)
        calls = make_pair(m, table_goal(m, t, NO_ROW), calls);
    return unify(m, args[1], calls);
}

/* '$table_call'(:Goal, -Call): Call is Module:Variant if there is a table for a variant of Goal. */
static bool bi_table_call(machine *m, cell *args)
{
    cell call = args[1];
    declaration *d = load_tabled_goal(m, args[0]);
    const table *t = d ? table_of_call(m, d) : NULL;
    return t && unify(m, call, table_goal(m, t, NO_ROW)) && go_to(m, return_to_caller(m));
}

/* '$call_clauses'(:Goal): calls a tabled goal as though it were not. */
static bool bi_call_clauses(machine *m, cell *args)
{
    const declaration *d = load_tabled_goal(m, args[0]);
    if (!d)
        refuse_untabled(m, "call", args[0]);
    m->B0 = m->B;
    return go_to(m, d->predicate->body);
}

static bool bi_late_cut(machine *m, cell *args)
{
    if (m->tabling)
        note_late_cut(m);
    return true;
}

/* '$table_counts'(-Pairs): [] until the part has been used. */
static bool bi_table_counts(machine *m, cell *args)
{
    const struct tabling *s = m->tabling;
    if (!s)
        return unify(m, args[0], NIL);
    drop_abandoned_tables(m);
    tidy_tables(m);
    const count counts[] = {{"tables", s->tables.count},
                            {"table_answers", s->tables.answers},
                            {"table_space_used", s->space.used},
                            {"table_space_peak", s->space.peak}};
    return unify(m, args[0], make_counts(m, counts, COUNT_OF(counts), NIL));
}

const builtin table_inspection_builtins[] = {
    {"abolish_all_tables", 0, bi_abolish_all_tables, 0},
    {"abolish_table_subgoals", 1, bi_abolish_table_subgoals, 0},
    {"$table_calls", 2, bi_table_calls, 0},
    {"$table_call", 2, bi_table_call, BUILTIN_JUMPS},
    {"$call_clauses", 1, bi_call_clauses, BUILTIN_JUMPS},
    {"$late_cut", 0, bi_late_cut, 0},
    {"$table_counts", 1, bi_table_counts, 0},
    {0},
};
