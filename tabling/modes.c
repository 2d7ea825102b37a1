/* tabling/modes.c: merging a new answer with the one in the table. Each moded argument is merged
 * on its own. */
#include "tabling/modes.h"

#include "builtins/args.h"
#include "tabling/answers.h"
#include "tabling/consumers.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"
#include "wam/terms/compare.h"

/* A row that a consumer has had is left behind as false, and the better one goes at the end, where
 * every consumer will come to it. */
static void replace_answer(machine *m, subgoal *in, answer_place place, const cell *words)
{
    table *t = in->table;
    if (place.row == NO_ROW) {
        append_answer(m, in, words, place.slot, place.hash);
        t->proved = true;
    } else if (place.row >= in->rows_read) {
        store_row(t, place.row, words, t->width);
    } else if (!same_words(row_of(t, place.row), words, t->width)) {
        set_truth(m, t, place.row, ANSWER_FALSE);
        append_answer(m, in, words, place.slot, place.hash);
    }
}

void store_merged_answer(machine *m, subgoal *to, cell template)
{
    const table *t = to->table;
    const cell *words = answer_words(m, t, template, t->width);
    note_lost_words(m, 0);
    replace_answer(m, to, find_answer(to, words, index_width(t)), words);
}

static const argument_mode *next_mode(const argument_mode **modes)
{
    while ((*modes)->mode == MODE_INDEX)
        ++*modes;
    return (*modes)++;
}

/* NO_TERM unless the values are small integers, and the mode needs no goal. */
static cell merge_integers(enum mode mode, cell old, cell new)
{
    if (!is_small_int(old) || !is_small_int(new))
        return NO_TERM;
    int64_t sum = small_int_value(old) + small_int_value(new);
    switch (mode) {
    case MODE_FIRST:
        return old;
    case MODE_LAST:
        return new;
    case MODE_MIN:
        return (int64_t) new < (int64_t)old ? new : old;
    case MODE_MAX:
        return (int64_t) new > (int64_t)old ? new : old;
    case MODE_SUM:
        return fits_small_int(sum) ? make_small_int(sum) : NO_TERM;
    default:
        return NO_TERM;
    }
}

/* Completes the row in hand, if merge_integers can. */
static bool merge_row(machine *m, const table *t, const cell *old, cell template)
{
    const argument_mode *modes = t->declaration->modes;
    cell *words = m->tabling->row.items;
    for (size_t i = index_width(t); i < t->width; i++) {
        cell new = deref(template_args(template)[i]);
        if ((words[i] = merge_integers(next_mode(&modes)->mode, old[i], new)) == NO_TERM)
            return false;
    }
    return true;
}

static cell mode_goal(machine *m, const argument_mode *how, cell old, cell new, cell merged)
{
    if (how->mode == MODE_LATTICE)
        return make_term(m, ATOM(colon), how->module, make_term(m, how->name, old, new, merged));
    cell test = make_term(m, ATOM(colon), how->module, make_term(m, how->name, old, new));
    cell keep = make_term(m, ATOM(if_then), test, make_term(m, ATOM(equals), merged, old));
    return make_term(m, ATOM(semicolon), keep, make_term(m, ATOM(equals), merged, new));
}

/* The merged value, or a variable that the goal which this adds to `*goal` will bind to it. */
static cell merge_terms(machine *m, const argument_mode *how, cell old, cell new, cell *goal)
{
    switch (how->mode) {
    case MODE_FIRST:
        return old;
    case MODE_LAST:
        return new;
    case MODE_MIN:
        return compare_terms(m, new, old) < 0 ? new : old;
    case MODE_MAX:
        return compare_terms(m, new, old) > 0 ? new : old;
    case MODE_SUM:
        return evaluate(m, make_term(m, ATOM(plus), old, new));
    default: {
        cell merged = make_var(m), own = mode_goal(m, how, old, new, merged);
        *goal = *goal == NO_TERM ? own : make_term(m, ATOM(comma), *goal, own);
        return merged;
    }
    }
}

static const code *merge_generally(machine *m, subgoal *to, uint32_t row, cell template)
{
    const table *t = to->table;
    const argument_mode *modes = t->declaration->modes;
    const cell *old = row_of(t, row), *new = template_args(template);
    cell merged = new_template(m, t->width), goal = NO_TERM;
    bool changed = false;
    m->running = t->declaration->predicate;
    begin_terms(m);
    for (size_t i = 0; i < index_width(t); i++) {
        template_args(merged)[i] = new[i];
        if (!is_ground_word(old[i])) /* the old values may share its variables */
            unify(m, term_of(m, old[i]), new[i]);
    }
    for (size_t i = index_width(t); i < t->width; i++) {
        cell value = term_of(m, old[i]);
        template_args(merged)[i] = merge_terms(m, next_mode(&modes), value, new[i], &goal);
        changed |= template_args(merged)[i] != value;
    }
    if (goal == NO_TERM) {
        if (changed)
            store_merged_answer(m, to, merged);
        return NULL;
    }
    frame *f =
        push_frame(m, MERGED_SLOT_COUNT, routine_start(&m->tabling->scheduler.merged_answer));
    f->y[MERGED_TEMPLATE] = merged;
    f->y[MERGED_LEVEL] = hide_pointer(m->B);
    return enter_goal(m, m->system, goal);
}

const code *merge_answer(machine *m, subgoal *to, cell template)
{
    const table *t = to->table;
    if (UNLIKELY(current_delays(m) != NIL))
        incomplete_table_error(m, "add_to", t,
                               "a table with modes cannot hold an undefined answer");
    const cell *words = answer_words(m, t, template, index_width(t));
    answer_place place = find_answer(to, words, index_width(t));
    if (place.row == NO_ROW)
        answer_words(m, t, template, t->width);
    else if (!merge_row(m, t, row_of(t, place.row), template))
        return merge_generally(m, to, place.row, template);
    replace_answer(m, to, place, words);
    return NULL;
}
