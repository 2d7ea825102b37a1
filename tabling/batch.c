/* tabling/batch.c: emptying the batch. The slots of its answers have been fetched; the rows that
 * they name are fetched next, and then the answers are looked up. */
#include "tabling/batch.h"

#include "tabling/answers.h"

INLINE void add_batched(machine *m, subgoal *to, const batched_answer *a, size_t width)
{
    make_true(m, to, a->words, find_indexed(to, a->words, width, a->hash));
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
        BY_WIDTH(to->table->width, add_batched, m, to, a);
    }
    batch->count = 0;
}

void visit_batch_words(machine *m, image_visitor *visit, void *data)
{
    const answer_batch *batch = &m->tabling->batch;
    for (const batched_answer *a = batch->items; a < batch->items + batch->count; a++)
        visit(a->words, subgoal_at(m, a->position)->table->width, data);
}
