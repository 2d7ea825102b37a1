/* clpfd/arithmetic/expression.h: posting a comparison of two arithmetic expressions. */
#ifndef LUGE_CLPFD_ARITHMETIC_EXPRESSION_H
#define LUGE_CLPFD_ARITHMETIC_EXPRESSION_H

#include "clpfd/core/solver.h"

/* `comparison` is the name of one of the six that is/2 has. `truth` is null if it must hold. */
bool post_comparison(solver *s, cell comparison, cell left, cell right, fd_var *truth);

#endif
