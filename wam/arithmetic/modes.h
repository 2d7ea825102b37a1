/* wam/arithmetic/modes.h: the flags that change what arithmetic gives. */
#ifndef LUGE_WAM_ARITHMETIC_MODES_H
#define LUGE_WAM_ARITHMETIC_MODES_H

#include "wam/machine.h"

enum rounding { TO_NEAREST, TO_POSITIVE, TO_NEGATIVE, TO_ZERO, ROUNDING_COUNT };

/* All zeros is the default. */
typedef struct {
    bool prefer_rationals;
    /* What ISO makes an error gives an infinity or a NaN instead. */
    bool overflow_continues, zero_div_continues, undefined_continues;
    bool underflow_raises;
    bool large_fractions_become_floats;
    size_t max_fraction_bytes; /* 0 for no limit */
    cell rounding;             /* an enum rounding, in a cell so that overwrite() can change it */
} arithmetic_modes;

arithmetic_modes *modes_of(const machine *m);

/* ROUNDING_COUNT for a term that names none. */
enum rounding rounding_named(const machine *m, cell name);

#endif
