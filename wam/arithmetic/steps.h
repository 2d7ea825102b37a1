/* wam/arithmetic/steps.h: products and quotients of huge integers, in steps between which a time
 * limit or Ctrl-C can stop them. GMP itself cannot be stopped. */
#ifndef LUGE_WAM_ARITHMETIC_STEPS_H
#define LUGE_WAM_ARITHMETIC_STEPS_H

#include "wam/machine.h"

/* The most limbs that GMP is given at a time: for a product, a dividend, and digits to convert.
 * Each takes it a few tenths of a second. Tests make them smaller. */
typedef struct {
    size_t product, dividend, digits;
} step_sizes;

#define USUAL_STEP_SIZES ((step_sizes){1 << 21, 1 << 20, 1 << 17})

cell multiply_integers(machine *m, cell a, cell b);

/* Neither integer is negative, and the divisor is not zero. */
cell divide_in_steps(machine *m, cell dividend, cell divisor, cell *remainder);

/* For an operation that has no steps, and is sure to take this long. If a time limit would pass
 * before its end, raises that limit's exception now. */
void refuse_if_too_slow(machine *m, double nanoseconds);

/* Frees the heap from `mark` on, but for this integer, which it returns. */
cell keep_only(machine *m, cell *mark, cell integer);

#endif
