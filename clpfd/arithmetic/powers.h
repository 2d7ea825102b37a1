/* clpfd/arithmetic/powers.h: narrowing the variables of z = x ^ y, z = x << y and z = x >> y. */
#ifndef LUGE_CLPFD_ARITHMETIC_POWERS_H
#define LUGE_CLPFD_ARITHMETIC_POWERS_H

#include "clpfd/arithmetic/nonlinear.h"

narrowing narrow_power, narrow_left_shift, narrow_right_shift;

/* For a positive exponent. */
verdict narrow_fixed_power(solver *s, fd_var *x, cell exponent, fd_var *z);

/* Whether the power is sure to be too large for z, and so need not be computed. */
bool power_exceeds(machine *m, cell base, cell exponent, const fd_var *z);

#endif
