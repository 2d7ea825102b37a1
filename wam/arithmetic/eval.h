/* wam/arithmetic/eval.h: evaluating expressions. The emulator has its own paths for small
 * integers and floats, and comes here for the rest. */
#ifndef LUGE_WAM_ARITHMETIC_EVAL_H
#define LUGE_WAM_ARITHMETIC_EVAL_H

#include "wam/memory/scratch.h"
#include "wam/terms/number_order.h"

typedef struct evaluable {
    const char *name;
    unsigned arity; /* 0, 1 or 2 */
    /* The operands are dereferenced numbers on the heap; the unused ones are NO_TERM. */
    cell (*apply)(machine *m, cell a, cell b);
} evaluable;

void arithmetic_init(machine *m);
void arithmetic_free(machine *m);

bool is_evaluable(machine *m, cell functor);

/* Null if the functor is not evaluable, or is one that only evaluate() can apply. */
const evaluable *find_evaluable(machine *m, cell functor);

/* The functor of each function of numbers in turn, for i from 0; then NO_TERM. */
cell nth_evaluable(machine *m, size_t i);

/* is/2: returns a number, or raises. */
cell evaluate(machine *m, cell expression);

#endif
