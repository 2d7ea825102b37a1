/* clpfd/arithmetic/nonlinear.h: narrowing the variables of z = f(x, y), for each function that is
 * not linear.
 *
 * Each may assume that f is defined, and so removes the values for which it is not. It need not be
 * exact when x and y are fixed: clpfd/arithmetic/functions.c then computes z. */
#ifndef LUGE_CLPFD_ARITHMETIC_NONLINEAR_H
#define LUGE_CLPFD_ARITHMETIC_NONLINEAR_H

#include "clpfd/core/solver.h"

typedef verdict narrowing(solver *s, fd_var *x, fd_var *y, fd_var *z);

narrowing narrow_product, narrow_exact_quotient, narrow_truncated_quotient, narrow_floored_quotient,
    narrow_remainder, narrow_modulus, narrow_minimum, narrow_maximum, narrow_absolute;

#endif
