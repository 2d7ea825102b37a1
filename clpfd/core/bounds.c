/* clpfd/core/bounds.c: arithmetic on bounds and intervals. Small integers are done here, and the
 * rest by the functions of is/2. */
#include "clpfd/core/bounds.h"

#include "wam/arithmetic/big.h"
#include "wam/arithmetic/eval.h"
#include "wam/arithmetic/integer.h"
#include "wam/arithmetic/mixed.h"

static int infinite_sign(bound a)
{
    return (a == PLUS_INFINITY) - (a == MINUS_INFINITY);
}

static bound infinity_of(int sign)
{
    return sign > 0 ? PLUS_INFINITY : MINUS_INFINITY;
}

int bound_order(bound a, bound b)
{
    if (both_small(a, b))
        return SIGN_OF_DIFFERENCE((int64_t)a, (int64_t)b);
    if (is_finite(a) && is_finite(b))
        return compare_numbers(a, b);
    return SIGN_OF_DIFFERENCE(infinite_sign(a), infinite_sign(b));
}

int bound_sign(bound a)
{
    return bound_order(a, SMALL(0));
}

bool bound_less(bound a, bound b)
{
    return bound_order(a, b) < 0;
}

bool bound_equal(bound a, bound b)
{
    return a == b || (is_box(a) && bound_order(a, b) == 0);
}

bound bound_min(bound a, bound b)
{
    return bound_less(b, a) ? b : a;
}

bound bound_max(bound a, bound b)
{
    return bound_less(a, b) ? b : a;
}

cell apply_to_integers(machine *m, cell functor, cell a, cell b)
{
    return find_evaluable(m, functor)->apply(m, a, b);
}

static bound integer_of(machine *m, int64_t n)
{
    return fits_small_int(n) ? SMALL(n) : make_integer(m, n);
}

bound bound_add(machine *m, bound a, bound b)
{
    if (both_small(a, b))
        return integer_of(m, small_int_value(a) + small_int_value(b));
    return !is_finite(a) ? a : !is_finite(b) ? b : add_numbers(m, a, b);
}

bound bound_subtract(machine *m, bound a, bound b)
{
    if (both_small(a, b))
        return integer_of(m, small_int_value(a) - small_int_value(b));
    if (!is_finite(a))
        return a;
    return is_finite(b) ? subtract_numbers(m, a, b) : infinity_of(-infinite_sign(b));
}

bound bound_negate(machine *m, bound a)
{
    return bound_subtract(m, SMALL(0), a);
}

bound bound_multiply(machine *m, bound a, bound b)
{
    int64_t product;
    if (both_small(a, b) &&
        !__builtin_mul_overflow(small_int_value(a), small_int_value(b), &product))
        return integer_of(m, product);
    if (is_finite(a) && is_finite(b))
        return apply_to_integers(m, FUNCTOR(star, 2), a, b);
    int sign = bound_sign(a) * bound_sign(b);
    return sign == 0 ? SMALL(0) : infinity_of(sign);
}

bound bound_divide(machine *m, bound a, bound b, enum rounding rounding)
{
    if (both_small(a, b)) {
        int64_t x = small_int_value(a), y = small_int_value(b), quotient = x / y;
        if (quotient * y != x && rounding == ((x ^ y) < 0 ? ROUND_DOWN : ROUND_UP))
            quotient += rounding == ROUND_UP ? 1 : -1;
        return integer_of(m, quotient);
    }
    int sign = bound_sign(a) * bound_sign(b);
    if (!is_finite(a))
        return infinity_of(sign);
    bool away_from_zero = rounding == (sign < 0 ? ROUND_DOWN : ROUND_UP);
    if (!is_finite(b))
        return SMALL(away_from_zero ? sign : 0);
    bound quotient = apply_to_integers(m, FUNCTOR(int_divide, 2), a, b);
    if (away_from_zero && floor_modulo(m, a, b) != SMALL(0))
        return bound_add(m, quotient, SMALL(sign));
    return quotient;
}

bool interval_is_empty(interval i)
{
    return bound_less(i.max, i.min);
}

bool interval_has(interval i, bound value)
{
    return !bound_less(value, i.min) && !bound_less(i.max, value);
}

interval interval_negate(machine *m, interval i)
{
    return (interval){bound_negate(m, i.max), bound_negate(m, i.min)};
}

interval interval_hull(interval a, interval b)
{
    if (interval_is_empty(a))
        return b;
    return interval_is_empty(b) ? a : (interval){bound_min(a.min, b.min), bound_max(a.max, b.max)};
}

static interval scale(machine *m, interval i, bound factor)
{
    bound first = bound_multiply(m, i.min, factor), second = bound_multiply(m, i.max, factor);
    return bound_less(second, first) ? (interval){second, first} : (interval){first, second};
}

interval interval_multiply(machine *m, interval a, interval b)
{
    interval product = scale(m, a, b.min);
    return b.min == b.max ? product : interval_hull(product, scale(m, a, b.max));
}

interval interval_contract(machine *m, interval i, bound factor)
{
    if (factor == SMALL(1))
        return i;
    if (bound_sign(factor) < 0)
        i = (interval){i.max, i.min};
    return (interval){bound_divide(m, i.min, factor, ROUND_UP),
                      bound_divide(m, i.max, factor, ROUND_DOWN)};
}

interval interval_magnitude(machine *m, interval i)
{
    if (!quick_less(i.min, SMALL(0)))
        return i;
    interval mirrored = interval_negate(m, i);
    return (interval){bound_max(SMALL(0), bound_max(i.min, mirrored.min)),
                      bound_max(i.max, mirrored.max)};
}
