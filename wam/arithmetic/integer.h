/* wam/arithmetic/integer.h: operations on integers of any size. */
#ifndef LUGE_WAM_ARITHMETIC_INTEGER_H
#define LUGE_WAM_ARITHMETIC_INTEGER_H

#include "wam/terms/error.h"

/* // */
cell truncating_divide(machine *m, cell a, cell b);

/* div and mod */
cell floor_divide(machine *m, cell a, cell b);
cell floor_modulo(machine *m, cell a, cell b);

cell greatest_common_divisor(machine *m, cell a, cell b);

/* Shifts left, or right if `count` is negative. */
cell shift_integer(machine *m, cell integer, int64_t count);

/* A count of bits or of factors. Any big one has the same effect as the largest small one. */
int64_t clamp_count(cell count);

INLINE void require_integer(machine *m, cell number)
{
    if (UNLIKELY(!is_integer(number)))
        type_error(m, "integer", number);
}

/* Requires an integer that is at least 0 or 1. */
void require_at_least(machine *m, cell number, int least);

INLINE bool is_odd(cell integer)
{
    return is_small_int(integer) ? small_int_value(integer) & 1 : box_of(integer)[2] & 1;
}

#endif
