/* wam/arithmetic/libm.c: the evaluables that the C library computes, and the float constants. */
#include <float.h>

#include "wam/arithmetic/internal.h"

/* A function is infinite here, which ISO calls undefined. */
static cell at_pole(machine *m, double infinity)
{
    if (!modes_of(m)->zero_div_continues && !modes_of(m)->overflow_continues)
        evaluation_error(m, "undefined");
    return make_float(m, infinity);
}

/* Directed rounding does not take a result out of the function's range. */
static cell libm_result(machine *m, double nearest, double x, double least, double most)
{
    double result = round_outwards(m, nearest);
    return checked_float(m, result < least ? least : result > most ? most : result, x, 0);
}

static double log_gamma(double x)
{
    int sign; /* lgamma would write it to a global */
    return lgamma_r(x, &sign);
}

#define ANY -INFINITY, INFINITY

/* Functions of one float, x: the value, where it has a pole, and its range. libm gives a NaN for
 * the arguments outside the domain. */
#define FLOAT_FUNCTIONS(F)                    \
    F(exp, exp(x), false, 0, INFINITY)        \
    F(sin, sin(x), false, -1, 1)              \
    F(cos, cos(x), false, -1, 1)              \
    F(tan, tan(x), false, ANY)                \
    F(cot, 1 / tan(x), x == 0, ANY)           \
    F(asin, asin(x), false, ANY)              \
    F(acos, acos(x), false, 0, INFINITY)      \
    F(acot, atan(1 / x), false, ANY)          \
    F(sinh, sinh(x), false, ANY)              \
    F(cosh, cosh(x), false, 1, INFINITY)      \
    F(tanh, tanh(x), false, -1, 1)            \
    F(asinh, asinh(x), false, ANY)            \
    F(acosh, acosh(x), false, 0, INFINITY)    \
    F(atanh, atanh(x), fabs(x) == 1, ANY)     \
    F(acoth, atanh(1 / x), fabs(x) == 1, ANY) \
    F(erf, erf(x), false, -1, 1)              \
    F(erfc, erfc(x), false, 0, 2)             \
    F(lgamma, log_gamma(x), false, ANY)       \
    F(atan, atan(x), false, ANY)

#define DEFINE_FUNCTION(name, value, is_pole, ...)                                        \
    static cell eval_##name(machine *m, cell a, cell unused)                              \
    {                                                                                     \
        double x = number_to_double(m, a), nearest = value;                               \
        return (is_pole) ? at_pole(m, nearest) : libm_result(m, nearest, x, __VA_ARGS__); \
    }
FLOAT_FUNCTIONS(DEFINE_FUNCTION)

static cell eval_atan2(machine *m, cell a, cell b)
{
    double y = number_to_double(m, a), x = number_to_double(m, b);
    if (m->flags.iso && x == 0 && y == 0)
        return undefined_result(m);
    return checked_float(m, round_outwards(m, atan2(y, x)), x, y);
}

/* Logarithms, which also take a rational that is beyond the range of floats. */

static double logarithm_of_integer(mpz_srcptr z, double (*function)(double))
{
    long exponent;
    double fraction = mpz_get_d_2exp(&exponent, z);
    return function(fraction) + (double)exponent * function(2);
}

static cell logarithm(machine *m, cell a, double (*function)(double))
{
    int sign = compare_exactly(a, ZERO);
    if (sign <= 0)
        return sign ? undefined_result(m) : at_pole(m, -INFINITY);
    if (is_rational(a)) {
        mpq_srcptr q = AS_MPQ(a);
        mpz_srcptr top = mpq_numref(q), bottom = mpq_denref(q);
        long magnitude = (long)mpz_sizeinbase(top, 2) - (long)mpz_sizeinbase(bottom, 2);
        if (magnitude >= DBL_MAX_EXP - 1 || magnitude <= DBL_MIN_EXP)
            return make_float(m, round_outwards(m, logarithm_of_integer(top, function) -
                                                       logarithm_of_integer(bottom, function)));
    }
    return make_float(m, round_outwards(m, function(number_to_double(m, a))));
}

static cell eval_log(machine *m, cell a, cell unused)
{
    return logarithm(m, a, log);
}

static cell eval_log2(machine *m, cell a, cell unused)
{
    return logarithm(m, a, log2);
}

static cell eval_log10(machine *m, cell a, cell unused)
{
    return logarithm(m, a, log10);
}

static cell log_in_base(machine *m, cell base, cell a)
{
    cell unit = logarithm(m, base, log), length = logarithm(m, a, log);
    return compare_exactly(base, ONE) == 0 ? undefined_result(m)
                                           : float_operation(m, '/', length, unit);
}

/* The floats nearest to pi and e are both below them. */
static double just_below(machine *m, double constant)
{
    return fmax(constant, round_outwards(m, constant));
}

#define FLOAT_CONSTANTS(C)     \
    C(pi, just_below(m, M_PI)) \
    C(e, just_below(m, M_E))   \
    C(epsilon, DBL_EPSILON)    \
    C(inf, INFINITY)           \
    C(infinite, INFINITY)      \
    C(nan, NAN)

#define DEFINE_CONSTANT(name, value)                    \
    static cell eval_##name(machine *m, cell a, cell b) \
    {                                                   \
        return make_float(m, value);                    \
    }
FLOAT_CONSTANTS(DEFINE_CONSTANT)

#define FUNCTION_ROW(name, ...) {#name, 1, eval_##name},
#define CONSTANT_ROW(name, value) {#name, 0, eval_##name},

const evaluable libm_evaluables[] = {
    // clang-format off
    FLOAT_CONSTANTS(CONSTANT_ROW)
    FLOAT_FUNCTIONS(FUNCTION_ROW)
    {"atan", 2, eval_atan2},
    // clang-format on
    {"atan2", 2, eval_atan2},
    {"log", 1, eval_log},
    {"log", 2, log_in_base},
    {"log2", 1, eval_log2},
    {"log10", 1, eval_log10},
    {0},
};
