/* tabling/answers.c: the slower steps of adding an answer, and the loop that relays many. */
#include "tabling/answers.h"

enum { MOST_ROWS_UNINDEXED = 6, FIRST_INDEX_SIZE = 32 };

static _Noreturn void refuse_answer(machine *m, const table *t, cell template)
{
    cell *answer = template_args(template);
    m->running = t->declaration->predicate;
    refuse_term(m, goal_with_answer(m, t, answer));
}

const cell *words_of_template(machine *m, const table *t, cell template, size_t count)
{
    cell *words = m->tabling->row.items;
    numbering variables = begin_numbering(m);
    for (size_t i = 0; i < count; i++) {
        words[i] = word_of(m, variables, template_args(template)[i]);
        if (UNLIKELY(words[i] == NO_TERM)) {
            end_numbering(m, variables);
            refuse_answer(m, t, template);
        }
    }
    end_numbering(m, variables);
    return words;
}

void free_answer_index(machine *m, subgoal *of)
{
    if (of->index)
        space_give(m, of->index, ((size_t)of->index_mask + 1) * sizeof(uint32_t));
    of->index = NULL;
}

static void grow_index(machine *m, subgoal *of)
{
    enum { GROWS_FAST_BELOW = 1 << 14, LOOK_AHEAD = 16 };
    const table *t = of->table;
    size_t size = of->index ? (size_t)of->index_mask + 1 : 0, width = index_width(t);
    size = size == 0 ? FIRST_INDEX_SIZE : size < GROWS_FAST_BELOW ? 4 * size : 2 * size;
    uint32_t *index = space_take_zeroed(m, size * sizeof *index), mask = (uint32_t)(size - 1);
    for (uint32_t row = 0; row < t->count; row++) {
        if (size > GROWS_FAST_BELOW && row + LOOK_AHEAD < t->count)
            __builtin_prefetch(&index[hash_words(row_of(t, row + LOOK_AHEAD), width) & mask]);
        if (truth_of(t, row) == ANSWER_FALSE)
            continue;
        uint32_t hash = hash_words(row_of(t, row), width), i = hash & mask;
        while (index[i])
            i = (i + 1) & mask;
        index[i] = (hash & ~mask) | (row + 1);
    }
    free_answer_index(m, of);
    of->index = index;
    of->index_mask = mask;
}

/* All the room is found first, so that a shortage leaves the table as it was. */
uint32_t append_answer(machine *m, subgoal *to, const cell *words, answer_place place)
{
    table *t = to->table;
    if (UNLIKELY(t->count == t->capacity))
        grow_table(m, t);
    if (UNLIKELY(t->count >= (to->index ? to->index_mask / 2 : MOST_ROWS_UNINDEXED))) {
        grow_index(m, to);
        place = find_answer(to, words, index_width(t));
    }
    uint32_t row = t->count++;
    store_row(t, row, words);
    m->tabling->tables.answers++;
    if (place.slot)
        *place.slot = (place.hash & ~to->index_mask) | (row + 1);
    if (to->consumers != NO_CONSUMER && !to->queued)
        queue_subgoal(m, t->position);
    return row;
}

/* Relaying */

enum { MOST_RELAYED_WIDTH = 8, FEWEST_WORTH_RELAYING = 3 };

/* Describes the answers of the running goal: each word is ground, or a variable whose number is a
 * column of the answers that `template` gets. Returns false if they are not that simple. */
static bool plan_relay(machine *m, cell template, size_t columns, cell *plan, size_t width)
{
    numbering variables = begin_numbering(m);
    bool simple = true;
    for (size_t i = 0; simple && i < columns; i++)
        simple = word_of(m, variables, template_args(template)[i]) == variable_word(i);
    for (size_t i = 0; simple && i < width; i++) {
        plan[i] = word_of(m, variables, template_args(m->E->y[0])[i]);
        simple = plan[i] != NO_TERM &&
                 (is_var(plan[i]) ? variable_number(plan[i]) < columns : is_ground_word(plan[i]));
    }
    end_numbering(m, variables);
    note_lost_words(m, 0);
    return simple;
}

/* `from` may be the table that grows. */
INLINE uint32_t relay_rows(machine *m, const table *from, uint32_t row, subgoal *to,
                           const cell *plan, size_t width)
{
    cell words[MOST_RELAYED_WIDTH];
    for (; row < from->count; row++) {
        const cell *source = row_of(from, row);
        for (size_t i = 0; i < width; i++)
            words[i] = is_var(plan[i]) ? source[variable_number(plan[i])] : plan[i];
        add_true_answer(m, to, words, width);
    }
    return row;
}

uint32_t relay_answers(machine *m, const table *from, uint32_t row, cell template)
{
    if (m->CP != routine_start(&m->tabling->scheduler.new_answer) ||
        from->count - row < FEWEST_WORTH_RELAYING || from->truth || from->has_variables ||
        current_delays(m) != NIL)
        return row;
    const generator *g = running_generator(m);
    if (!g || g->frame != m->E)
        return row;
    subgoal *to = subgoal_at(m, g->owner);
    size_t width = to->table->width;
    cell plan[MOST_RELAYED_WIDTH];
    if (width > MOST_RELAYED_WIDTH || to->table->declaration->value_count > 0 ||
        !plan_relay(m, template, from->width, plan, width))
        return row;
    m->fuel -= from->count - row;
    count_step(m);
    return width == 1   ? relay_rows(m, from, row, to, plan, 1)
           : width == 2 ? relay_rows(m, from, row, to, plan, 2)
                        : relay_rows(m, from, row, to, plan, width);
}
