/* wam/arithmetic/mixed.h: operations on numbers of any type. */
#ifndef LUGE_WAM_ARITHMETIC_MIXED_H
#define LUGE_WAM_ARITHMETIC_MIXED_H

#include "wam/machine.h"

/* -1, 0 or 1 */
int number_sign(cell number);

/* Unlike the sign, this tells -0.0 from 0.0. */
bool has_minus_sign(cell number);

cell negate_number(machine *m, cell number);
cell absolute_value(machine *m, cell number);
cell add_numbers(machine *m, cell a, cell b);
cell subtract_numbers(machine *m, cell a, cell b);
cell multiply_numbers(machine *m, cell a, cell b);

#endif
