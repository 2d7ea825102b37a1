/* wam/arithmetic/float.c: the basic operations on floats, their errors, and rounding to integers.
 */
#include "wam/arithmetic/float.h"

#include <fenv.h>

#include "wam/arithmetic/internal.h"

/* Results that are not ordinary numbers. */

cell undefined_result(machine *m)
{
    if (!modes_of(m)->undefined_continues)
        evaluation_error(m, "undefined");
    return make_float(m, NAN);
}

cell zero_divisor_result(machine *m, double sign)
{
    if (!modes_of(m)->zero_div_continues || isnan(sign))
        evaluation_error(m, "zero_divisor");
    return make_float(m, copysign(INFINITY, sign));
}

static void overflow(machine *m)
{
    if (!modes_of(m)->overflow_continues)
        evaluation_error(m, "float_overflow");
}

cell checked_float(machine *m, double result, double x, double y)
{
    if (LIKELY(isnormal(result)) || result == 0)
        return make_float(m, result);
    if (isnan(result))
        return isnan(x) || isnan(y) ? make_float(m, NAN) : undefined_result(m);
    if (isinf(result) && isfinite(x) && isfinite(y))
        overflow(m);
    if (isfinite(result) && modes_of(m)->underflow_raises)
        evaluation_error(m, "float_underflow");
    return make_float(m, result);
}

/* Directed rounding. */

INLINE enum rounding rounding_of(const machine *m)
{
    return (enum rounding)m->arithmetic->modes.rounding;
}

/* 1 if the mode rounds this number up, -1 if down, and 0 if to the nearest. */
static int direction_of(const machine *m, double x)
{
    if (rounding_of(m) == TO_ZERO)
        return -SIGN_OF_DIFFERENCE(x, 0);
    return (rounding_of(m) == TO_POSITIVE) - (rounding_of(m) == TO_NEGATIVE);
}

double round_outwards(machine *m, double nearest)
{
    int direction = direction_of(m, nearest);
    return direction && isfinite(nearest) ? nextafter(nearest, direction * HUGE_VAL) : nearest;
}

static double convert_rational(machine *m, cell number)
{
    mpq_srcptr q = AS_MPQ(number);
    double value = is_integer(number) ? integer_to_double(mpq_numref(q))
                                      : ratio_to_double(m, mpq_numref(q), mpq_denref(q));
    int direction = direction_of(m, value);
    if (direction && compare_exactly(number, make_float(m, value)) == direction)
        value = nextafter(value, direction * HUGE_VAL);
    if (isinf(value))
        overflow(m);
    return value;
}

double number_to_double(machine *m, cell number)
{
    if (is_small_int(number) && LIKELY(rounding_of(m) == TO_NEAREST))
        return (double)small_int_value(number);
    return is_float(number) ? float_value(number) : convert_rational(m, number);
}

INLINE double operate(char operation, double x, double y)
{
    switch (operation) {
    case '+':
        return x + y;
    case '-':
        return x - y;
    case '*':
        return x * y;
    case '/':
        return x / y;
    default:
        return sqrt(x);
    }
}

/* `volatile` keeps the compiler from moving the operation past a change of mode. */
static double operate_rounding(enum rounding rounding, char operation, volatile double x,
                               volatile double y)
{
    static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    fesetround(modes[rounding]);
    volatile double result = operate(operation, x, y);
    fesetround(FE_TONEAREST);
    return result;
}

cell float_operation(machine *m, char operation, cell a, cell b)
{
    double x = number_to_double(m, a), y = operation == SQUARE_ROOT ? 0 : number_to_double(m, b);
    double result = LIKELY(rounding_of(m) == TO_NEAREST)
                        ? operate(operation, x, y)
                        : operate_rounding(rounding_of(m), operation, x, y);
    if (operation == '/' && y == 0 && !isnan(result))
        return zero_divisor_result(m, result);
    return checked_float(m, result, x, y);
}

/* Rounding to an integer. */

/* Whether the operand of a rounding function is exact, which ISO does not allow. */
static bool is_exact_operand(machine *m, cell a)
{
    if (!is_float(a) && m->flags.iso)
        type_error(m, "float", a);
    return !is_float(a);
}

static cell round_float(machine *m, cell a, double (*to_whole)(double))
{
    if (isfinite(float_value(a)))
        return integer_from_double(m, to_whole(float_value(a)));
    undefined_result(m);
    return a;
}

static cell round_with(machine *m, cell a, enum whole how, double (*to_whole)(double))
{
    return is_exact_operand(m, a) ? round_rational(m, a, how) : round_float(m, a, to_whole);
}

/* floor(x + 1/2), without the rounding error of the sum. */
static double round_half_up(double x)
{
    return x - floor(x) < 0.5 ? floor(x) : ceil(x);
}

static cell eval_round(machine *m, cell a, cell unused)
{
    return round_with(m, a, NEAREST, m->flags.iso ? round_half_up : round);
}

static cell eval_integer(machine *m, cell a, cell unused)
{
    return is_float(a) ? round_float(m, a, round) : round_rational(m, a, NEAREST);
}

static cell eval_truncate(machine *m, cell a, cell unused)
{
    return round_with(m, a, TRUNCATED, trunc);
}

static cell eval_floor(machine *m, cell a, cell unused)
{
    return round_with(m, a, FLOOR, floor);
}

static cell eval_ceiling(machine *m, cell a, cell unused)
{
    return round_with(m, a, CEILING, ceil);
}

static cell integer_part(machine *m, cell a, cell unused)
{
    return is_exact_operand(m, a) ? round_rational(m, a, TRUNCATED)
                                  : make_float(m, trunc(float_value(a)));
}

static cell fractional_part(machine *m, cell a, cell unused)
{
    double whole;
    return is_exact_operand(m, a) ? subtract_numbers(m, a, round_rational(m, a, TRUNCATED))
                                  : make_float(m, modf(float_value(a), &whole));
}

/* Other functions that are exact, or rounded correctly. */

static cell eval_float(machine *m, cell a, cell unused)
{
    return is_float(a) ? a : checked_float(m, number_to_double(m, a), INFINITY, 0);
}

static cell eval_sqrt(machine *m, cell a, cell unused)
{
    return float_operation(m, SQUARE_ROOT, a, NO_TERM);
}

static cell eval_copysign(machine *m, cell a, cell b)
{
    if (!is_fraction(a))
        a = make_float(m, number_to_double(m, a));
    return has_minus_sign(a) == has_minus_sign(b) ? a : negate_number(m, a);
}

static cell eval_nexttoward(machine *m, cell a, cell b)
{
    double x = number_to_double(m, a), y = number_to_double(m, b);
    return checked_float(m, nextafter(x, y), x, isnan(y) ? y : 0);
}

const evaluable float_evaluables[] = {
    {"float", 1, eval_float},
    {"sqrt", 1, eval_sqrt},
    {"copysign", 2, eval_copysign},
    {"nexttoward", 2, eval_nexttoward},
    {"round", 1, eval_round},
    {"integer", 1, eval_integer},
    {"truncate", 1, eval_truncate},
    {"trunc", 1, eval_truncate},
    {"floor", 1, eval_floor},
    {"ceiling", 1, eval_ceiling},
    {"ceil", 1, eval_ceiling},
    {"float_integer_part", 1, integer_part},
    {"float_fractional_part", 1, fractional_part},
    {0},
};
