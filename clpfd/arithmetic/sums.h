/* clpfd/arithmetic/sums.h: the linear propagators over any number of variables. They reason about
 * bounds. */
#ifndef LUGE_CLPFD_ARITHMETIC_SUMS_H
#define LUGE_CLPFD_ARITHMETIC_SUMS_H

#include "clpfd/core/solver.h"

/* An equation or an inequality that must hold. */
extern const propagator_kind any_sum;

extern const propagator_kind unequal_sum, reified_sum;

#endif
