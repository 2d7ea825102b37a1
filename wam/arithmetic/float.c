/* wam/arithmetic/float.c: the evaluables that work on floats: rounding, and the functions of libm.
 */
#include <float.h>

#include "wam/arithmetic/internal.h"
#include "wam/terms/big_view.h"

double number_to_double(machine *m, cell number)
{
    if (is_small_int(number))
        return (double)small_int_value(number);
    if (is_float(number))
        return float_value(number);
    double value = integer_to_double(AS_MPZ(number));
    if (isinf(value))
        evaluation_error(m, "float_overflow");
    return value;
}

cell float_result(machine *m, double result, double x, double y)
{
    if (LIKELY(isfinite(result)))
        return make_float(m, result);
    if (isinf(result) && isfinite(x) && isfinite(y))
        evaluation_error(m, "float_overflow");
    if (isnan(result) && !isnan(x) && !isnan(y))
        evaluation_error(m, "undefined");
    return make_float(m, isnan(result) ? NAN : result);
}

/* Rounding. */

/* Whether the operand of a rounding function is an integer, which ISO does not allow. */
static bool is_already_whole(machine *m, cell a)
{
    if (!is_float(a) && m->flags.iso)
        type_error(m, "float", a);
    return !is_float(a);
}

static cell round_with(machine *m, cell a, double (*to_whole)(double))
{
    if (is_already_whole(m, a))
        return a;
    if (!isfinite(float_value(a)))
        evaluation_error(m, "undefined");
    return integer_from_double(m, to_whole(float_value(a)));
}

/* floor(x + 1/2), without the rounding error of the sum. */
static double round_half_up(double x)
{
    return x - floor(x) < 0.5 ? floor(x) : ceil(x);
}

static cell eval_round(machine *m, cell a, cell unused)
{
    return round_with(m, a, m->flags.iso ? round_half_up : round);
}

static cell eval_integer(machine *m, cell a, cell unused)
{
    return is_float(a) ? round_with(m, a, round) : a;
}

static cell eval_truncate(machine *m, cell a, cell unused)
{
    return round_with(m, a, trunc);
}

static cell eval_floor(machine *m, cell a, cell unused)
{
    return round_with(m, a, floor);
}

static cell eval_ceiling(machine *m, cell a, cell unused)
{
    return round_with(m, a, ceil);
}

static cell integer_part(machine *m, cell a, cell unused)
{
    return is_already_whole(m, a) ? a : make_float(m, trunc(float_value(a)));
}

static cell fractional_part(machine *m, cell a, cell unused)
{
    double whole;
    return is_already_whole(m, a) ? make_small_int(0) : make_float(m, modf(float_value(a), &whole));
}

/* Functions of one float, x, with the condition under which each is defined. libm gives a NaN for
 * the other arguments that are out of range. */

static double log_gamma(double x)
{
    int sign; /* lgamma would write it to a global */
    return lgamma_r(x, &sign);
}

#define FLOAT_FUNCTIONS(F)               \
    F(float, x, true)                    \
    F(sqrt, sqrt(x), true)               \
    F(exp, exp(x), true)                 \
    F(sin, sin(x), true)                 \
    F(cos, cos(x), true)                 \
    F(tan, tan(x), true)                 \
    F(cot, 1 / tan(x), x != 0)           \
    F(asin, asin(x), true)               \
    F(acos, acos(x), true)               \
    F(acot, atan(1 / x), true)           \
    F(sinh, sinh(x), true)               \
    F(cosh, cosh(x), true)               \
    F(tanh, tanh(x), true)               \
    F(asinh, asinh(x), true)             \
    F(acosh, acosh(x), true)             \
    F(atanh, atanh(x), fabs(x) != 1)     \
    F(acoth, atanh(1 / x), fabs(x) != 1) \
    F(erf, erf(x), true)                 \
    F(erfc, erfc(x), true)               \
    F(lgamma, log_gamma(x), true)        \
    F(atan, atan(x), true)

#define DEFINE_FUNCTION(name, value, is_defined)             \
    static cell eval_##name(machine *m, cell a, cell unused) \
    {                                                        \
        double x = number_to_double(m, a);                   \
        if (!(is_defined))                                   \
            evaluation_error(m, "undefined");                \
        return float_result(m, value, x, 0);                 \
    }
FLOAT_FUNCTIONS(DEFINE_FUNCTION)

static cell eval_atan2(machine *m, cell a, cell b)
{
    double y = number_to_double(m, a), x = number_to_double(m, b);
    if (m->flags.iso && x == 0 && y == 0)
        evaluation_error(m, "undefined");
    return float_result(m, atan2(y, x), x, y);
}

static cell eval_copysign(machine *m, cell a, cell b)
{
    return make_float(m, copysign(number_to_double(m, a), number_to_double(m, b)));
}

static cell eval_nexttoward(machine *m, cell a, cell b)
{
    double x = number_to_double(m, a), y = number_to_double(m, b);
    return float_result(m, nextafter(x, y), x, isnan(y) ? y : 0);
}

/* Logarithms, which also take an integer that is too large for a float. */

static double logarithm(machine *m, cell a, double (*function)(double))
{
    if (compare_numbers(a, make_small_int(0)) <= 0)
        evaluation_error(m, "undefined");
    if (!is_big_int(a) || limb_count(a) < DBL_MAX_EXP / GMP_NUMB_BITS)
        return function(number_to_double(m, a));
    long exponent;
    double fraction = mpz_get_d_2exp(&exponent, AS_MPZ(a));
    return function(fraction) + (double)exponent * function(2);
}

static cell eval_log(machine *m, cell a, cell unused)
{
    return make_float(m, logarithm(m, a, log));
}

static cell eval_log2(machine *m, cell a, cell unused)
{
    return make_float(m, logarithm(m, a, log2));
}

static cell eval_log10(machine *m, cell a, cell unused)
{
    return make_float(m, logarithm(m, a, log10));
}

static cell log_in_base(machine *m, cell base, cell a)
{
    double y = logarithm(m, base, log), x = logarithm(m, a, log);
    if (y == 0)
        evaluation_error(m, "undefined");
    return float_result(m, x / y, x, y);
}

#define FLOAT_CONSTANTS(C)  \
    C(pi, M_PI)             \
    C(e, M_E)               \
    C(epsilon, DBL_EPSILON) \
    C(inf, INFINITY)        \
    C(infinite, INFINITY)   \
    C(nan, NAN)

#define DEFINE_CONSTANT(name, value)                    \
    static cell eval_##name(machine *m, cell a, cell b) \
    {                                                   \
        return make_float(m, value);                    \
    }
FLOAT_CONSTANTS(DEFINE_CONSTANT)

#define FUNCTION_ROW(name, value, is_defined) {#name, 1, eval_##name},
#define CONSTANT_ROW(name, value) {#name, 0, eval_##name},

const evaluable float_evaluables[] = {
    // clang-format off
    FLOAT_CONSTANTS(CONSTANT_ROW)
    FLOAT_FUNCTIONS(FUNCTION_ROW)
    {"atan", 2, eval_atan2},
    // clang-format on
    {"atan2", 2, eval_atan2},
    {"copysign", 2, eval_copysign},
    {"nexttoward", 2, eval_nexttoward},
    {"log", 1, eval_log},
    {"log", 2, log_in_base},
    {"log2", 1, eval_log2},
    {"log10", 1, eval_log10},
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
