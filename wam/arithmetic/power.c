/* wam/arithmetic/power.c: powers and roots. */
#include "wam/arithmetic/power.h"

#include "wam/arithmetic/internal.h"
#include "wam/terms/interrupts.h"

/* Integers. */

static bool small_power(int64_t base, int64_t exponent, int64_t *power)
{
    for (*power = 1;; exponent /= 2) {
        if (exponent % 2 && __builtin_mul_overflow(*power, base, power))
            return false;
        if (exponent < 2)
            return true;
        if (__builtin_mul_overflow(base, base, &base))
            return false;
    }
}

/* Squares a smaller power. The factors of two are shifted in at the end, as GMP would do. */
static cell power_in_steps(machine *m, cell base, int64_t count)
{
    int64_t twos = (int64_t)mpz_scan1(AS_MPZ(base), 0);
    cell *mark = m->H, odd = shift_integer(m, base, -twos);
    cell root = integer_power(m, odd, make_small_int(count / 2));
    cell power = multiply_integers(m, root, root);
    if (count % 2)
        power = multiply_integers(m, power, odd);
    return keep_only(m, mark, twos ? shift_integer(m, power, twos * count) : power);
}

cell integer_power(machine *m, cell base, cell exponent)
{
    if (base == make_small_int(-1))
        return is_odd(exponent) ? base : ONE;
    int64_t count = clamp_count(exponent), power;
    if (is_small_int(base) && small_power(small_int_value(base), count, &power))
        return make_integer(m, power);
    long binary_exponent;
    double fraction = mpz_get_d_2exp(&binary_exponent, AS_MPZ(base));
    double bits = ((double)binary_exponent + log2(fabs(fraction))) * (double)count;
    size_t limbs = (size_t)fmin(bits / 64 + 1, 0x1p60);
    if (limbs > m->arithmetic->steps.product) {
        check_integer_size(m, limbs);
        return power_in_steps(m, base, count);
    }
    mpz_ptr result = begin_integer(m, limbs);
    mpz_pow_ui(result, AS_MPZ(base), (uint64_t)count);
    return finish_integer(m, result);
}

/* From the top of the exponent, a window of its bits at a time. */
static cell modular_power_in_steps(machine *m, cell base, cell exponent, cell modulus)
{
    enum { WINDOW_BITS = 4 };
    cell powers[1 << WINDOW_BITS] = {ONE}, power = ONE;
    for (size_t i = 1; i < COUNT_OF(powers); i++)
        powers[i] = floor_modulo(m, multiply_integers(m, powers[i - 1], base), modulus);
    mpz_srcptr bits = AS_MPZ(exponent);
    cell *mark = m->H;
    for (size_t bit = mpz_sizeinbase(bits, 2), window = 0; bit-- > 0;) {
        poll_interrupts(m);
        power = floor_modulo(m, multiply_integers(m, power, power), modulus);
        window = 2 * window + (size_t)mpz_tstbit(bits, bit);
        if (bit % WINDOW_BITS == 0) {
            power = floor_modulo(m, multiply_integers(m, power, powers[window]), modulus);
            window = 0;
        }
        power = keep_only(m, mark, power);
    }
    return power;
}

cell modular_power(machine *m, cell base, cell exponent, cell modulus)
{
    enum { WINDOW_POWERS = 512 }; /* the most that GMP computes ahead */
    require_integer(m, base);
    require_at_least(m, exponent, 0);
    require_at_least(m, modulus, 1);
    base = floor_modulo(m, base, modulus);
    double size = (double)limb_count(modulus);
    if ((double)limb_count(exponent) * (size * size + 2) > 2 * (double)m->arithmetic->steps.product)
        return modular_power_in_steps(m, base, exponent, modulus);
    size_t powers =
        8 * limb_count(exponent) < WINDOW_POWERS ? 8 * limb_count(exponent) : WINDOW_POWERS;
    mpz_ptr result = begin_integer(m, (3 + powers) * limb_count(modulus));
    mpz_powm(result, AS_MPZ(base), AS_MPZ(exponent), AS_MPZ(modulus));
    return finish_integer(m, result);
}

/* Newton's method, from just above the root: that of the top half of the bits, plus one. */
static cell root_in_steps(machine *m, cell integer, int64_t n, int64_t half_bits)
{
    cell rest, degree = make_small_int(n), lower = make_small_int(n - 1);
    cell top = integer_root(m, shift_integer(m, integer, -half_bits * n), (uint64_t)n, &rest);
    cell root = shift_integer(m, add_numbers(m, top, ONE), half_bits);
    for (;;) {
        cell *mark = m->H, other = floor_divide(m, integer, integer_power(m, root, lower));
        cell next =
            floor_divide(m, add_numbers(m, multiply_numbers(m, root, lower), other), degree);
        if (compare_numbers(next, root) >= 0)
            return root;
        root = keep_only(m, mark, next);
    }
}

cell integer_root(machine *m, cell integer, uint64_t n, cell *remainder)
{
    uint64_t half_bits = mpz_sizeinbase(AS_MPZ(integer), 2) / n / 2;
    if (limb_count(integer) > m->arithmetic->steps.dividend && half_bits >= 64) {
        cell root = root_in_steps(m, absolute_value(m, integer), (int64_t)n, (int64_t)half_bits);
        root = number_sign(integer) < 0 ? negate_number(m, root) : root;
        *remainder = subtract_numbers(m, integer, integer_power(m, root, make_unsigned(m, n)));
        return root;
    }
    mpz_ptr root = begin_integer(m, limb_count(integer)), rest = m->arithmetic->spare;
    /* Any higher root is 1, 0 or -1 too, and GMP's workspace grows with n. */
    uint64_t highest = 64 * limb_count(integer) + 1;
    mpz_rootrem(root, rest, AS_MPZ(integer), n < highest ? n : highest);
    *remainder = finish_integer(m, rest);
    return finish_integer(m, root);
}

/* Any numbers. */

static cell float_power(machine *m, cell a, cell b)
{
    double x = number_to_double(m, a), y = number_to_double(m, b);
    if (x == 0 && y < 0 && isfinite(y)) {
        if (m->flags.iso && !modes_of(m)->zero_div_continues)
            evaluation_error(m, "undefined");
        return zero_divisor_result(m, pow(x, y));
    }
    /* An odd root of a negative number is real, which pow cannot know from a float. */
    bool odd_root = x < 0 && is_fraction(b) && is_odd(denominator_of(m, b));
    double result = pow(odd_root ? -x : x, y);
    if (odd_root && is_odd(numerator_of(m, b)))
        result = -result;
    return checked_float(m, x == 0 || y == 0 || x == 1 ? result : round_outwards(m, result), x, y);
}

/* The base is not zero if the exponent is negative. */
static cell rational_power(machine *m, cell top, cell bottom, cell exponent)
{
    cell count = absolute_value(m, exponent);
    top = integer_power(m, top, count);
    bottom = integer_power(m, bottom, count);
    return number_sign(exponent) < 0 ? make_reduced(m, bottom, top) : make_reduced(m, top, bottom);
}

/* NO_TERM unless the root is whole. */
static cell exact_root(machine *m, cell integer, cell degree)
{
    if (number_sign(integer) < 0 && !is_odd(degree))
        return NO_TERM;
    cell rest, root = integer_root(m, integer, (uint64_t)clamp_count(degree), &rest);
    return rest == ZERO ? root : NO_TERM;
}

static cell fractional_power(machine *m, cell a, cell b)
{
    cell degree = denominator_of(m, b), top = exact_root(m, numerator_of(m, a), degree);
    cell bottom = top ? exact_root(m, denominator_of(m, a), degree) : NO_TERM;
    return bottom ? rational_power(m, top, bottom, numerator_of(m, b)) : float_power(m, a, b);
}

static cell power(machine *m, cell a, cell b)
{
    if (is_integer(a) && is_integer(b) && number_sign(b) >= 0)
        return integer_power(m, a, b);
    if (is_float(a) || is_float(b) || (a == ZERO && number_sign(b) < 0))
        return float_power(m, a, b);
    if (is_fraction(b))
        return fractional_power(m, a, b);
    if (is_fraction(a) || absolute_value(m, a) == ONE || modes_of(m)->prefer_rationals)
        return rational_power(m, numerator_of(m, a), denominator_of(m, a), b);
    if (m->flags.iso)
        type_error(m, "float", a);
    return float_power(m, a, b);
}

static cell star_star(machine *m, cell a, cell b)
{
    return m->flags.iso ? float_power(m, a, b) : power(m, a, b);
}

const evaluable power_evaluables[] = {
    {"^", 2, power},
    {"**", 2, star_star},
    {0},
};
