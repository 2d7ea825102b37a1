/* wam/arithmetic/internal.h: the state that the files of this folder share, and what they all use.
 */
#ifndef LUGE_WAM_ARITHMETIC_INTERNAL_H
#define LUGE_WAM_ARITHMETIC_INTERNAL_H

#include <math.h>

#include "wam/arithmetic/big.h"
#include "wam/arithmetic/eval.h"
#include "wam/arithmetic/float.h"
#include "wam/arithmetic/fraction.h"
#include "wam/arithmetic/integer.h"
#include "wam/arithmetic/limbs.h"
#include "wam/arithmetic/mixed.h"
#include "wam/arithmetic/modes.h"
#include "wam/arithmetic/steps.h"
#include "wam/arithmetic/text.h"
#include "wam/arithmetic/wide.h"
#include "wam/atoms/atom.h"
#include "wam/terms/error.h"

enum { MAX_EVALUABLE_NAMES = 128 };

typedef struct arithmetic {
    mpz_t result, spare;
    arithmetic_modes modes;
    step_sizes steps;
    gmp_randstate_t random; /* made when it is first seeded */
    bool seeded;
    uint64_t unused_seed; /* the seed, if nothing has been drawn since; otherwise 0 */
    /* The first row for each name, at the place that the name's atom gives. */
    const evaluable *by_name[MAX_EVALUABLE_NAMES];
} arithmetic;

/* Each table ends with a null name, and rows that share a name are neighbours. */
extern const evaluable mixed_evaluables[], integer_evaluables[], fraction_evaluables[],
    power_evaluables[], float_evaluables[], libm_evaluables[], varying_evaluables[];

#define ZERO make_small_int(0)
#define ONE make_small_int(1)

#endif
