/* wam/memory/cell_stack.h: the stack that takes the place of recursion over a term. */
#ifndef LUGE_WAM_MEMORY_CELL_STACK_H
#define LUGE_WAM_MEMORY_CELL_STACK_H

#include "wam/memory/scratch.h"

/* A stack of cells for walking terms: on the C stack while it is small, then in scratch memory. */
typedef struct {
    cell *items;
    size_t count, capacity;
    cell small[64];
} cell_stack;

INLINE void stack_init(cell_stack *s)
{
    s->items = s->small;
    s->count = 0;
    s->capacity = COUNT_OF(s->small);
}

void stack_grow(machine *m, cell_stack *s);

INLINE void stack_push(machine *m, cell_stack *s, cell c)
{
    if (UNLIKELY(s->count == s->capacity))
        stack_grow(m, s);
    s->items[s->count++] = c;
}

INLINE cell stack_pop(cell_stack *s)
{
    return s->items[--s->count];
}

INLINE void stack_free(machine *m, cell_stack *s)
{
    if (UNLIKELY(s->items != s->small))
        scratch_free(m, s->items);
}

#endif
