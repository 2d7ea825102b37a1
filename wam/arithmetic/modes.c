/* wam/arithmetic/modes.c: reaching the modes, and the names of the ways to round. */
#include "wam/arithmetic/modes.h"

#include "wam/arithmetic/internal.h"

static const char rounding_names[ROUNDING_COUNT][sizeof "to_positive"] = {
    "to_nearest", "to_positive", "to_negative", "to_zero"};

arithmetic_modes *modes_of(const machine *m)
{
    return &m->arithmetic->modes;
}

enum rounding rounding_named(const machine *m, cell name)
{
    enum rounding rounding = TO_NEAREST;
    while (rounding != ROUNDING_COUNT && !is_named(m, name, rounding_names[rounding]))
        rounding++;
    return rounding;
}
