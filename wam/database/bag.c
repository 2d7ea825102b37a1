/* wam/database/bag.c: all bags share one array, in which each is the image of its list of answers,
 * ready to be loaded in one pass. */
#include "wam/database/bag.h"

#include <stdlib.h>

#include "wam/memory/allocate.h"
#include "wam/memory/raise.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"
#include "wam/terms/record.h"

typedef struct {
    size_t start, last_tail; /* places in `cells` */
    const choice *level;
    record *ball; /* or null */
} bag;

typedef struct bag_stack {
    bag *items;
    size_t count, capacity;
    cell *cells;
    size_t used, size;
} bag_stack;

void bags_init(machine *m)
{
    m->bags = allocate_zeroed(m, sizeof *m->bags);
}

static void drop_bag(machine *m)
{
    enum { WORTH_KEEPING = 1 << 17 };
    bag_stack *bags = m->bags;
    record *ball = bags->items[bags->count - 1].ball;
    if (UNLIKELY(ball) && ball != m->out_of_memory)
        free(ball);
    bags->used = bags->items[--bags->count].start;
    if (bags->used == 0 && bags->size > WORTH_KEEPING) {
        free(bags->cells);
        bags->cells = NULL;
        bags->size = 0;
    }
}

void bags_free(machine *m)
{
    if (m->bags) {
        while (m->bags->count > 0)
            drop_bag(m);
        free(m->bags->items);
        free(m->bags->cells);
        free(m->bags);
    }
}

void bag_open(machine *m)
{
    bag_stack *bags = m->bags;
    MAKE_ROOM(m, bags);
    bags->items[bags->count++] = (bag){.start = bags->used, .level = m->B};
}

static void grow(machine *m, bag_stack *bags, size_t needed)
{
    if (needed > m->stack_limit / sizeof(cell))
        resource_error(m, "findall_results");
    size_t size = needed + needed / 2 + 256;
    bags->cells = reallocate(m, bags->cells, size * sizeof(cell));
    bags->size = size;
}

/* The image goes one cell in, and its first cell, the term, then makes way for the list's tail. */
bool bag_add(machine *m, cell term)
{
    bag_stack *bags = m->bags;
    if (bags->count == 0)
        return false;
    bag *top = &bags->items[bags->count - 1];
    size_t size = image_prepare(m, term, COPY_ATTRIBUTES), offset = bags->used - top->start;
    if (UNLIKELY(bags->used + size + 1 > bags->size))
        grow(m, bags, bags->used + size + 1);
    cell *pair = bags->cells + bags->used;
    image_store(m, size, pair + 1, offset + 1);
    pair[0] = pair[1] == (offset + 1) * sizeof(cell) ? offset * sizeof(cell) : pair[1];
    pair[1] = (offset + size + 1) * sizeof(cell) + TAG_LIST;
    top->last_tail = bags->used + 1;
    bags->used += size + 1;
    return true;
}

cell bag_close(machine *m, cell tail)
{
    bag_stack *bags = m->bags;
    if (bags->count == 0)
        return NO_TERM;
    const bag *top = &bags->items[bags->count - 1];
    size_t size = bags->used - top->start;
    if (size > 0) {
        cell *list = heap_alloc(m, size);
        image_load(bags->cells + top->start, size, list);
        list[top->last_tail - top->start] = tail;
        tail = tag_pointer(list, TAG_LIST);
    }
    drop_bag(m);
    return tail;
}

void hold_ball(machine *m)
{
    bag_open(m);
    m->bags->items[m->bags->count - 1].ball = m->ball;
    m->ball = NULL;
}

const record *held_ball(const machine *m)
{
    return m->bags->count > 0 ? m->bags->items[m->bags->count - 1].ball : NULL;
}

void throw_held_ball(machine *m)
{
    bag *top = &m->bags->items[m->bags->count - 1];
    discard_ball(m);
    m->ball = top->ball;
    top->ball = NULL;
    drop_bag(m);
    raise_again(m);
}

const choice *newest_bag_level(const machine *m)
{
    const bag_stack *bags = m->bags;
    return bags->count > 0 ? bags->items[bags->count - 1].level : NULL;
}

void bags_abandon(machine *m, const choice *level)
{
    bag_stack *bags = m->bags;
    while (bags->count > 0 && bags->items[bags->count - 1].level <= level)
        drop_bag(m);
}

void visit_transient_images(machine *m, image_visitor *visit, void *data)
{
    if (m->bags->used > 0)
        visit(m->bags->cells, m->bags->used, data);
    for (size_t i = 0; i < m->bags->count; i++) {
        const record *ball = m->bags->items[i].ball;
        if (ball)
            visit(ball->cells, ball->size, data);
    }
    if (m->ball)
        visit(m->ball->cells, m->ball->size, data);
}
