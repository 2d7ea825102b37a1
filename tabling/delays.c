/* tabling/delays.c: keeping the delay list, and the built-ins of the well-founded semantics. */
#include "tabling/delays.h"

#include "builtins/args.h"
#include "tabling/answers.h"
#include "tabling/builtins.h"
#include "tabling/declarations.h"
#include "tabling/scheduler.h"
#include "wam/emulator/choice.h"

static cell delayed_goal(machine *m, const table *t, uint32_t row)
{
    cell goal = table_goal(m, t, row);
    return row == NO_ROW ? make_term(m, intern(m, "tnot"), goal) : goal;
}

static void add_delay(machine *m, cell delay)
{
    set_delays(m, make_pair(m, delay, current_delays(m)));
}

void delay_answer(machine *m, const table *t, uint32_t row)
{
    add_delay(m, is_complete(t) ? delayed_goal(m, t, row) : make_literal(t->position, row));
}

static void add_to_rule(machine *m, cell part)
{
    cell_list *rules = &m->tabling->completion.rules;
    RESERVE_SPACE(m, rules, 1);
    rules->items[rules->count++] = part;
}

static void add_rule(machine *m, cell head)
{
    cell_list *rules = &m->tabling->completion.rules;
    size_t start = rules->count;
    bool undefined = false;
    add_to_rule(m, head);
    add_to_rule(m, 0);
    for (cell rest = current_delays(m); rest != NIL; rest = arg_of(rest, 1)) {
        if (is_small_int(arg_of(rest, 0)))
            add_to_rule(m, arg_of(rest, 0));
        else
            undefined = true;
    }
    if (undefined)
        add_to_rule(m, UNDEFINED_LITERAL);
    rules->items[start + RULE_LENGTH] = rules->count - start - RULE_BODY;
}

void add_conditional_answer(machine *m, subgoal *to, const cell *words)
{
    table *t = to->table;
    answer_place place = find_answer(to, words, t->width);
    uint32_t row = place.row;
    if (row == NO_ROW) {
        row = append_answer(m, to, words, place.slot, place.hash);
        set_truth(m, t, row, ANSWER_UNDEFINED);
    }
    if (truth_of(t, row) == ANSWER_UNDEFINED)
        add_rule(m, make_literal(t->position, row));
}

/** tnot(:Goal) is semidet.
 * The negation of Goal, which must be tabled, under the well-founded semantics: true if Goal has no
 * answer, false if it has one that is true, and otherwise undefined. Unlike \+/1, it may be used in
 * a recursion. */
static bool bi_tnot(machine *m, cell *args)
{
    declaration *d = load_tabled_goal(m, args[0]);
    if (!d)
        refuse_untabled(m, "tnot", args[0]);
    const code *next = call_table(m, d, true);
    return next && go_to(m, next);
}

static cell undefined_goal(machine *m)
{
    return make_term(m, ATOM(colon), ATOM(system), intern(m, "undefined"));
}

/* A program that tables nothing, and has unknown procedures fail, means this one to fail too. */
static bool bi_undefined(machine *m, cell *args)
{
    bool tables_nothing = !m->tabling || !m->tabling->tables.declarations;
    if (tables_nothing && unknown_action_in(m, m->user) == UNKNOWN_FAIL)
        return false;
    need_tabling(m);
    add_delay(m, undefined_goal(m));
    return true;
}

/* The table is gone only if a program has cut its generator with '$cut'/1. */
static cell goal_of_literal(machine *m, cell literal)
{
    uint32_t position = literal_position(literal), row = literal_row(literal);
    const table *t =
        position <= m->tabling->completion.subgoals.count ? subgoal_at(m, position)->table : NULL;
    return t && (row == NO_ROW || row < t->count) ? delayed_goal(m, t, row) : undefined_goal(m);
}

/* '$delays'(-Goals): the delay list, oldest first. */
static bool bi_delays(machine *m, cell *args)
{
    cell goals = NIL;
    for (cell rest = m->tabling ? current_delays(m) : NIL; rest != NIL; rest = arg_of(rest, 1)) {
        cell delay = arg_of(rest, 0);
        goals = make_pair(m, is_small_int(delay) ? goal_of_literal(m, delay) : delay, goals);
    }
    return unify(m, args[0], goals);
}

static bool bi_has_delays(machine *m, cell *args)
{
    return m->tabling && current_delays(m) != NIL;
}

static bool bi_clear_delays(machine *m, cell *args)
{
    if (m->tabling)
        set_delays(m, NIL);
    return true;
}

const builtin negation_builtins[] = {
    {"tnot", 1, bi_tnot, BUILTIN_JUMPS},
    {"$undefined", 0, bi_undefined, 0},
    {"$delays", 1, bi_delays, 0},
    {"$has_delays", 0, bi_has_delays, 0},
    {"$clear_delays", 0, bi_clear_delays, 0},
    {0},
};
