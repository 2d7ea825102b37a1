/* clpfd/arithmetic/nonlinear.c: products, quotients, remainders, extremes and absolute values.
 *
 * A factor or a divisor is split at zero. On each side the function is monotonic, and the negative
 * side is the positive one with a sign changed. */
#include "clpfd/arithmetic/nonlinear.h"

#include "clpfd/arithmetic/linear.h"
#include "clpfd/arithmetic/powers.h"
#include "wam/arithmetic/integer.h"

static interval positive_side(const fd_var *v)
{
    return bound_sign(v->max) > 0 ? (interval){member_from(v, SMALL(1)), v->max} : EMPTY_INTERVAL;
}

/* Mirrored, so that it is positive too. */
static interval negative_side(machine *m, const fd_var *v)
{
    if (bound_sign(v->min) >= 0)
        return EMPTY_INTERVAL;
    return interval_negate(m, (interval){v->min, member_up_to(v, SMALL(-1))});
}

static interval at_least(bound min)
{
    return (interval){min, PLUS_INFINITY};
}

static interval at_most(bound max)
{
    return (interval){MINUS_INFINITY, max};
}

static bool exclude_zero(solver *s, fd_var *v)
{
    return remove_value(s, v, SMALL(0));
}

/* The bounds of a / b, for a positive b, with the two ends rounded as given. */
static interval divide(machine *m, interval a, interval b, enum rounding low, enum rounding high)
{
    if (interval_is_empty(b))
        return b;
    return (interval){bound_divide(m, a.min, bound_sign(a.min) >= 0 ? b.max : b.min, low),
                      bound_divide(m, a.max, bound_sign(a.max) >= 0 ? b.min : b.max, high)};
}

static interval divide_by_variable(machine *m, interval a, const fd_var *b, enum rounding low,
                                   enum rounding high)
{
    interval quotient = divide(m, a, positive_side(b), low, high);
    if (bound_sign(b->min) >= 0)
        return quotient;
    return interval_hull(quotient,
                         divide(m, interval_negate(m, a), negative_side(m, b), low, high));
}

/* Products */

static bool narrow_factor(solver *s, fd_var *x, const fd_var *y, const fd_var *z)
{
    if (domain_has(z, SMALL(0))) {
        if (domain_has(y, SMALL(0)))
            return true;
    } else if (!exclude_zero(s, x)) {
        return false;
    }
    return keep_interval(s, x, divide_by_variable(s->m, bounds_of(z), y, ROUND_UP, ROUND_DOWN));
}

/* Most products are of such numbers, which need neither signs nor care for overflow. */
static bool is_modest(const fd_var *v)
{
    return both_small(v->min, v->max) && small_int_value(v->min) >= 0 &&
           small_int_value(v->max) < 1 << 29;
}

static bool narrow_modest_factor(solver *s, fd_var *x, const fd_var *y, const fd_var *z)
{
    int64_t low = small_int_value(y->min), high = small_int_value(y->max);
    int64_t least = small_int_value(z->min), most = small_int_value(z->max);
    if (small_int_value(x->min) * high < least &&
        (high == 0 || !move_min(s, x, SMALL((least - 1) / high + 1))))
        return false;
    return small_int_value(x->max) * low <= most || move_max(s, x, SMALL(most / low));
}

static bool narrow_modest_product(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    interval products = {SMALL(small_int_value(x->min) * small_int_value(y->min)),
                         SMALL(small_int_value(x->max) * small_int_value(y->max))};
    return keep_interval(s, z, products) && narrow_modest_factor(s, x, y, z) &&
           narrow_modest_factor(s, y, x, z);
}

verdict narrow_product(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    if (x == y)
        return narrow_fixed_power(s, x, SMALL(2), z);
    if (is_fixed(x) || is_fixed(y))
        return post_multiple(s, z, (is_fixed(x) ? x : y)->min, is_fixed(x) ? y : x) ? ENTAILED
                                                                                    : FAILED;
    if (is_modest(x) && is_modest(y))
        return narrow_modest_product(s, x, y, z);
    return keep_interval(s, z, interval_multiply(s->m, bounds_of(x), bounds_of(y))) &&
           narrow_factor(s, x, y, z) && narrow_factor(s, y, x, z);
}

verdict narrow_exact_quotient(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    return exclude_zero(s, y) ? narrow_product(s, z, y, x) : FAILED;
}

/* Quotients */

typedef struct {
    const fd_var *divisor;
    enum rounding rounding;
} division;

static interval quotients_of(machine *m, interval dividends, const void *data)
{
    const division *by = data;
    return divide_by_variable(m, dividends, by->divisor, by->rounding, by->rounding);
}

/* For a positive y, the quotient of x by y is at most some number just if x =< factor * y - gap. */
typedef struct {
    bound factor, gap;
} quotient_limit;

static quotient_limit limit_for(machine *m, bound quotient, enum rounding rounding)
{
    if (rounding == ROUND_UP || (rounding == ROUND_TO_ZERO && bound_sign(quotient) < 0))
        return (quotient_limit){quotient, SMALL(0)};
    return (quotient_limit){bound_add(m, quotient, SMALL(1)), SMALL(1)};
}

/* The same for -x, when the quotient of x is to be at least that number. */
static quotient_limit mirrored_limit_for(machine *m, bound quotient, enum rounding rounding)
{
    return limit_for(m, bound_negate(m, quotient), rounding == ROUND_DOWN ? ROUND_UP : rounding);
}

static bound greatest_dividend(machine *m, quotient_limit limit, interval divisor)
{
    interval product = interval_multiply(m, divisor, (interval){limit.factor, limit.factor});
    return bound_subtract(m, product.max, limit.gap);
}

static interval dividends_by_positive(machine *m, interval quotients, interval divisor,
                                      enum rounding rounding)
{
    if (interval_is_empty(divisor))
        return divisor;
    bound mirrored = greatest_dividend(m, mirrored_limit_for(m, quotients.min, rounding), divisor);
    return (interval){bound_negate(m, mirrored),
                      greatest_dividend(m, limit_for(m, quotients.max, rounding), divisor)};
}

static interval dividends_of(machine *m, interval quotients, const void *data)
{
    const division *by = data;
    interval by_positive =
        dividends_by_positive(m, quotients, positive_side(by->divisor), by->rounding);
    interval by_negative =
        dividends_by_positive(m, quotients, negative_side(m, by->divisor), by->rounding);
    return interval_hull(by_positive, interval_negate(m, by_negative));
}

/* Those of the positive divisors for which `dividend` is within the limit. */
static interval divisors_within(machine *m, interval divisors, bound dividend, quotient_limit limit)
{
    bound least_product = bound_add(m, dividend, limit.gap);
    if (!is_finite(limit.factor))
        return divisors;
    if (limit.factor == SMALL(0))
        return bound_sign(least_product) <= 0 ? divisors : EMPTY_INTERVAL;
    interval allowed = interval_contract(m, at_least(least_product), limit.factor);
    return (interval){bound_max(divisors.min, allowed.min), bound_min(divisors.max, allowed.max)};
}

static interval positive_divisors(machine *m, interval x, interval z, enum rounding rounding)
{
    interval some = divisors_within(m, at_least(SMALL(1)), x.min, limit_for(m, z.max, rounding));
    return divisors_within(m, some, bound_negate(m, x.max), mirrored_limit_for(m, z.min, rounding));
}

static bool narrow_divisor(solver *s, const fd_var *x, fd_var *y, const fd_var *z,
                           enum rounding rounding)
{
    machine *m = s->m;
    return keep_halves(
        s, y, positive_divisors(m, interval_negate(m, bounds_of(x)), bounds_of(z), rounding),
        positive_divisors(m, bounds_of(x), bounds_of(z), rounding));
}

static verdict narrow_quotient(solver *s, fd_var *x, fd_var *y, fd_var *z, enum rounding rounding)
{
    division by = {y, rounding};
    if (!exclude_zero(s, y))
        return FAILED;
    if (x == y)
        return fix_value(s, z, SMALL(1)) ? ENTAILED : FAILED;
    if (is_fixed(y) && (y->min == SMALL(1) || y->min == SMALL(-1)))
        return post_multiple(s, z, y->min, x) ? ENTAILED : FAILED;
    if (!is_fixed(y))
        return keep_interval(s, z, quotients_of(s->m, bounds_of(x), &by)) &&
               keep_interval(s, x, dividends_of(s->m, bounds_of(z), &by)) &&
               narrow_divisor(s, x, y, z, rounding);
    if (!keep_image(s, z, x, quotients_of, &by) || !keep_image(s, x, z, dividends_of, &by))
        return FAILED;
    return is_fixed(z) && x != z ? ENTAILED : NARROWED;
}

verdict narrow_truncated_quotient(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    return narrow_quotient(s, x, y, z, ROUND_TO_ZERO);
}

verdict narrow_floored_quotient(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    return narrow_quotient(s, x, y, z, ROUND_DOWN);
}

/* Remainders */

/* The least integer from `from` on that differs from one in `residues` by a multiple of `period`.
 */
static bound next_congruent(machine *m, bound from, interval residues, bound period)
{
    if (!is_finite(from))
        return from;
    bound past_first = floor_modulo(m, bound_subtract(m, from, residues.min), period);
    if (bound_order(past_first, bound_subtract(m, residues.max, residues.min)) <= 0)
        return from;
    return bound_add(m, from, bound_subtract(m, period, past_first));
}

/* If the quotient is the same for all of x, the remainder is x less a constant. */
static verdict subtract_multiple(solver *s, fd_var *x, cell divisor, fd_var *z,
                                 enum rounding rounding)
{
    machine *m = s->m;
    bound quotient = bound_divide(m, x->min, divisor, rounding);
    if (!bound_equal(quotient, bound_divide(m, x->max, divisor, rounding)))
        return NARROWED;
    linear_form form = begin_form(s, bound_multiply(m, quotient, divisor));
    add_addend(s, as_term(z), SMALL(1));
    add_addend(s, as_term(x), SMALL(-1));
    return post_linear(s, form, EQUAL, NULL) ? ENTAILED : FAILED;
}

/* Moves a bound of x inwards if its remainder falls in a hole of z. A truncated remainder rises
 * with x, but starts again after it has reached zero from the side that x is on. */
static bool skip_hole(solver *s, fd_var *x, cell divisor, const fd_var *z, bool at_min)
{
    machine *m = s->m;
    bound from = at_min ? x->min : x->max;
    if (!is_finite(from))
        return true;
    bound rest = bound_subtract(
        m, from, bound_multiply(m, divisor, bound_divide(m, from, divisor, ROUND_TO_ZERO)));
    if (domain_has(z, rest) || !interval_has(bounds_of(z), rest))
        return true;
    if (rest == SMALL(0))
        return remove_value(s, x, from);
    bound next = at_min ? member_from(z, rest) : member_up_to(z, rest);
    bound to = bound_add(
        m, from, bound_subtract(m, bound_sign(next) == bound_sign(rest) ? next : SMALL(0), rest));
    return keep_interval(s, x, at_min ? at_least(to) : at_most(to));
}

/* What holds of either kind of remainder: x - z is a multiple of y, and z is smaller than y. */
static verdict keep_congruent(solver *s, fd_var *x, fd_var *y, fd_var *z, enum rounding rounding)
{
    machine *m = s->m;
    bound period = interval_magnitude(m, bounds_of(y)).max;
    if (x == y || period == SMALL(1))
        return fix_value(s, z, SMALL(0)) ? ENTAILED : FAILED;
    if (y == z || !is_fixed(y))
        return y != z;
    interval at_min = bounds_of(z), at_max = at_min;
    if (rounding == ROUND_TO_ZERO && bound_sign(x->min) < 0 && bound_sign(x->max) > 0 &&
        interval_has(at_min, SMALL(0)))
        at_min.max = at_max.min = SMALL(0);
    bound mirrored = next_congruent(m, bound_negate(m, x->max), interval_negate(m, at_max), period);
    interval kept = {next_congruent(m, x->min, at_min, period), bound_negate(m, mirrored)};
    if (!keep_interval(s, x, kept) ||
        (rounding == ROUND_TO_ZERO &&
         (!skip_hole(s, x, y->min, z, true) || !skip_hole(s, x, y->min, z, false))))
        return FAILED;
    return subtract_multiple(s, x, y->min, z, rounding);
}

/* z lies between zero and `v`, and at least `gap` short of it unless it is zero. */
static bool keep_within(solver *s, fd_var *z, fd_var *v, bound gap)
{
    machine *m = s->m;
    return keep_interval(s, z,
                         (interval){bound_min(SMALL(0), bound_add(m, v->min, gap)),
                                    bound_max(SMALL(0), bound_subtract(m, v->max, gap))}) &&
           (bound_sign(z->min) <= 0 || keep_interval(s, v, at_least(bound_add(m, z->min, gap)))) &&
           (bound_sign(z->max) >= 0 ||
            keep_interval(s, v, at_most(bound_subtract(m, z->max, gap))));
}

verdict narrow_remainder(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    machine *m = s->m;
    if (!exclude_zero(s, y))
        return FAILED;
    bound largest = bound_subtract(m, interval_magnitude(m, bounds_of(y)).max, SMALL(1));
    if (!keep_interval(s, z, (interval){bound_negate(m, largest), largest}) ||
        !keep_within(s, z, x, SMALL(0)))
        return FAILED;
    interval larger = at_least(bound_add(m, interval_magnitude(m, bounds_of(z)).min, SMALL(1)));
    return keep_halves(s, y, larger, larger) ? keep_congruent(s, x, y, z, ROUND_TO_ZERO) : FAILED;
}

verdict narrow_modulus(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    if (!exclude_zero(s, y) || !keep_within(s, z, y, SMALL(1)))
        return FAILED;
    bool signs_agree = (bound_sign(x->min) >= 0 && bound_sign(y->min) > 0) ||
                       (bound_sign(x->max) <= 0 && bound_sign(y->max) < 0);
    return signs_agree ? narrow_remainder(s, x, y, z) : keep_congruent(s, x, y, z, ROUND_DOWN);
}

/* Extremes */

static interval oriented(machine *m, interval i, bool mirrored)
{
    return mirrored ? interval_negate(m, i) : i;
}

/* z is the greater or, if mirrored, the lesser. */
static verdict narrow_extreme(solver *s, fd_var *x, fd_var *y, fd_var *z, bool mirrored)
{
    machine *m = s->m;
    if (x == y)
        return post_multiple(s, z, SMALL(1), x) ? ENTAILED : FAILED;
    interval a = oriented(m, bounds_of(x), mirrored), b = oriented(m, bounds_of(y), mirrored);
    interval greater = {bound_max(a.min, b.min), bound_max(a.max, b.max)};
    if (!keep_interval(s, z, oriented(m, greater, mirrored)))
        return FAILED;
    interval c = oriented(m, bounds_of(z), mirrored);
    if (bound_less(a.max, c.min) || bound_less(b.max, c.min))
        return post_multiple(s, z, SMALL(1), bound_less(a.max, c.min) ? y : x) ? ENTAILED : FAILED;
    interval below = oriented(m, at_most(c.max), mirrored);
    return keep_interval(s, x, below) && keep_interval(s, y, below);
}

verdict narrow_minimum(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    return narrow_extreme(s, x, y, z, true);
}

verdict narrow_maximum(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    return narrow_extreme(s, x, y, z, false);
}

/* Absolute values */

static interval magnitudes_of(machine *m, interval i, const void *data)
{
    return interval_magnitude(m, i);
}

static bool narrow_absolute_bits(solver *s, fd_var *x, fd_var *z)
{
    uint64_t arguments = 0, results = 0;
    for (uint64_t left = bits_of(x); left; left &= left - 1) {
        int64_t value = small_int_value(x->min) + __builtin_ctzll(left);
        uint64_t result = bit_for(z, SMALL(value < 0 ? -value : value));
        results |= result;
        arguments |= result ? left & -left : 0;
    }
    return keep_bits(s, x, arguments) && keep_bits(s, z, results);
}

verdict narrow_absolute(solver *s, fd_var *x, fd_var *y, fd_var *z)
{
    if (x == z)
        return keep_interval(s, x, at_least(SMALL(0))) ? ENTAILED : FAILED;
    if (is_narrow(x) && is_narrow(z) && x->min != SMALL(SMALL_INT_MIN))
        return !narrow_absolute_bits(s, x, z) ? FAILED : is_fixed(z) ? ENTAILED : SETTLED;
    if (!keep_image(s, z, x, magnitudes_of, NULL))
        return FAILED;
    range_list *both_signs = &s->image;
    both_signs->count = s->given.count = 0;
    read_domain(s, z, &s->given);
    for (size_t i = s->given.count; i-- > 0;)
        ranges_add(s->m, both_signs, interval_negate(s->m, s->given.items[i]));
    read_domain(s, z, both_signs);
    return !keep_ranges(s, x, both_signs) ? FAILED : is_fixed(z) ? ENTAILED : SETTLED;
}
