/* wam/terms/number_order.c: exact comparison of numbers of any two types. */
#include "wam/terms/number_order.h"

#include <math.h>

#include "wam/terms/big_view.h"

/* An integer is never rounded to a float, so the comparison is exact and transitive. */
static int compare_with_float(cell a, double y)
{
    if (isnan(y))
        return UNORDERED;
    if (is_float(a))
        return isnan(float_value(a)) ? UNORDERED : SIGN_OF_DIFFERENCE(float_value(a), y);
    if (is_small_int(a) && (double)small_int_value(a) != y)
        return SIGN_OF_DIFFERENCE((double)small_int_value(a), y);
    int order = mpz_cmp_d(AS_MPZ(a), y);
    return SIGN_OF_DIFFERENCE(order, 0);
}

int compare_numbers(cell a, cell b)
{
    if (is_small_int(a) && is_small_int(b))
        return SIGN_OF_DIFFERENCE((int64_t)a, (int64_t)b);
    if (is_float(b))
        return compare_with_float(a, float_value(b));
    if (is_float(a))
        return isnan(float_value(a)) ? UNORDERED : -compare_with_float(b, float_value(a));
    int order = mpz_cmp(AS_MPZ(a), AS_MPZ(b));
    return SIGN_OF_DIFFERENCE(order, 0);
}
