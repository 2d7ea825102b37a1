/* wam/arithmetic/varying.h: the random generator behind the evaluables whose value changes. */
#ifndef LUGE_WAM_ARITHMETIC_VARYING_H
#define LUGE_WAM_ARITHMETIC_VARYING_H

#include "wam/machine.h"

/* Makes the engine's random numbers repeat for the same integer; NO_TERM seeds from the clock. */
void seed_random(machine *m, cell seed);

/* A seed that gives the numbers to come. GMP does not show its state, so unless the generator has
 * just been seeded, this draws a seed and starts afresh from it. */
cell random_state(machine *m);

#endif
