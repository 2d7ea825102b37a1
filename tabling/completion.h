/* tabling/completion.h: the incomplete tables, and the generators that are filling them.
 *
 * The tables lie on a stack in the order of their first calls, and are known by their positions
 * there, from 1. A generator is a first call that has not returned. It is a leader if nothing from
 * its position up has called an older incomplete table: those tables are then a strongly connected
 * component, as in Tarjan's algorithm, and are completed together when they have no work left. */
#ifndef LUGE_TABLING_COMPLETION_H
#define LUGE_TABLING_COMPLETION_H

#include "tabling/store/space.h"
#include "tabling/store/tables.h"

/* What a table needs only while it is incomplete. */
typedef struct {
    table *table;
    uint32_t *index; /* finds a row by its words: see tabling/answers.h */
    uint32_t index_mask;
    uint32_t consumers;   /* the newest, or NO_CONSUMER */
    uint32_t rows_read;   /* no consumer has had a row from here on */
    uint32_t next_queued; /* a position, or 0 */
    bool queued;
} subgoal;

#define NO_CONSUMER UINT32_MAX

typedef struct {
    choice *choice;     /* null until it is pushed */
    const frame *frame; /* the environment that adds the answers of the running goal */
    uint32_t owner;     /* the position of the table that they go to */
    uint32_t position;
    uint32_t oldest_used;                /* the lowest position that has been called from here up */
    uint32_t first_queued, last_queued;  /* the tables whose consumers may have answers to take */
    uint32_t next_consumer;              /* of the table that was last taken from the queue */
    uint32_t next_negation;              /* where to look for one that is still waiting */
    uint32_t first_consumer, first_rule; /* those made since it began */
    bool negated;                        /* the call is that of tnot/1 */
    bool cut_late;                       /* see '$late_cut' */
} generator;

typedef struct {
    generator *running; /* the last of `generators`, or null; but see running_generator */
    struct {
        subgoal *items;
        size_t count, capacity;
    } subgoals;
    struct {
        generator *items;
        size_t count, capacity;
    } generators;
    cell_list consumers; /* see tabling/consumers.h */
    cell_list rules;     /* see tabling/delays.h */
} completion_stack;

INLINE bool is_leader(const generator *g)
{
    return g->oldest_used >= g->position;
}

/* Makes a table, and its generator, which is now the running one. */
generator *push_generator(machine *m, declaration *d, uint32_t hash, const cell *key, size_t width);

void queue_subgoal(machine *m, uint32_t position);

/* The position of the next table in the running generator's queue, which it leaves; or 0. */
uint32_t next_queued(machine *m);

/* The three ends of the running generator. The first is for a leader with no work left. The second
 * leaves its tables and its work to the generator before it. The third drops its tables, and those
 * of any older one that has lost its choice point. */
void complete_generator(machine *m);
void merge_generator(machine *m);
void abandon_generator(machine *m);

/* Frees the stacks, which must be empty. */
void release_completion_stack(machine *m);

#endif
