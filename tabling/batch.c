/* tabling/batch.c: an answer's slot in the index is fetched as it joins the batch, and the row that
 * the slot names as the batch is flushed. */
#include "tabling/batch.h"

#include "tabling/answers.h"
#include "wam/emulator/choice.h"

void batch_answer(machine *m, uint32_t position, const cell *words)
{
    answer_batch *batch = &m->tabling->batch;
    const subgoal *to = subgoal_at(m, position);
    size_t width = to->table->width;
    if (batch->count == BATCH_SIZE)
        flush_batch(m);
    batched_answer *a = &batch->items[batch->count++];
    a->position = position;
    a->hash = hash_words(words, width);
    copy_cells(a->words, words, width);
    __builtin_prefetch(&to->index[a->hash & to->index_mask]);
}

/* The batch is emptied last, so nothing is lost if this raises and the clause catches that. */
void flush_batch(machine *m)
{
    answer_batch *batch = &m->tabling->batch;
    const batched_answer *end = batch->items + batch->count;
    for (const batched_answer *a = batch->items; a < end; a++) {
        const subgoal *to = subgoal_at(m, a->position);
        uint32_t slot = to->index[a->hash & to->index_mask];
        __builtin_prefetch(row_of(to->table, slot ? (slot & to->index_mask) - 1 : 0));
    }
    for (const batched_answer *a = batch->items; a < end; a++) {
        subgoal *to = subgoal_at(m, a->position);
        make_true(m, to, a->words, find_indexed(to, a->words, to->table->width, a->hash));
    }
    batch->count = 0;
}

void visit_batch_words(machine *m, image_visitor *visit, void *data)
{
    const answer_batch *batch = &m->tabling->batch;
    for (const batched_answer *a = batch->items; a < batch->items + batch->count; a++)
        visit(a->words, subgoal_at(m, a->position)->table->width, data);
}
