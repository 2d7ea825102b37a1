/* tabling/batch.h: answers that wait a moment before they go into a large table.
 *
 * Looking an answer up in a large index misses the cache. But a clause fails once it has made an
 * answer, whether or not that is new, so several can be kept and their misses made to overlap. All
 * in the batch were found under the running generator. */
#ifndef LUGE_TABLING_BATCH_H
#define LUGE_TABLING_BATCH_H

#include "wam/machine.h"

enum { BATCH_SIZE = 32, MOST_BATCHED_WIDTH = 4, LEAST_BATCHED_ROWS = 1 << 14 };

/* It is true, and its table has no modes. */
typedef struct {
    uint32_t position, hash;
    cell words[MOST_BATCHED_WIDTH];
} batched_answer;

typedef struct {
    size_t count;
    batched_answer items[BATCH_SIZE];
} answer_batch;

/* Adds the answers to their tables. */
void flush_batch(machine *m);

void visit_batch_words(machine *m, image_visitor *visit, void *data);

#endif
