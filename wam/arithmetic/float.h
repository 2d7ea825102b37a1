/* wam/arithmetic/float.h: numbers as floats. */
#ifndef LUGE_WAM_ARITHMETIC_FLOAT_H
#define LUGE_WAM_ARITHMETIC_FLOAT_H

#include "wam/machine.h"

/* Rounds to nearest; raises float_overflow. */
double number_to_double(machine *m, cell number);

#endif
