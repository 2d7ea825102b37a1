/* wam/arithmetic/fraction.h: rational numbers. The operands here are integers or fractions, and
 * a result that is whole is an integer. */
#ifndef LUGE_WAM_ARITHMETIC_FRACTION_H
#define LUGE_WAM_ARITHMETIC_FRACTION_H

#include "wam/machine.h"

/* rdiv/2 */
cell divide_rationals(machine *m, cell a, cell b);
cell add_rationals(machine *m, cell a, cell b);
cell multiply_rationals(machine *m, cell a, cell b);

cell numerator_of(machine *m, cell rational);
cell denominator_of(machine *m, cell rational);

/* The integers have no common factor, and the denominator is not zero. */
cell make_reduced(machine *m, cell numerator, cell denominator);

enum whole { FLOOR, CEILING, TRUNCATED, NEAREST /* halves go away from zero */ };
cell round_rational(machine *m, cell rational, enum whole how);

#endif
