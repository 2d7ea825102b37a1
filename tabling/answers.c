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

INLINE answer_place search_table(const subgoal *in, const cell *words, size_t count)
{
    if (in->index)
        return find_indexed(in, words, count, hash_words(words, count));
    uint32_t row = in->table->count;
    while (row-- > 0 && !same_words(row_of(in->table, row), words, count))
        continue;
    return (answer_place){.row = row};
}

answer_place find_answer(const subgoal *in, const cell *words, size_t count)
{
    return count == 2 ? search_table(in, words, 2) : search_table(in, words, count);
}

void free_answer_index(machine *m, subgoal *of)
{
    if (of->index)
        space_give(m, of->index, ((size_t)of->index_mask + 1) * sizeof(uint32_t));
    of->index = NULL;
}

INLINE void fill_index(const table *t, uint32_t *index, uint32_t mask, size_t width)
{
    enum { AT_ONCE = 32 }; /* so that their cache misses overlap */
    uint32_t hashes[AT_ONCE];
    for (uint32_t first = 0; first < t->count; first += AT_ONCE) {
        uint32_t count = t->count - first < AT_ONCE ? t->count - first : AT_ONCE;
        for (uint32_t n = 0; n < count; n++) {
            hashes[n] = hash_words(row_of(t, first + n), width);
            __builtin_prefetch(&index[hashes[n] & mask]);
        }
        for (uint32_t n = 0; n < count; n++) {
            uint32_t i = hashes[n] & mask;
            while (index[i])
                i = (i + 1) & mask;
            if (truth_of(t, first + n) != ANSWER_FALSE)
                index[i] = (hashes[n] & ~mask) | (first + n + 1);
        }
    }
}

static void grow_index(machine *m, subgoal *of)
{
    enum { GROWS_FAST_BELOW = 1 << 18 };
    size_t size = of->index ? (size_t)of->index_mask + 1 : 0;
    size = size == 0 ? FIRST_INDEX_SIZE : size < GROWS_FAST_BELOW ? 4 * size : 2 * size;
    uint32_t *index = space_take_zeroed(m, size * sizeof *index);
    free_answer_index(m, of);
    of->index = index;
    of->index_mask = (uint32_t)(size - 1);
    BY_WIDTH(index_width(of->table), fill_index, of->table, index, of->index_mask);
}

INLINE bool is_index_full(const subgoal *of)
{
    return of->table->count >= (of->index ? of->index_mask / 2 : MOST_ROWS_UNINDEXED);
}

/* All the room is found first, so that a shortage leaves the table as it was. */
static __attribute__((noinline)) uint32_t grow_and_append(machine *m, subgoal *to,
                                                          const cell *words)
{
    table *t = to->table;
    if (t->count == t->capacity)
        grow_table(m, t);
    if (is_index_full(to))
        grow_index(m, to);
    answer_place place = find_answer(to, words, index_width(t));
    return append_answer(m, to, words, place.slot, place.hash);
}

uint32_t append_answer(machine *m, subgoal *to, const cell *words, uint32_t *slot, uint32_t hash)
{
    table *t = to->table;
    if (UNLIKELY(t->count == t->capacity || is_index_full(to)))
        return grow_and_append(m, to, words);
    uint32_t row = t->count++;
    if (slot)
        *slot = (hash & ~to->index_mask) | (row + 1);
    BY_WIDTH(t->width, store_row, t, row, words);
    m->tabling->tables.answers++;
    if (UNLIKELY(!to->queued && to->consumers != NO_CONSUMER))
        queue_subgoal(m, t->position);
    return row;
}

/* Its slot in the index is fetched meanwhile. */
INLINE void batch_answer(machine *m, subgoal *to, const cell *words, size_t width)
{
    answer_batch *batch = &m->tabling->batch;
    if (UNLIKELY(batch->count == BATCH_SIZE))
        flush_batch(m);
    batched_answer *a = &batch->items[batch->count++];
    a->position = to->table->position;
    a->hash = hash_words(words, width);
    for (size_t i = 0; i < width; i++)
        a->words[i] = words[i];
    __builtin_prefetch(&to->index[a->hash & to->index_mask]);
}

INLINE void add_words(machine *m, subgoal *to, const cell *words, size_t width)
{
    if (to->table->count >= LEAST_BATCHED_ROWS && width <= MOST_BATCHED_WIDTH)
        batch_answer(m, to, words, width);
    else
        make_true(m, to, words, search_table(to, words, width));
}

void add_true_answer(machine *m, subgoal *to, const cell *words)
{
    BY_WIDTH(to->table->width, add_words, m, to, words);
}

const code *give_any_answer(machine *m, const table *t, uint32_t row, cell template)
{
    const cell *words = row_of(t, row), *targets = template_args(template);
    if (t->has_variables)
        begin_terms(m);
    for (size_t i = 0, width = t->width; i < width; i++) {
        cell value = term_of(m, words[i]), target = deref(targets[i]);
        if (LIKELY(tag_of(target) == TAG_REF))
            bind_plain(m, target, value);
        else if (!unify(m, target, value))
            return NULL;
    }
    if (UNLIKELY(truth_of(t, row) == ANSWER_UNDEFINED))
        delay_answer(m, t, row);
    return return_to_caller(m);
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

/* `from` may be the table that grows. Binary relations get a copy of this loop that calls nothing.
 */
INLINE uint32_t relay_rows(machine *m, const table *from, uint32_t row, subgoal *to,
                           const cell *plan, size_t width)
{
    cell words[MOST_RELAYED_WIDTH];
    for (; row < from->count; row++) {
        const cell *source = row_of(from, row);
        for (size_t i = 0; i < width; i++)
            words[i] = is_var(plan[i]) ? source[variable_number(plan[i])] : plan[i];
        if (__builtin_constant_p(width))
            add_words(m, to, words, width);
        else
            add_true_answer(m, to, words);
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
    return width == 2 ? relay_rows(m, from, row, to, plan, 2)
                      : relay_rows(m, from, row, to, plan, width);
}
