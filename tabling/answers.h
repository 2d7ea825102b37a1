/* tabling/answers.h: adding answers to an incomplete table, and giving them to a call.
 *
 * The variables of a call, followed by its moded arguments, are kept in one structure, its
 * template. An answer has a word for each. */
#ifndef LUGE_TABLING_ANSWERS_H
#define LUGE_TABLING_ANSWERS_H

#include "tabling/delays.h"
#include "tabling/store/words.h"
#include "wam/terms/heap.h"
#include "wam/terms/unify.h"

/* A template of no width is []. */
INLINE cell new_template(machine *m, size_t width)
{
    return width > 0 ? make_unfilled(m, MAKE_FUNCTOR(ATOM(var), width)) : NIL;
}

INLINE cell *template_args(cell template)
{
    return address_of(template) + 1;
}

/* Converts the first `count` terms of a template for the table `t`, to the words of the row in
 * hand, which it returns. Raises if one cannot be stored. */
const cell *words_of_template(machine *m, const table *t, cell template, size_t count);

/* The same, but quick for constants. */
INLINE const cell *answer_words(machine *m, const table *t, cell template, size_t count)
{
    cell *words = m->tabling->row.items;
    for (size_t i = 0; i < count; i++)
        if (!is_constant_word(words[i] = deref(template_args(template)[i])))
            return words_of_template(m, t, template, count);
    return words;
}

/* A small table is searched from its end. A larger one has an index, by open addressing: a slot is
 * 0, or has one more than a row in the bits of the mask, and the rest of that row's hash above. */
typedef struct {
    uint32_t row; /* NO_ROW if there is none */
    uint32_t hash;
    uint32_t *slot; /* where it is in the index, or would go; null if there is no index */
} answer_place;

INLINE answer_place find_indexed(const subgoal *in, const cell *words, size_t count, uint32_t hash)
{
    for (uint32_t mask = in->index_mask, i = hash & mask;; i = (i + 1) & mask) {
        uint32_t slot = in->index[i], row = (slot & mask) - 1;
        if (slot == 0 ||
            ((slot ^ hash) <= mask && same_words(row_of(in->table, row), words, count)))
            return (answer_place){row, hash, &in->index[i]};
    }
}

/* The latest answer that starts with these words, which are as many as index_width says. */
answer_place find_answer(const subgoal *in, const cell *words, size_t count);

/* Adds a row, which takes the place of any that was found there, and tells the consumers. `slot`
 * and `hash` are those of its place. */
uint32_t append_answer(machine *m, subgoal *to, const cell *words, uint32_t *slot, uint32_t hash);

INLINE void make_true(machine *m, subgoal *to, const cell *words, answer_place place)
{
    table *t = to->table;
    if (place.row == NO_ROW)
        append_answer(m, to, words, place.slot, place.hash);
    else if (LIKELY(!t->truth))
        return;
    else
        t->truth[place.row] = ANSWER_TRUE;
    t->proved = true;
}

/* Adds an answer that is true to a table without modes, unless it is there. */
void add_true_answer(machine *m, subgoal *to, const cell *words);

void free_answer_index(machine *m, subgoal *of);

/* Binds a template to an answer. Returns the code to go on with, or null to fail. */
const code *give_any_answer(machine *m, const table *t, uint32_t row, cell template);

/* The same, but quick for a simple table. A variable that has been assigned to is left to that. */
INLINE const code *give_answer(machine *m, const table *t, uint32_t row, cell template)
{
    if (!t->is_simple)
        return give_any_answer(m, t, row, template);
    const cell *words = row_of(t, row), *targets = template_args(template);
    for (size_t i = 0, width = t->width; i < width; i++) {
        cell target = targets[i];
        if (UNLIKELY(tag_of(target) != TAG_REF || *address_of(target) != target))
            return give_any_answer(m, t, row, template);
        bind_plain(m, target, words[i]);
    }
    return return_to_caller(m);
}

/* When a call is the last of its clause, each answer that it gets is at once an answer of the
 * clause's table. This copies those of `from`, starting at a row, without running any code, if
 * they are plain enough. Returns the row that it has reached. */
uint32_t relay_answers(machine *m, const table *from, uint32_t row, cell template);

#endif
