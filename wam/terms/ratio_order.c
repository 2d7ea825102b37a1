/* wam/terms/ratio_order.c: comparing cross products, by GMP or a limb at a time. */
#include "wam/terms/ratio_order.h"

#include <stdlib.h>

#include "wam/terms/number_order.h"

/* Limb number `k` of the product of two sizes, given those below it in turn. */
static mp_limb_t product_limb(mpz_srcptr a, mpz_srcptr b, size_t k, __uint128_t *carry)
{
    __uint128_t low = (mp_limb_t)*carry, high = *carry >> GMP_NUMB_BITS;
    for (size_t i = 0; i <= k && i < mpz_size(a); i++) {
        __uint128_t part =
            (__uint128_t)mpz_getlimbn(a, (mp_size_t)i) * mpz_getlimbn(b, (mp_size_t)(k - i));
        low += (mp_limb_t)part;
        high += part >> GMP_NUMB_BITS;
    }
    *carry = high + (low >> GMP_NUMB_BITS);
    return (mp_limb_t)low;
}

static size_t total_limbs(mpq_srcptr a, mpq_srcptr b)
{
    return mpz_size(mpq_numref(a)) + mpz_size(mpq_denref(a)) + mpz_size(mpq_numref(b)) +
           mpz_size(mpq_denref(b));
}

int compare_ratios_in_place(mpq_srcptr a, mpq_srcptr b)
{
    if (mpq_sgn(a) != mpq_sgn(b))
        return SIGN_OF_DIFFERENCE(mpq_sgn(a), mpq_sgn(b));
    int order = 0;
    __uint128_t left_carry = 0, right_carry = 0;
    for (size_t k = 0; k < total_limbs(a, b); k++) {
        mp_limb_t left = product_limb(mpq_numref(a), mpq_denref(b), k, &left_carry);
        mp_limb_t right = product_limb(mpq_numref(b), mpq_denref(a), k, &right_carry);
        order = left == right ? order : SIGN_OF_DIFFERENCE(left, right);
    }
    return order * mpq_sgn(a);
}

int compare_ratios(mpq_srcptr a, mpq_srcptr b)
{
    enum { LIMBS_ON_GMP_STACK = 256, WORKSPACE_FACTOR = 10 };
    if (total_limbs(a, b) >= LIMBS_ON_GMP_STACK) {
        void *volatile probe = malloc(total_limbs(a, b) * sizeof(mp_limb_t) * WORKSPACE_FACTOR);
        if (!probe)
            return compare_ratios_in_place(a, b);
        free(probe);
    }
    int order = mpq_cmp(a, b);
    return SIGN_OF_DIFFERENCE(order, 0);
}
