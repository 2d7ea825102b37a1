/* wam/memory/cell_stack.c: growing a stack of cells. */
#include "wam/memory/cell_stack.h"

void stack_grow(machine *m, cell_stack *s)
{
    size_t bytes = s->capacity * sizeof(cell);
    s->items = scratch_outgrow(m, s->items, s->small, bytes, 2 * bytes);
    s->capacity *= 2;
}
