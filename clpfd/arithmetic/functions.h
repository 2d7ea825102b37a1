/* clpfd/arithmetic/functions.h: the functions of an expression that are not linear. */
#ifndef LUGE_CLPFD_ARITHMETIC_FUNCTIONS_H
#define LUGE_CLPFD_ARITHMETIC_FUNCTIONS_H

#include "clpfd/core/solver.h"

typedef struct fd_function fd_function;

/* Null if there is none. */
const fd_function *find_function(const machine *m, cell functor);

/* Posts result = f(x, y), where a unary function ignores y, and returns the result. Null is
 * failure.
 *
 * If `defined` is null, f must be defined for its arguments. Otherwise it gets a variable that is 1
 * if f is defined and else 0, in which case the result is 0. */
fd_var *post_function(solver *s, const fd_function *f, fd_var *x, fd_var *y, fd_var **defined);

#endif
