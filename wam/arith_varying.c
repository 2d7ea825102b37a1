/* wam/arith_varying.c: the evaluables whose value changes: clocks and random numbers.
 * The generator is Blackman and Vigna's xoshiro256**, seeded through Steele's SplitMix64. */
#include <time.h>

#include "wam/arith_private.h"

static uint64_t split_mix(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

void seed_random(machine *m, const void *bytes, size_t size)
{
    uint64_t noise[] = {monotonic_ns(), (uint64_t)time(NULL), (uintptr_t)m};
    if (!bytes) {
        bytes = noise;
        size = sizeof noise;
    }
    uint64_t seed = size;
    for (size_t i = 0; i < size; i++)
        seed = split_mix(&seed) ^ ((const unsigned char *)bytes)[i];
    for (size_t i = 0; i < COUNT_OF(m->arithmetic->random); i++)
        m->arithmetic->random[i] = split_mix(&seed);
}

INLINE uint64_t rotate_left(uint64_t word, int count)
{
    return word << count | word >> (64 - count);
}

static uint64_t random_word(machine *m)
{
    uint64_t *s = m->arithmetic->random;
    if (UNLIKELY((s[0] | s[1] | s[2] | s[3]) == 0))
        seed_random(m, NULL, 0);
    uint64_t word = rotate_left(s[1] * 5, 7) * 9, shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate_left(s[3], 45);
    return word;
}

/* Lemire's method: scale a word, and reject the few that would make some results more likely. */
static uint64_t random_below(machine *m, uint64_t bound)
{
    for (;;) {
        __uint128_t scaled = (__uint128_t)random_word(m) * bound;
        if ((uint64_t)scaled >= bound || (uint64_t)scaled >= -bound % bound)
            return (uint64_t)(scaled >> 64);
    }
}

static cell random_integer(machine *m, cell bound, cell unused)
{
    require_at_least(m, bound, 1);
    if (is_small_int(bound))
        return make_small_int((int64_t)random_below(m, (uint64_t)small_int_value(bound)));
    /* With two limbs to spare, the bias of the remainder is below 2^-128. */
    size_t count = limb_count(bound) + 2;
    mpz_ptr result = begin_integer(m, count);
    mp_limb_t *limbs = mpz_limbs_write(result, (mp_size_t)count);
    for (size_t i = 0; i < count; i++)
        limbs[i] = random_word(m);
    mpz_limbs_finish(result, (mp_size_t)count);
    mpz_tdiv_r(result, result, AS_MPZ(bound));
    return finish_integer(m, result);
}

/* Strictly between 0 and 1. */
static cell random_float(machine *m, cell a, cell b)
{
    return make_float(m, ((double)(random_word(m) >> 12) + 0.5) * 0x1p-52);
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
