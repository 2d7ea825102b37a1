/* wam/arithmetic/varying.c: the evaluables whose value changes: clocks and random numbers.
 * The generator is GMP's Mersenne Twister, so that a seed gives the numbers it gives in SWI-Prolog.
 */
#include "wam/arithmetic/varying.h"

#include <float.h>
#include <time.h>

#include "wam/arithmetic/internal.h"
#include "wam/memory/clock.h"

void seed_random(machine *m, cell seed)
{
    enum { STATE_LIMBS = 312 };
    arithmetic *state = m->arithmetic;
    if (!seed)
        seed = make_unsigned(m, monotonic_ns() ^ (uint64_t)time(NULL) << 32 ^ (uintptr_t)m);
    begin_integer(m, limb_count(seed) + STATE_LIMBS);
    if (!state->seeded)
        gmp_randinit_mt(state->random);
    state->seeded = true;
    gmp_randseed(state->random, AS_MPZ(seed));
    if (!integer_to_uint64(seed, &state->unused_seed))
        state->unused_seed = 0;
}

/* Seeding takes long enough to be left until the first draw. */
static arithmetic *seeded_state(machine *m)
{
    if (UNLIKELY(!m->arithmetic->seeded))
        seed_random(m, NO_TERM);
    m->arithmetic->unused_seed = 0;
    return m->arithmetic;
}

cell random_state(machine *m)
{
    if (!m->arithmetic->unused_seed)
        seed_random(m, make_unsigned(m, gmp_urandomb_ui(seeded_state(m)->random, 64) | 1));
    return make_unsigned(m, m->arithmetic->unused_seed);
}

static cell random_integer(machine *m, cell bound, cell unused)
{
    require_at_least(m, bound, 1);
    arithmetic *state = seeded_state(m);
    mpz_ptr result = begin_integer(m, limb_count(bound));
    mpz_urandomm(result, state->random, AS_MPZ(bound));
    return finish_integer(m, result);
}

/* Strictly between 0 and 1: the bits that do not fit are dropped, since rounding could give 1. */
static cell random_float(machine *m, cell a, cell b)
{
    uint64_t bits;
    do
        bits = gmp_urandomb_ui(seeded_state(m)->random, 64);
    while (bits == 0);
    int excess = 64 - __builtin_clzll(bits) - DBL_MANT_DIG;
    return make_float(m, (double)(excess > 0 ? bits >> excess << excess : bits) * 0x1p-64);
}

static cell cpu_time(machine *m, cell a, cell b)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return make_float(m, (double)now.tv_sec + (double)now.tv_nsec / 1e9);
}

static cell real_time(machine *m, cell a, cell b)
{
    return make_integer(m, time(NULL));
}

const evaluable varying_evaluables[] = {
    {"random", 1, random_integer},
    {"random_float", 0, random_float},
    {"cputime", 0, cpu_time},
    {"realtime", 0, real_time},
    {0},
};
