/* tabling/consumers.h: calls that wait for the answers of an incomplete table.
 *
 * A consumer is a copy of what its call would go on to do, up to the end of the tabled clause that
 * it is in. Consumers lie end to end on a stack, and are known by their offsets there. */
#ifndef LUGE_TABLING_CONSUMERS_H
#define LUGE_TABLING_CONSUMERS_H

#include "tabling/state.h"

typedef struct {
    uint32_t size;             /* in cells, with this header */
    uint32_t source;           /* the position of the table that it called */
    uint32_t owner;            /* the position of the table that it makes answers for */
    uint32_t older;            /* the source's consumer before it, or NO_CONSUMER */
    uint32_t cursor;           /* the next row to take */
    uint32_t frame_cells : 30; /* that its environments take */
    bool negated : 1;          /* a call of tnot/1 that has not been resumed */
    bool is_record : 1;        /* its cells are a record, rather than words */
    cell cells[];
} consumer;

INLINE consumer *consumer_at(const machine *m, uint32_t offset)
{
    return (consumer *)(m->tabling->completion.consumers.items + offset);
}

/* These two make the present call a consumer; its caller then fails. They raise if it is within
 * findall/3, a negation or a condition, which cannot wait. */
void suspend_call(machine *m, const table *source, uint32_t cursor, cell template);
void suspend_negation(machine *m, const table *source);

/* Pushes the consumer's environments and restores its delay list, to run under the generator `g`.
 * Returns its template. */
cell restore_consumer(machine *m, generator *g, const consumer *c);

/* permission_error(Action, incomplete_table, Goal) */
_Noreturn void incomplete_table_error(machine *m, const char *action, const table *t,
                                      const char *why);

/* Drops the consumers from this offset on. */
void drop_consumers(machine *m, uint32_t first);

/* The first visits the words, and the second the records. */
void visit_consumer_words(machine *m, image_visitor *visit, void *data);
void visit_consumer_records(machine *m, image_visitor *visit, void *data);

void visit_consumer_code(machine *m, void (*visit)(const code *address, void *data), void *data);

#endif
