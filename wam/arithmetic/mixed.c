/* wam/arithmetic/mixed.c: the evaluables whose result has the type of the operands. */
#include "wam/arithmetic/internal.h"
#include "wam/terms/big_view.h"

INLINE bool both_integers(cell a, cell b)
{
    return !is_float(a) && !is_float(b);
}

int number_sign(cell number)
{
    if (is_float(number))
        return SIGN_OF_DIFFERENCE(float_value(number), 0);
    int64_t n = is_small_int(number) ? small_int_value(number) : (int64_t)box_of(number)[1];
    return SIGN_OF_DIFFERENCE(n, 0);
}

cell add_numbers(machine *m, cell a, cell b)
{
    wide i, j;
    if (get_wide(a, &i) && get_wide(b, &j) && !__builtin_add_overflow(i, j, &i))
        return make_wide(m, i);
    if (both_integers(a, b))
        return add_integers(m, AS_MPZ(a), AS_MPZ(b), false);
    double x = number_to_double(m, a), y = number_to_double(m, b);
    return float_result(m, x + y, x, y);
}

cell subtract_numbers(machine *m, cell a, cell b)
{
    wide i, j;
    if (get_wide(a, &i) && get_wide(b, &j) && !__builtin_sub_overflow(i, j, &i))
        return make_wide(m, i);
    if (both_integers(a, b))
        return add_integers(m, AS_MPZ(a), AS_MPZ(b), true);
    double x = number_to_double(m, a), y = number_to_double(m, b);
    return float_result(m, x - y, x, y);
}

static cell multiply(machine *m, cell a, cell b)
{
    wide i, j;
    if (get_wide(a, &i) && get_wide(b, &j) && magnitude_bits(i) + magnitude_bits(j) <= WIDE_BITS)
        return make_wide(m, i * j);
    if (both_integers(a, b))
        return multiply_integers(m, AS_MPZ(a), AS_MPZ(b));
    double x = number_to_double(m, a), y = number_to_double(m, b);
    return float_result(m, x * y, x, y);
}

static bool is_exact_as_float(cell integer)
{
    return is_small_int(integer) && fabs((double)small_int_value(integer)) < 0x1p53;
}

static cell divide(machine *m, cell a, cell b)
{
    if (both_integers(a, b)) {
        if (b == make_small_int(0))
            evaluation_error(m, "zero_divisor");
        if (!m->flags.iso && floor_modulo(m, a, b) == make_small_int(0))
            return floor_divide(m, a, b);
        if (!is_exact_as_float(a) || !is_exact_as_float(b))
            return float_result(m, integer_ratio(m, a, b), 0, 0);
    }
    double x = number_to_double(m, a), y = number_to_double(m, b);
    if (y == 0 && x != 0 && !isnan(x))
        evaluation_error(m, "zero_divisor");
    return float_result(m, x / y, x, y);
}

static cell float_power(machine *m, cell a, cell b)
{
    double x = number_to_double(m, a), y = number_to_double(m, b);
    if (x == 0 && y < 0)
        evaluation_error(m, m->flags.iso ? "undefined" : "zero_divisor");
    return float_result(m, pow(x, y), x, y);
}

static cell power(machine *m, cell a, cell b)
{
    if (!both_integers(a, b))
        return float_power(m, a, b);
    if (number_sign(b) >= 0)
        return integer_power(m, a, b);
    if (a == make_small_int(1) || a == make_small_int(-1))
        return is_odd(b) ? a : make_small_int(1);
    if (m->flags.iso && a != make_small_int(0))
        type_error(m, "float", a);
    return float_power(m, a, b);
}

static cell star_star(machine *m, cell a, cell b)
{
    return m->flags.iso ? float_power(m, a, b) : power(m, a, b);
}

cell negate_number(machine *m, cell number)
{
    return is_float(number) ? make_float(m, -float_value(number))
                            : subtract_numbers(m, make_small_int(0), number);
}

static cell negate(machine *m, cell a, cell unused)
{
    return negate_number(m, a);
}

static cell identity(machine *m, cell a, cell unused)
{
    return a;
}

static bool has_minus_sign(cell number)
{
    return is_float(number) ? signbit(float_value(number)) != 0 : number_sign(number) < 0;
}

static cell absolute(machine *m, cell a, cell unused)
{
    return has_minus_sign(a) ? negate_number(m, a) : a;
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
    return add_numbers(m, a, make_small_int(1));
}

const evaluable mixed_evaluables[] = {
    {"+", 2, add_numbers},
    {"+", 1, identity},
    {"-", 2, subtract_numbers},
    {"-", 1, negate},
    {"*", 2, multiply},
    {"/", 2, divide},
    {"^", 2, power},
    {"**", 2, star_star},
    {"abs", 1, absolute},
    {"sign", 1, sign},
    {"max", 2, maximum},
    {"min", 2, minimum},
    {"succ", 1, successor},
    {"plus", 2, add_numbers},
    {"eval", 1, identity},
    {0},
};
