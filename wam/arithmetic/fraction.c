/* wam/arithmetic/fraction.c: rational numbers, computed as pairs of integers. Sums and products
 * cancel common factors early, as in Knuth, The Art of Computer Programming, 4.5.1. */
#include "wam/arithmetic/fraction.h"

#include <float.h>

#include "wam/arithmetic/internal.h"

static cell require_rational(machine *m, cell number)
{
    if (is_float(number))
        type_error(m, "rational", number);
    return number;
}

cell numerator_of(machine *m, cell rational)
{
    return is_fraction(rational) ? copy_integer(m, mpq_numref(AS_MPQ(rational))) : rational;
}

cell denominator_of(machine *m, cell rational)
{
    return is_fraction(rational) ? copy_integer(m, mpq_denref(AS_MPQ(rational))) : ONE;
}

/* The flag max_rational_size has been passed. */
static cell oversized(machine *m, cell fraction)
{
    if (modes_of(m)->large_fractions_become_floats)
        return checked_float(m, number_to_double(m, fraction), 0, 0);
    cell wire = make_term(m, intern(m, "tripwire"), intern(m, "max_rational_size"), fraction);
    raise_error(m, make_term(m, intern(m, "resource_error"), wire), NULL);
}

cell make_reduced(machine *m, cell numerator, cell denominator)
{
    if (denominator == ONE || numerator == ZERO)
        return numerator;
    if (denominator == make_small_int(-1))
        return negate_number(m, numerator);
    mpz_srcptr top = AS_MPZ(numerator), bottom = AS_MPZ(denominator);
    size_t limbs = mpz_size(top) + mpz_size(bottom);
    cell *box = heap_alloc(m, 2 + limbs), fraction = tag_pointer(box, TAG_BOX);
    box[0] = BOX_HEADER(HEADER_FLOAT, 1 + limbs);
    box[1] = mpz_sgn(top) == mpz_sgn(bottom) ? mpz_size(top) : -mpz_size(top);
    memcpy(box + 2, mpz_limbs_read(top), mpz_size(top) * sizeof(cell));
    memcpy(box + 2 + mpz_size(top), mpz_limbs_read(bottom), mpz_size(bottom) * sizeof(cell));
    size_t most = modes_of(m)->max_fraction_bytes;
    return UNLIKELY(most && limbs * sizeof(cell) > most) ? oversized(m, fraction) : fraction;
}

typedef struct {
    cell top, bottom;
} ratio;

static ratio ratio_of(machine *m, cell rational)
{
    return (ratio){numerator_of(m, rational), denominator_of(m, rational)};
}

static cell cancel(machine *m, cell integer, cell factor)
{
    return factor == ONE ? integer : truncating_divide(m, integer, factor);
}

cell add_rationals(machine *m, cell a, cell b)
{
    ratio x = ratio_of(m, a), y = ratio_of(m, b);
    cell shared = greatest_common_divisor(m, x.bottom, y.bottom);
    cell x_own = cancel(m, x.bottom, shared), y_own = cancel(m, y.bottom, shared);
    cell top = add_numbers(m, multiply_numbers(m, x.top, y_own), multiply_numbers(m, y.top, x_own));
    cell common = greatest_common_divisor(m, top, shared);
    return make_reduced(m, cancel(m, top, common),
                        multiply_numbers(m, x_own, cancel(m, y.bottom, common)));
}

static cell multiply_ratios(machine *m, ratio x, ratio y)
{
    cell first = greatest_common_divisor(m, x.top, y.bottom);
    cell second = greatest_common_divisor(m, y.top, x.bottom);
    cell top = multiply_numbers(m, cancel(m, x.top, first), cancel(m, y.top, second));
    cell bottom = multiply_numbers(m, cancel(m, x.bottom, second), cancel(m, y.bottom, first));
    return make_reduced(m, top, bottom);
}

cell multiply_rationals(machine *m, cell a, cell b)
{
    return multiply_ratios(m, ratio_of(m, a), ratio_of(m, b));
}

cell divide_rationals(machine *m, cell a, cell b)
{
    require_rational(m, a);
    if (require_rational(m, b) == ZERO)
        evaluation_error(m, "zero_divisor");
    return multiply_ratios(m, ratio_of(m, a), (ratio){denominator_of(m, b), numerator_of(m, b)});
}

cell round_rational(machine *m, cell rational, enum whole how)
{
    if (!is_fraction(rational))
        return rational;
    ratio x = ratio_of(m, rational);
    if (how == FLOOR || how == CEILING)
        return add_numbers(m, floor_divide(m, x.top, x.bottom), make_small_int(how == CEILING));
    if (how == NEAREST) {
        cell half = shift_integer(m, x.bottom, -1);
        x.top = (number_sign(x.top) < 0 ? subtract_numbers : add_numbers)(m, x.top, half);
    }
    return truncating_divide(m, x.top, x.bottom);
}

/* The exact value of a float, in lowest terms. */
static ratio ratio_of_float(machine *m, double x)
{
    if (!isfinite(x))
        evaluation_error(m, isnan(x) ? "undefined" : "rational_overflow");
    if (x == trunc(x))
        return (ratio){integer_from_double(m, x), ONE};
    int exponent;
    int64_t digits = (int64_t)ldexp(frexp(x, &exponent), DBL_MANT_DIG);
    int zeros = __builtin_ctzll((uint64_t)digits);
    return (ratio){make_small_int(digits >> zeros),
                   shift_integer(m, ONE, DBL_MANT_DIG - exponent - zeros)};
}

static cell eval_rational(machine *m, cell a, cell unused)
{
    if (!is_float(a))
        return a;
    ratio x = ratio_of_float(m, float_value(a));
    return make_reduced(m, x.top, x.bottom);
}

/* The first convergent of the float's continued fraction that rounds to it. */
static cell eval_rationalize(machine *m, cell a, cell unused)
{
    if (!is_float(a))
        return a;
    double size = fabs(float_value(a));
    ratio rest = ratio_of_float(m, size), older = {ZERO, ONE}, latest = {ONE, ZERO};
    do {
        cell term = floor_divide(m, rest.top, rest.bottom);
        rest = (ratio){rest.bottom, floor_modulo(m, rest.top, rest.bottom)};
        ratio next = {add_numbers(m, multiply_numbers(m, term, latest.top), older.top),
                      add_numbers(m, multiply_numbers(m, term, latest.bottom), older.bottom)};
        older = latest;
        latest = next;
    } while (integer_ratio(m, latest.top, latest.bottom) != size);
    return make_reduced(m, has_minus_sign(a) ? negate_number(m, latest.top) : latest.top,
                        latest.bottom);
}

static cell eval_numerator(machine *m, cell a, cell unused)
{
    return numerator_of(m, require_rational(m, a));
}

static cell eval_denominator(machine *m, cell a, cell unused)
{
    return denominator_of(m, require_rational(m, a));
}

const evaluable fraction_evaluables[] = {
    {"rdiv", 2, divide_rationals},        {"rational", 1, eval_rational},
    {"rationalize", 1, eval_rationalize}, {"numerator", 1, eval_numerator},
    {"denominator", 1, eval_denominator}, {0},
};
