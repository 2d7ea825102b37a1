/* wam/arithmetic/integer.c: the evaluables that take only integers. */
#include "wam/arithmetic/integer.h"

#include <stdlib.h>

#include "wam/arithmetic/internal.h"

typedef void mpz_operation(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);

void require_at_least(machine *m, cell number, int least)
{
    require_integer(m, number);
    if (number_sign(number) < least)
        domain_error(m, least ? "not_less_than_one" : "not_less_than_zero", number);
}

static void require_integers(machine *m, cell a, cell b)
{
    require_integer(m, a);
    require_integer(m, b);
}

/* Whether both operands are wide. Raises unless both are integers. */
INLINE bool both_wide(machine *m, cell a, cell b, wide *x, wide *y)
{
    if (LIKELY(get_wide(a, x) && get_wide(b, y)))
        return true;
    require_integers(m, a, b);
    return false;
}

/* For an operation whose result is no longer than its operands together. */
static cell apply_mpz(machine *m, mpz_operation *operation, cell a, cell b)
{
    mpz_ptr result = begin_integer(m, limb_count(a) + limb_count(b));
    operation(result, AS_MPZ(a), AS_MPZ(b));
    return finish_integer(m, result);
}

/* Division. */

INLINE bool wide_division(machine *m, cell a, cell b, wide *x, wide *y)
{
    bool fits = both_wide(m, a, b, x, y);
    if (UNLIKELY(b == ZERO))
        evaluation_error(m, "zero_divisor");
    return fits;
}

INLINE bool needs_steps(const machine *m, cell dividend, cell divisor)
{
    return UNLIKELY(limb_count(dividend) > m->arithmetic->steps.dividend) &&
           limb_count(divisor) > 1;
}

typedef struct {
    cell quotient, remainder;
} division;

static division divide_huge(machine *m, cell a, cell b, bool floored)
{
    division d;
    d.quotient = divide_in_steps(m, absolute_value(m, a), absolute_value(m, b), &d.remainder);
    if (number_sign(a) < 0)
        d.remainder = negate_number(m, d.remainder);
    if (number_sign(a) == number_sign(b))
        return d;
    d.quotient = negate_number(m, d.quotient);
    if (floored && d.remainder != ZERO)
        return (division){subtract_numbers(m, d.quotient, ONE), add_numbers(m, d.remainder, b)};
    return d;
}

cell truncating_divide(machine *m, cell a, cell b)
{
    wide x, y;
    if (wide_division(m, a, b, &x, &y))
        return make_wide(m, x / y);
    return needs_steps(m, a, b) ? divide_huge(m, a, b, false).quotient
                                : apply_mpz(m, mpz_tdiv_q, a, b);
}

static cell truncating_remainder(machine *m, cell a, cell b)
{
    wide x, y;
    if (wide_division(m, a, b, &x, &y))
        return make_wide(m, x % y);
    return needs_steps(m, a, b) ? divide_huge(m, a, b, false).remainder
                                : apply_mpz(m, mpz_tdiv_r, a, b);
}

cell floor_divide(machine *m, cell a, cell b)
{
    wide x, y;
    if (wide_division(m, a, b, &x, &y))
        return make_wide(m, x / y - ((x ^ y) < 0 && x % y != 0));
    return needs_steps(m, a, b) ? divide_huge(m, a, b, true).quotient
                                : apply_mpz(m, mpz_fdiv_q, a, b);
}

cell floor_modulo(machine *m, cell a, cell b)
{
    wide x, y;
    if (wide_division(m, a, b, &x, &y)) {
        wide rest = x % y;
        return make_wide(m, rest != 0 && (rest ^ y) < 0 ? rest + y : rest);
    }
    if (is_small_int(b) && small_int_value(b) > 0)
        return make_small_int((int64_t)mpz_fdiv_ui(AS_MPZ(a), (uint64_t)small_int_value(b)));
    return needs_steps(m, a, b) ? divide_huge(m, a, b, true).remainder
                                : apply_mpz(m, mpz_fdiv_r, a, b);
}

/* Euclid's algorithm can be stopped, and is quick if the numbers are closely related. If a few of
 * its steps leave them huge, GMP's far better algorithm has to run to its end. */
static cell huge_gcd(machine *m, cell a, cell b)
{
    enum { EUCLID_STEPS = 4, LEAST_NANOSECONDS_A_LIMB = 3000 };
    for (int step = 0; step < EUCLID_STEPS && b != ZERO; step++) {
        cell rest = truncating_remainder(m, a, b);
        a = b;
        b = rest;
    }
    refuse_if_too_slow(m, (double)limb_count(b) * LEAST_NANOSECONDS_A_LIMB);
    return apply_mpz(m, mpz_gcd, a, b);
}

cell greatest_common_divisor(machine *m, cell a, cell b)
{
    require_integers(m, a, b);
    if (limb_count(a) + limb_count(b) > m->arithmetic->steps.digits)
        return huge_gcd(m, a, b);
    if (!is_small_int(a) || !is_small_int(b))
        return apply_mpz(m, mpz_gcd, a, b);
    mp_limb_t x = (mp_limb_t)llabs(small_int_value(a)), y = (mp_limb_t)llabs(small_int_value(b));
    return make_integer(m, (int64_t)(x && y ? mpn_gcd_1(&x, 1, y) : x | y));
}

static cell lcm(machine *m, cell a, cell b)
{
    cell shared = greatest_common_divisor(m, a, b);
    return shared == ZERO
               ? ZERO
               : absolute_value(m, multiply_numbers(m, truncating_divide(m, a, shared), b));
}

/* Bits. */

static cell bit_and(machine *m, cell a, cell b)
{
    wide x, y;
    return both_wide(m, a, b, &x, &y) ? make_wide(m, x & y) : apply_mpz(m, mpz_and, a, b);
}

static cell bit_or(machine *m, cell a, cell b)
{
    wide x, y;
    return both_wide(m, a, b, &x, &y) ? make_wide(m, x | y) : apply_mpz(m, mpz_ior, a, b);
}

static cell bit_xor(machine *m, cell a, cell b)
{
    wide x, y;
    return both_wide(m, a, b, &x, &y) ? make_wide(m, x ^ y) : apply_mpz(m, mpz_xor, a, b);
}

static cell bit_not(machine *m, cell a, cell unused)
{
    return bit_xor(m, a, make_small_int(-1));
}

int64_t clamp_count(cell count)
{
    return is_small_int(count) ? small_int_value(count) : number_sign(count) * SMALL_INT_MAX;
}

cell shift_integer(machine *m, cell a, int64_t count)
{
    wide x;
    if (get_wide(a, &x)) {
        if (count <= 0 || x == 0)
            return make_wide(m, x >> (labs(count) < WIDE_BITS ? labs(count) : WIDE_BITS));
        if (magnitude_bits(x) + count <= WIDE_BITS)
            return make_wide(m, (wide)((__uint128_t)x << count));
    }
    mpz_ptr result = begin_integer(m, limb_count(a) + (count > 0 ? (size_t)count / 64 + 1 : 0));
    if (count > 0)
        mpz_mul_2exp(result, AS_MPZ(a), (mp_bitcnt_t)count);
    else
        mpz_fdiv_q_2exp(result, AS_MPZ(a), (mp_bitcnt_t)-count);
    return finish_integer(m, result);
}

static cell shift_left(machine *m, cell a, cell b)
{
    require_integers(m, a, b);
    return shift_integer(m, a, clamp_count(b));
}

static cell shift_right(machine *m, cell a, cell b)
{
    require_integers(m, a, b);
    return shift_integer(m, a, -clamp_count(b));
}

static cell msb(machine *m, cell a, cell unused)
{
    require_at_least(m, a, 1);
    return make_small_int((int64_t)mpz_sizeinbase(AS_MPZ(a), 2) - 1);
}

static cell lsb(machine *m, cell a, cell unused)
{
    require_at_least(m, a, 1);
    return make_small_int((int64_t)mpz_scan1(AS_MPZ(a), 0));
}

static cell popcount(machine *m, cell a, cell unused)
{
    require_at_least(m, a, 0);
    return make_small_int((int64_t)mpz_popcount(AS_MPZ(a)));
}

static cell getbit(machine *m, cell a, cell b)
{
    require_at_least(m, a, 0);
    require_at_least(m, b, 0);
    return make_small_int(mpz_tstbit(AS_MPZ(a), (mp_bitcnt_t)clamp_count(b)));
}

/* Integers are unbounded: these are the bounds of a machine word and of an unboxed integer. */

#define INTEGER_CONSTANT(name, value)            \
    static cell name(machine *m, cell a, cell b) \
    {                                            \
        return make_integer(m, value);           \
    }

INTEGER_CONSTANT(max_integer, INT64_MAX)
INTEGER_CONSTANT(min_integer, INT64_MIN)
INTEGER_CONSTANT(max_tagged_integer, SMALL_INT_MAX)
INTEGER_CONSTANT(min_tagged_integer, SMALL_INT_MIN)

const evaluable integer_evaluables[] = {
    {"//", 2, truncating_divide},
    {"rem", 2, truncating_remainder},
    {"div", 2, floor_divide},
    {"mod", 2, floor_modulo},
    {"gcd", 2, greatest_common_divisor},
    {"lcm", 2, lcm},
    {"/\\", 2, bit_and},
    {"\\/", 2, bit_or},
    {"xor", 2, bit_xor},
    {"\\", 1, bit_not},
    {"<<", 2, shift_left},
    {">>", 2, shift_right},
    {"msb", 1, msb},
    {"lsb", 1, lsb},
    {"popcount", 1, popcount},
    {"getbit", 2, getbit},
    {"max_integer", 0, max_integer},
    {"min_integer", 0, min_integer},
    {"max_tagged_integer", 0, max_tagged_integer},
    {"min_tagged_integer", 0, min_tagged_integer},
    {0},
};
