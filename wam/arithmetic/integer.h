/* wam/arithmetic/integer.h: operations on integers of any size. */
#ifndef LUGE_WAM_ARITHMETIC_INTEGER_H
#define LUGE_WAM_ARITHMETIC_INTEGER_H

#include "wam/machine.h"

/* div and mod */
cell floor_divide(machine *m, cell a, cell b);
cell floor_modulo(machine *m, cell a, cell b);

/* The nth root, rounded towards zero. `n` is positive, and odd if the integer is negative. */
cell integer_root(machine *m, cell integer, uint64_t n, cell *remainder);

#endif
