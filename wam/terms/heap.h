/* wam/terms/heap.h: building terms. The heap need not be parsable: garbage may be left
 * uninitialised. */
#ifndef LUGE_WAM_TERMS_HEAP_H
#define LUGE_WAM_TERMS_HEAP_H

#include "wam/machine.h"

_Noreturn void heap_overflow(machine *m);

/* Never collects. A built-in may pass the soft limit, and the next safe point catches up. */
INLINE cell *heap_alloc(machine *m, size_t cells)
{
    cell *start = m->H;
    if (UNLIKELY(cells > m->stack_limit / sizeof(cell) || start + cells > m->heap_hard_limit))
        heap_overflow(m);
    m->H = start + cells;
    return start;
}

INLINE cell make_var(machine *m)
{
    cell *var = heap_alloc(m, 1);
    return *var = tag_pointer(var, TAG_REF);
}

INLINE cell make_pair(machine *m, cell head, cell tail)
{
    cell *pair = heap_alloc(m, 2);
    pair[0] = head;
    pair[1] = tail;
    return tag_pointer(pair, TAG_LIST);
}

INLINE cell make_float(machine *m, double value)
{
    cell *box = heap_alloc(m, 2);
    box[0] = FLOAT_HEADER;
    memcpy(box + 1, &value, sizeof value);
    return tag_pointer(box, TAG_BOX);
}

/* A compound term whose arguments the caller fills in through args_of(). '.'/2 makes a pair. */
INLINE cell make_unfilled(machine *m, cell functor)
{
    if (functor == FUNCTOR_LIST)
        return tag_pointer(heap_alloc(m, 2), TAG_LIST);
    cell *start = heap_alloc(m, 1 + functor_arity(functor));
    *start = functor;
    return tag_pointer(start, TAG_STRUCT);
}

/* name(args...), or the atom itself when there are no arguments. */
cell make_compound(machine *m, cell name, size_t arity, const cell *args);

/* make_term(m, ATOM(minus), key, value) */
#define make_term(m, name, ...) \
    make_compound(m, name, sizeof((cell[]){__VA_ARGS__}) / sizeof(cell), (cell[]){__VA_ARGS__})

cell make_list(machine *m, size_t count, const cell *items, cell tail);

/* `bytes` is valid UTF-8, and may hold zeros. */
cell make_string(machine *m, const char *bytes, size_t size);

/* The milestones that follow the text of a string: see wam/atoms/milestones.h. */
INLINE const void *string_milestones(cell string)
{
    return box_of(string) + 2 + string_size(string) / sizeof(cell) + 1;
}

/* Name/Arity */
cell make_indicator(machine *m, cell functor);

#endif
