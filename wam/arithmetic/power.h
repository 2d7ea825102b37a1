/* wam/arithmetic/power.h: powers and roots. */
#ifndef LUGE_WAM_ARITHMETIC_POWER_H
#define LUGE_WAM_ARITHMETIC_POWER_H

#include "wam/machine.h"

/* `exponent` is not negative. */
cell integer_power(machine *m, cell base, cell exponent);

/* powm/3 */
cell modular_power(machine *m, cell base, cell exponent, cell modulus);

/* The nth root, rounded towards zero. `n` is positive, and odd if the integer is negative. */
cell integer_root(machine *m, cell integer, uint64_t n, cell *remainder);

#endif
