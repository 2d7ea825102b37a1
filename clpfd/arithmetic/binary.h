/* clpfd/arithmetic/binary.h: the linear propagators over two variables. */
#ifndef LUGE_CLPFD_ARITHMETIC_BINARY_H
#define LUGE_CLPFD_ARITHMETIC_BINARY_H

#include "clpfd/core/solver.h"

/* The sum is x - y + constant, in that order. */
extern const propagator_kind disequality, precedence, reified_equality, reified_precedence;

/* An equation whose factors are 1 or -1, or else whose constant is 0 and whose factors have no
 * common divisor. It carries holes from each domain to the other. */
extern const propagator_kind affine_equality;

#endif
