/* wam/terms/number_order.c: exact comparison of numbers of any two types. */
#include "wam/terms/number_order.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "wam/terms/big_view.h"
#include "wam/terms/ratio_order.h"

/* Compares a fraction with digits * 2^exponent, which is about the size of some float. */
static int compare_with_binary(cell fraction, int64_t digits, int exponent)
{
    enum { LIMBS = (DBL_MANT_DIG * 2 - DBL_MIN_EXP) / GMP_NUMB_BITS + 2 };
    mp_limb_t top[LIMBS] = {0}, bottom[LIMBS] = {0};
    int up = exponent > 0 ? exponent : 0, down = exponent < 0 ? -exponent : 0;
    __uint128_t shifted = (__uint128_t)llabs(digits) << up % GMP_NUMB_BITS;
    top[up / GMP_NUMB_BITS] = (mp_limb_t)shifted;
    top[up / GMP_NUMB_BITS + 1] = (mp_limb_t)(shifted >> GMP_NUMB_BITS);
    bottom[down / GMP_NUMB_BITS] = (mp_limb_t)1 << down % GMP_NUMB_BITS;
    mpq_t other;
    mpz_roinit_n(mpq_numref(other), top, digits < 0 ? -LIMBS : LIMBS);
    mpz_roinit_n(mpq_denref(other), bottom, LIMBS);
    return compare_ratios(AS_MPQ(fraction), other);
}

static int compare_fraction_with_float(cell fraction, double y)
{
    if (isinf(y))
        return y < 0 ? 1 : -1;
    int exponent;
    int64_t digits = (int64_t)ldexp(frexp(y, &exponent), DBL_MANT_DIG);
    return compare_with_binary(fraction, digits, exponent - DBL_MANT_DIG);
}

/* Whether a fraction on this side of the float falls short of halfway to the next float. */
static bool rounds_to(cell fraction, double y, int side)
{
    double gap = nextafter(y, side * HUGE_VAL) - y;
    if (!isfinite(gap) || isinf(y))
        return false;
    int exponent = ilogb(gap) - 1;
    int64_t half_gaps = (int64_t)ldexp(y, -exponent);
    int order = compare_with_binary(fraction, half_gaps + side, exponent);
    return order == -side || (order == 0 && half_gaps % 4 == 0); /* a tie rounds to even */
}

/* An integer is never rounded to a float, so the comparison is exact and transitive. */
static int compare_with_float(cell a, double y, bool exactly)
{
    if (isnan(y))
        return UNORDERED;
    if (is_float(a))
        return isnan(float_value(a)) ? UNORDERED : SIGN_OF_DIFFERENCE(float_value(a), y);
    if (is_small_int(a) && (double)small_int_value(a) != y)
        return SIGN_OF_DIFFERENCE((double)small_int_value(a), y);
    if (is_fraction(a)) {
        int side = compare_fraction_with_float(a, y);
        return side == 0 || exactly || !rounds_to(a, y, side) ? side : 0;
    }
    int order = mpz_cmp_d(AS_MPZ(a), y);
    return SIGN_OF_DIFFERENCE(order, 0);
}

static int compare_values(cell a, cell b, bool exactly)
{
    if (is_small_int(a) && is_small_int(b))
        return SIGN_OF_DIFFERENCE((int64_t)a, (int64_t)b);
    if (is_float(b))
        return compare_with_float(a, float_value(b), exactly);
    if (is_float(a))
        return isnan(float_value(a)) ? UNORDERED : -compare_with_float(b, float_value(a), exactly);
    if (is_fraction(a) || is_fraction(b))
        return compare_ratios(AS_MPQ(a), AS_MPQ(b));
    int order = mpz_cmp(AS_MPZ(a), AS_MPZ(b));
    return SIGN_OF_DIFFERENCE(order, 0);
}

int compare_exactly(cell a, cell b)
{
    return compare_values(a, b, true);
}

int compare_numbers(cell a, cell b)
{
    return compare_values(a, b, false);
}
