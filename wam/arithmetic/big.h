/* wam/arithmetic/big.h: integers of any size, to and from those of C. */
#ifndef LUGE_WAM_ARITHMETIC_BIG_H
#define LUGE_WAM_ARITHMETIC_BIG_H

#include "wam/machine.h"

cell make_integer(machine *m, int64_t value);
cell make_unsigned(machine *m, uint64_t value);

/* False if the integer does not fit. */
bool integer_to_int64(cell integer, int64_t *value);
bool integer_to_uint64(cell integer, uint64_t *value);

#endif
