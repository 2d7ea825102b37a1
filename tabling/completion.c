/* tabling/completion.c: pushing and popping incomplete tables, and the queue of their work. */
#include "tabling/completion.h"

#include "tabling/answers.h"
#include "tabling/consumers.h"
#include "tabling/wellfounded.h"

generator *push_generator(machine *m, declaration *d, uint32_t hash, const cell *key, size_t width)
{
    completion_stack *stack = &m->tabling->completion;
    RESERVE_SPACE(m, &stack->subgoals, 1);
    RESERVE_SPACE(m, &stack->generators, 1);
    generator *g = &stack->generators.items[stack->generators.count];
    stack->running = stack->generators.count > 0 ? g - 1 : NULL; /* they may have moved */

    table *t = new_table(m, d, hash, key, width);
    stack->subgoals.items[stack->subgoals.count++] =
        (subgoal){.table = t, .consumers = NO_CONSUMER};
    t->position = (uint32_t)stack->subgoals.count;
    *g = (generator){.owner = t->position,
                     .position = t->position,
                     .oldest_used = t->position,
                     .next_consumer = NO_CONSUMER,
                     .next_negation = (uint32_t)stack->consumers.count,
                     .first_consumer = (uint32_t)stack->consumers.count,
                     .first_rule = (uint32_t)stack->rules.count};
    stack->generators.count++;
    return stack->running = g;
}

static void append_to_queue(machine *m, generator *g, uint32_t first, uint32_t last)
{
    *(g->first_queued ? &subgoal_at(m, g->last_queued)->next_queued : &g->first_queued) = first;
    g->last_queued = last;
}

/* First in, first out: a consumer then finds many answers waiting, and a shortest path is improved
 * in rounds, as in the Bellman-Ford algorithm. */
void queue_subgoal(machine *m, uint32_t position)
{
    subgoal *waiting = subgoal_at(m, position);
    if (!waiting->queued) {
        waiting->queued = true;
        waiting->next_queued = 0;
        append_to_queue(m, m->tabling->completion.running, position, position);
    }
}

uint32_t next_queued(machine *m)
{
    generator *g = m->tabling->completion.running;
    uint32_t position = g->first_queued;
    if (position) {
        subgoal_at(m, position)->queued = false;
        g->first_queued = subgoal_at(m, position)->next_queued;
    }
    return position;
}

void release_completion_stack(machine *m)
{
    completion_stack *stack = &m->tabling->completion;
    RELEASE_SPACE(m, &stack->subgoals);
    RELEASE_SPACE(m, &stack->generators);
    RELEASE_SPACE(m, &stack->consumers);
    RELEASE_SPACE(m, &stack->rules);
}

static void pop_generator(machine *m)
{
    enum { WORTH_KEEPING = 1 << 15 };
    completion_stack *stack = &m->tabling->completion;
    stack->running = --stack->generators.count > 0 ? stack->running - 1 : NULL;
    if (!stack->running &&
        stack->subgoals.capacity + stack->consumers.capacity / 8 + stack->rules.capacity / 8 >
            WORTH_KEEPING)
        release_completion_stack(m);
}

/* Takes the running generator off the stack, with all that it has made. */
static void pop_component(machine *m, bool doomed)
{
    completion_stack *stack = &m->tabling->completion;
    const generator *g = stack->running;
    if (stack->consumers.count > g->first_consumer)
        drop_consumers(m, g->first_consumer);
    stack->rules.count = g->first_rule;
    while (stack->subgoals.count >= g->position) {
        subgoal *top = &stack->subgoals.items[--stack->subgoals.count];
        table *t = top->table;
        free_answer_index(m, top);
        if (t->truth)
            compact_table(m, t);
        t->position = 0;
        if (UNLIKELY(doomed || t->doomed))
            drop_table(m, t);
    }
    pop_generator(m);
}

void complete_generator(machine *m)
{
    const completion_stack *stack = &m->tabling->completion;
    if (stack->rules.count > stack->running->first_rule)
        find_well_founded_model(m, stack->running);
    pop_component(m, false);
}

void merge_generator(machine *m)
{
    generator *g = m->tabling->completion.running, *before = g - 1;
    if (g->oldest_used < before->oldest_used)
        before->oldest_used = g->oldest_used;
    if (g->next_consumer != NO_CONSUMER) /* it was a leader, halfway through a table */
        queue_subgoal(m, consumer_at(m, g->next_consumer)->source);
    if (g->first_queued)
        append_to_queue(m, before, g->first_queued, g->last_queued);
    pop_generator(m);
}

void abandon_generator(machine *m)
{
    const completion_stack *stack = &m->tabling->completion;
    m->tabling->batch.count = 0;
    do {
        while (next_queued(m))
            continue;
        pop_component(m, true);
    } while (stack->running && !has_its_choice(m, stack->running));
}
