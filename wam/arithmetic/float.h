/* wam/arithmetic/float.h: computing with floats, as wam/arithmetic/modes.h directs.
 *
 * The processor is left rounding to nearest, which the host and the rest of the engine expect. */
#ifndef LUGE_WAM_ARITHMETIC_FLOAT_H
#define LUGE_WAM_ARITHMETIC_FLOAT_H

#include "wam/machine.h"

/* Raises float_overflow. */
double number_to_double(machine *m, cell number);

/* `operation` is one of + - * and /, or SQUARE_ROOT, which ignores `b`. */
enum { SQUARE_ROOT = 'r' };
cell float_operation(machine *m, char operation, cell a, cell b);

/* The result of an operation on x and y. An infinity or a NaN is an error, unless it was
 * inherited from an operand. */
cell checked_float(machine *m, double result, double x, double y);

/* Moves a result of libm, which rounds to nearest, one step the way that the mode says. */
double round_outwards(machine *m, double nearest);

/* These raise evaluation_error(undefined) and evaluation_error(zero_divisor) unless a flag says to
 * go on. Then they give a NaN, and an infinity with this sign. */
cell undefined_result(machine *m);
cell zero_divisor_result(machine *m, double sign);

#endif
