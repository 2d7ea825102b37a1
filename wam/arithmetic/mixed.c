/* wam/arithmetic/mixed.c: the evaluables whose result has the type of the operands. */
#include "wam/arithmetic/mixed.h"

#include "wam/arithmetic/internal.h"

INLINE bool either_is_float(cell a, cell b)
{
    return is_float(a) || is_float(b);
}

INLINE bool either_is_fraction(cell a, cell b)
{
    return UNLIKELY(is_fraction(a) || is_fraction(b));
}

int number_sign(cell number)
{
    if (is_float(number))
        return SIGN_OF_DIFFERENCE(float_value(number), 0);
    int64_t n = is_small_int(number) ? small_int_value(number) : (int64_t)box_of(number)[1];
    return SIGN_OF_DIFFERENCE(n, 0);
}

bool has_minus_sign(cell number)
{
    return is_float(number) ? signbit(float_value(number)) != 0 : number_sign(number) < 0;
}

cell add_numbers(machine *m, cell a, cell b)
{
    wide i, j;
    if (get_wide(a, &i) && get_wide(b, &j) && !__builtin_add_overflow(i, j, &i))
        return make_wide(m, i);
    if (either_is_float(a, b))
        return float_operation(m, '+', a, b);
    return either_is_fraction(a, b) ? add_rationals(m, a, b)
                                    : add_integers(m, AS_MPZ(a), AS_MPZ(b), false);
}

cell subtract_numbers(machine *m, cell a, cell b)
{
    wide i, j;
    if (get_wide(a, &i) && get_wide(b, &j) && !__builtin_sub_overflow(i, j, &i))
        return make_wide(m, i);
    if (either_is_float(a, b))
        return float_operation(m, '-', a, b);
    return either_is_fraction(a, b) ? add_rationals(m, a, negate_number(m, b))
                                    : add_integers(m, AS_MPZ(a), AS_MPZ(b), true);
}

cell multiply_numbers(machine *m, cell a, cell b)
{
    wide i, j;
    if (get_wide(a, &i) && get_wide(b, &j) && magnitude_bits(i) + magnitude_bits(j) <= WIDE_BITS)
        return make_wide(m, i * j);
    if (either_is_float(a, b))
        return float_operation(m, '*', a, b);
    return either_is_fraction(a, b) ? multiply_rationals(m, a, b) : multiply_integers(m, a, b);
}

static bool is_exact_as_float(cell integer)
{
    return is_small_int(integer) && fabs((double)small_int_value(integer)) < 0x1p53;
}

static cell divide(machine *m, cell a, cell b)
{
    if (either_is_float(a, b))
        return float_operation(m, '/', a, b);
    if (b == ZERO)
        return a == ZERO && modes_of(m)->undefined_continues
                   ? undefined_result(m)
                   : zero_divisor_result(m, a == ZERO ? NAN : (double)number_sign(a));
    if (!m->flags.iso && (either_is_fraction(a, b) || modes_of(m)->prefer_rationals))
        return divide_rationals(m, a, b);
    if (!m->flags.iso && floor_modulo(m, a, b) == ZERO)
        return floor_divide(m, a, b);
    if (is_exact_as_float(a) && is_exact_as_float(b))
        return float_operation(m, '/', a, b);
    if (either_is_fraction(a, b) || modes_of(m)->rounding != TO_NEAREST)
        return checked_float(m, number_to_double(m, divide_rationals(m, a, b)), INFINITY, 0);
    return checked_float(m, integer_ratio(m, a, b), 0, 0);
}

cell negate_number(machine *m, cell number)
{
    if (is_float(number))
        return isnan(float_value(number)) ? number : make_float(m, -float_value(number));
    if (is_fraction(number))
        return make_reduced(m, negate_number(m, numerator_of(m, number)),
                            denominator_of(m, number));
    return subtract_numbers(m, ZERO, number);
}

cell absolute_value(machine *m, cell number)
{
    return has_minus_sign(number) ? negate_number(m, number) : number;
}

static cell negate(machine *m, cell a, cell unused)
{
    return negate_number(m, a);
}

static cell identity(machine *m, cell a, cell unused)
{
    return a;
}

static cell absolute(machine *m, cell a, cell unused)
{
    return absolute_value(m, a);
}

static cell sign(machine *m, cell a, cell unused)
{
    if (!is_float(a))
        return make_small_int(number_sign(a));
    return isnan(float_value(a)) ? a : make_float(m, number_sign(a));
}

/* The operand that lies in this direction. A NaN loses, a float beats an equal integer, and -0.0
 * is below 0.0. */
static cell extreme(cell a, cell b, int direction)
{
    int order = compare_numbers(a, b);
    if (order == UNORDERED)
        return is_float(a) && isnan(float_value(a)) ? b : a;
    if (order == 0)
        order = is_float(a) != is_float(b) ? (is_float(a) ? direction : -direction)
                                           : has_minus_sign(b) - has_minus_sign(a);
    return order == -direction ? b : a;
}

static cell maximum(machine *m, cell a, cell b)
{
    return extreme(a, b, 1);
}

static cell minimum(machine *m, cell a, cell b)
{
    return extreme(a, b, -1);
}

static cell successor(machine *m, cell a, cell unused)
{
    require_integer(m, a);
    return add_numbers(m, a, ONE);
}

const evaluable mixed_evaluables[] = {
    {"+", 2, add_numbers},      {"+", 1, identity},
    {"-", 2, subtract_numbers}, {"-", 1, negate},
    {"*", 2, multiply_numbers}, {"/", 2, divide},
    {"abs", 1, absolute},       {"sign", 1, sign},
    {"max", 2, maximum},        {"min", 2, minimum},
    {"succ", 1, successor},     {"plus", 2, add_numbers},
    {"eval", 1, identity},      {0},
};
