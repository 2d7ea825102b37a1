/* clpfd/arithmetic/powers.c: powers and shifts, and the roots and logarithms that run them
 * backwards. */
#include "clpfd/arithmetic/powers.h"

#include <math.h>

#include "clpfd/arithmetic/linear.h"
#include "clpfd/core/bindings.h"
#include "wam/arithmetic/integer.h"
#include "wam/arithmetic/power.h"
#include "wam/atoms/atom.h"

/* A bound of more bits than this is not worth computing. */
enum { MOST_BITS = 1 << 18 };

/* The position of the highest bit of the magnitude. */
static bound log_2(machine *m, bound a)
{
    a = interval_magnitude(m, (interval){a, a}).max;
    if (is_small_int(a))
        return SMALL(63 - __builtin_clzll((uint64_t)small_int_value(a) | 1));
    return is_finite(a) ? apply_to_integers(m, MAKE_FUNCTOR(intern(m, "msb"), 1), a, NO_TERM) : a;
}

static bool has_more_bits(machine *m, bound base, bound exponent, bound bits)
{
    return bound_less(bits, bound_multiply(m, log_2(m, base), exponent));
}

bool power_exceeds(machine *m, cell base, cell exponent, const fd_var *z)
{
    return has_more_bits(m, base, exponent, log_2(m, interval_magnitude(m, bounds_of(z)).max));
}

/* Neither argument is negative. Returns `otherwise` if the power is infinite or vast. */
static bound power_or(machine *m, bound base, bound exponent, bound otherwise)
{
    if (exponent == SMALL(0) || base == SMALL(1))
        return SMALL(1);
    if (base == SMALL(0))
        return base;
    if (exponent == SMALL(2) && is_small_int(base))
        return bound_multiply(m, base, base);
    if (has_more_bits(m, base, exponent, SMALL(MOST_BITS)))
        return otherwise;
    return apply_to_integers(m, FUNCTOR(caret, 2), base, exponent);
}

static interval powers_of(machine *m, interval bases, interval exponents)
{
    return (interval){power_or(m, bases.min, exponents.min, bases.min),
                      power_or(m, bases.max, exponents.max, PLUS_INFINITY)};
}

/* `a` is not negative, and `degree` is positive. */
static bound root(machine *m, bound a, bound degree, enum rounding rounding)
{
    enum { EXACT_BITS = 50 }; /* below this, no root of a non-square rounds to a whole double */
    if (!is_finite(a))
        return a;
    if (degree == SMALL(2) && is_small_int(a) && small_int_value(a) >> EXACT_BITS == 0) {
        double real = sqrt((double)small_int_value(a));
        int64_t below = (int64_t)real;
        return SMALL(below + (rounding == ROUND_UP && (double)below != real));
    }
    cell rest,
        whole = integer_root(
            m, a, is_small_int(degree) ? (uint64_t)small_int_value(degree) : UINT64_MAX, &rest);
    return rounding == ROUND_UP && rest != SMALL(0) ? bound_add(m, whole, SMALL(1)) : whole;
}

static interval not_negative_part(interval i)
{
    return (interval){bound_max(i.min, SMALL(0)), i.max};
}

/* The powers of the members that are not negative or, if `inverse`, their whole roots. */
static interval map_half(machine *m, interval i, bound exponent, bool inverse)
{
    i = not_negative_part(i);
    if (interval_is_empty(i))
        return EMPTY_INTERVAL;
    if (inverse)
        return (interval){root(m, i.min, exponent, ROUND_UP), root(m, i.max, exponent, ROUND_DOWN)};
    return powers_of(m, i, (interval){exponent, exponent});
}

static bool keep_odd_image(solver *s, fd_var *to, const fd_var *from, bound exponent, bool inverse)
{
    machine *m = s->m;
    return keep_halves(s, to, map_half(m, interval_negate(m, bounds_of(from)), exponent, inverse),
                       map_half(m, bounds_of(from), exponent, inverse));
}

static bool is_even(machine *m, cell integer)
{
    return integer == SMALL(2) || floor_modulo(m, integer, SMALL(2)) == SMALL(0);
}

/* Unlike the magnitude of the bounds, this sees a hole around zero. */
static interval magnitudes_in(machine *m, const fd_var *v)
{
    interval sizes = interval_magnitude(m, bounds_of(v));
    if (sizes.min == SMALL(0))
        sizes.min = bound_min(member_from(v, SMALL(0)), bound_negate(m, member_up_to(v, SMALL(0))));
    return sizes;
}

verdict narrow_fixed_power(solver *s, fd_var *x, cell exponent, fd_var *z)
{
    machine *m = s->m;
    if (exponent == SMALL(1))
        return post_multiple(s, z, SMALL(1), x) ? ENTAILED : FAILED;
    if (!domain_has(x, SMALL(0)) && !remove_value(s, z, SMALL(0)))
        return FAILED;
    if (!is_even(m, exponent))
        return keep_odd_image(s, z, x, exponent, false) && keep_odd_image(s, x, z, exponent, true);
    if (!keep_interval(s, z, map_half(m, magnitudes_in(m, x), exponent, false)))
        return FAILED;
    interval roots = map_half(m, bounds_of(z), exponent, true);
    bool decides = is_fixed(z);
    return !keep_halves(s, x, roots, roots) ? FAILED : decides ? ENTAILED : NARROWED;
}

/* The greatest exponent at which `base`, of 2 or more, does not pass a finite `limit`; or -1. */
static bound logarithm(machine *m, bound base, bound limit)
{
    if (bound_sign(limit) <= 0)
        return SMALL(-1);
    int64_t low = 0,
            high = small_int_value(bound_divide(m, log_2(m, limit), log_2(m, base), ROUND_DOWN));
    while (low < high) {
        int64_t middle = (low + high + 1) / 2;
        if (bound_less(limit, apply_to_integers(m, FUNCTOR(caret, 2), base, SMALL(middle))))
            high = middle - 1;
        else
            low = middle;
    }
    return SMALL(low);
}

static bool narrow_exponent(solver *s, const fd_var *x, fd_var *y, const fd_var *z)
{
    machine *m = s->m;
    interval bases = magnitudes_in(m, x), powers = magnitudes_in(m, z), allowed = ALL_INTEGERS;
    if (bound_less(SMALL(1), powers.min))
        allowed.min = SMALL(1);
    else if (bases.min != SMALL(0) ? bases.min != SMALL(1) : bases.max == SMALL(0))
        allowed.min = SMALL(0);
    if (bound_less(SMALL(1), powers.min) && bound_less(SMALL(1), bases.max) && is_finite(bases.max))
        allowed.min = bound_add(m, logarithm(m, bases.max, bound_subtract(m, powers.min, SMALL(1))),
                                SMALL(1));
    bool grows = bound_less(SMALL(1), bases.min) || bound_less(SMALL(1), powers.min);
    if (grows && is_finite(powers.max))
        allowed.max = logarithm(m, bound_max(bases.min, SMALL(2)), powers.max);
    return keep_interval(s, y, allowed) &&
           (domain_has(z, SMALL(1)) || remove_value(s, y, SMALL(0)));
}

/* A negative exponent needs a base of 1 or -1, and then works like a positive one. */
verdict narrow_power(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    machine *m = s->m;
    if (y->min == SMALL(0) && is_fixed(y))
        return fix_value(s, z, SMALL(1)) ? ENTAILED : FAILED;
    if (x->min == SMALL(1) && is_fixed(x))
        return fix_value(s, z, SMALL(1)) ? ENTAILED : FAILED;
    if (bound_sign(y->max) < 0 &&
        !keep_halves(s, x, (interval){SMALL(1), SMALL(1)}, (interval){SMALL(1), SMALL(1)}))
        return FAILED;
    if (is_fixed(y))
        return narrow_fixed_power(s, x, interval_magnitude(m, bounds_of(y)).min, z);
    interval bases = magnitudes_in(m, x);
    interval exponents = {bound_max(y->min, SMALL(0)), bound_max(y->max, SMALL(0))};
    interval powers = powers_of(m, bases, exponents);
    if (bases.min == SMALL(0))
        powers = (interval){SMALL(0), bound_max(powers.max, SMALL(exponents.min == SMALL(0)))};
    if (!keep_halves(s, z, bound_sign(x->min) < 0 ? powers : EMPTY_INTERVAL, powers) ||
        !narrow_exponent(s, x, y, z))
        return FAILED;
    if (bound_sign(y->min) <= 0)
        return NARROWED;
    interval sizes = magnitudes_in(m, z);
    interval roots = {is_finite(y->max) ? root(m, sizes.min, y->max, ROUND_UP) : SMALL(0),
                      root(m, sizes.max, y->min, ROUND_DOWN)};
    return keep_halves(s, x, roots, roots);
}

/* z is x times 2 ^ y or, if `to_right`, 2 ^ -y, rounded down. */
static verdict narrow_shift(solver *s, fd_var *x, fd_var *y, fd_var *z, bool to_right)
{
    machine *m = s->m;
    bound distance = interval_magnitude(m, bounds_of(y)).max;
    if (is_fixed(y) && bound_less(distance, SMALL(MOST_BITS))) {
        bound factor = power_or(m, SMALL(2), distance, NO_TERM);
        if ((bound_sign(y->min) > 0) == to_right)
            return narrow_floored_quotient(s, x, need_fd_var(s, factor), z);
        return post_multiple(s, z, factor, x) ? ENTAILED : FAILED;
    }
    interval from = interval_magnitude(m, bounds_of(x)), to = interval_magnitude(m, bounds_of(z));
    interval leftwards = ALL_INTEGERS;
    if (bound_sign(z->min) > 0 || bound_less(z->max, SMALL(-1)))
        leftwards.min =
            bound_subtract(m, log_2(m, to.min), bound_add(m, log_2(m, from.max), SMALL(1)));
    if (from.min != SMALL(0))
        leftwards.max = bound_subtract(m, log_2(m, to.max), log_2(m, from.min));
    return keep_interval(s, y, to_right ? interval_negate(m, leftwards) : leftwards);
}

verdict narrow_left_shift(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    return narrow_shift(s, x, y, z, false);
}

verdict narrow_right_shift(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    return narrow_shift(s, x, y, z, true);
}
