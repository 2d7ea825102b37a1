/* builtins/numbers/parts.c: taking fractions and floats apart. */
#include <math.h>

#include "builtins/args.h"
#include "builtins/numbers/tables.h"
#include "wam/arithmetic/fraction.h"

/** rational(@Term, ?Numerator, ?Denominator) is semidet.
 * Term is an integer or a fraction, with these parts in lowest terms. Denominator is positive. */
static bool bi_rational(machine *m, cell *args)
{
    return is_rational(args[0]) && unify(m, args[1], numerator_of(m, args[0])) &&
           unify(m, args[2], denominator_of(m, args[0]));
}

/** float_class(+Float, ?Class) is semidet.
 * Class is nan, infinite, zero, subnormal or normal. */
static bool bi_float_class(machine *m, cell *args)
{
    if (!is_float(need_nonvar(m, args[0])))
        type_error(m, "float", args[0]);
    double x = float_value(args[0]);
    const char *class = isnan(x)      ? "nan"
                        : isinf(x)    ? "infinite"
                        : isnormal(x) ? "normal"
                        : x == 0      ? "zero"
                                      : "subnormal";
    return unify(m, args[1], intern(m, class));
}

/** float_parts(+Float, ?Mantissa, ?Base, ?Exponent) is semidet.
 * Float is Mantissa * Base ** Exponent, where Base is 2 and Mantissa is from 0.5 up to 1 in size.
 * Zero, an infinity or a NaN is its own mantissa, with exponent 0. */
static bool bi_float_parts(machine *m, cell *args)
{
    int exponent;
    double x = number_to_double(m, need_number(m, args[0])), mantissa = frexp(x, &exponent);
    return unify(m, args[1], make_float(m, mantissa)) && unify(m, args[2], make_small_int(2)) &&
           unify(m, args[3], make_small_int(isfinite(x) ? exponent : 0));
}

/* `side` is -1 for the lower bound and 1 for the upper. */
static bool is_bound_of(machine *m, cell bound, cell number, int side)
{
    bound = deref(bound);
    if (!is_var(bound))
        return is_number(bound) && compare_numbers(bound, number) == side;
    if (is_integer(number))
        return unify(m, bound, add_numbers(m, number, make_small_int(side)));
    return unify(m, bound, make_float(m, nextafter(number_to_double(m, number), side * HUGE_VAL)));
}

/** bounded_number(?Low, ?High, +Number) is semidet.
 * Low < Number < High, and Number is finite. An unbound Low or High is the nearest integer if
 * Number is an integer, and otherwise the nearest float. */
static bool bi_bounded_number(machine *m, cell *args)
{
    cell number = need_number(m, args[2]);
    return (!is_float(number) || isfinite(float_value(number))) &&
           is_bound_of(m, args[0], number, -1) && is_bound_of(m, args[1], number, 1);
}

const builtin number_part_builtins[] = {
    {"rational", 3, bi_rational, BUILTIN_INLINE},
    {"float_class", 2, bi_float_class, 0},
    {"float_parts", 4, bi_float_parts, 0},
    {"bounded_number", 3, bi_bounded_number, 0},
    {0},
};
