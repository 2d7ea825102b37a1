/* wam/terms/walk.h: questions about whole terms. None recurses in C, loops on a cyclic term, or
 * takes more than linear time on a shared one. */
#ifndef LUGE_WAM_TERMS_WALK_H
#define LUGE_WAM_TERMS_WALK_H

#include "wam/memory/allocate.h"
#include "wam/memory/cell_stack.h"

/* The leftmost variable of the term, or NO_TERM. */
cell first_variable(machine *m, cell term);

bool occurs_in(machine *m, cell var, cell term);
bool holds_functor(machine *m, cell functor, cell term);
bool is_ground(machine *m, cell term);
bool is_acyclic(machine *m, cell term);

/* Pushes each variable of the term once, depth first and left to right. */
void collect_variables(machine *m, cell term, cell_stack *variables);

/* The same, less those that occur in `excluded`. The stack starts empty. */
void collect_variables_except(machine *m, cell term, cell excluded, cell_stack *variables);

/* As the first, and also the variables that their attributes lead to. */
void collect_variables_deeply(machine *m, cell term, cell_stack *variables);

/* Follows a list to its end, which it returns dereferenced: [] for a proper list, a variable for
 * a partial one, and a pair for a cyclic one. `length` gets the number of pairs passed. */
cell skip_list(cell list, size_t *length);

/* The sibling cells that a depth-first walk has yet to visit. */
typedef struct {
    cell *next, *end;
} cell_range;

INLINE cell_range argument_range(cell compound)
{
    if (is_pair(compound))
        return (cell_range){pair_of(compound), pair_of(compound) + 2};
    cell *args = struct_of(compound) + 1;
    return (cell_range){args, args + functor_arity(args[-1])};
}

/* Keeps a range for later, unless it is empty; so a walk down a list needs no stack. */
INLINE void push_range(machine *m, cell_stack *s, cell_range range)
{
    if (range.next == range.end)
        return;
    if (UNLIKELY(s->count + 2 > s->capacity))
        stack_grow(m, s);
    cell *top = s->items + s->count;
    s->count += 2;
    top[0] = (cell)range.end;
    top[1] = (cell)range.next;
}

INLINE cell_range pop_range(cell_stack *s)
{
    cell *next = (cell *)stack_pop(s);
    return (cell_range){next, (cell *)stack_pop(s)};
}

#endif
