/* wam/arithmetic/limbs.c: integers of any size, between the heap and GMP. */
#include "wam/arithmetic/limbs.h"

#include <float.h>
#include <stdlib.h>

#include "wam/arithmetic/internal.h"
#include "wam/terms/interrupts.h"

enum {
    FEW_LIMBS = 256,       /* below this, GMP works in the two variables and on the C stack */
    KEPT_LIMBS = 512,      /* what each of the variables has room for */
    LARGE_LIMBS = 1 << 13, /* from here on, a computation is worth a look at the clock */
    WORKSPACE_FACTOR = 10, /* what GMP may allocate in all, over the size of the largest number */
    STACK_LIMIT_SHARE = 4,
};

void check_integer_size(machine *m, size_t limbs)
{
    if (limbs > m->stack_limit / sizeof(cell) / STACK_LIMIT_SHARE || limbs > INT32_MAX / 2)
        raise_error(m, make_term(m, intern(m, "resource_error"), intern(m, "memory")),
                    "the integer would be too large");
}

/* Asking the allocator first is the only defence: GMP's hooks are process-wide and may not fail. */
static void prepare_workspace(machine *m, size_t limbs)
{
    if (limbs >= LARGE_LIMBS) {
        check_integer_size(m, limbs);
        poll_interrupts(m);
    }
    void *volatile probe = allocate(m, (limbs + KEPT_LIMBS) * sizeof(cell) * WORKSPACE_FACTOR);
    free(probe);
    if (m->arithmetic->result->_mp_alloc < KEPT_LIMBS)
        mpz_realloc2(m->arithmetic->result, (mp_bitcnt_t)KEPT_LIMBS * GMP_NUMB_BITS);
    if (m->arithmetic->spare->_mp_alloc < KEPT_LIMBS)
        mpz_realloc2(m->arithmetic->spare, (mp_bitcnt_t)KEPT_LIMBS * GMP_NUMB_BITS);
}

mpz_ptr begin_integer(machine *m, size_t limbs)
{
    if (UNLIKELY(limbs >= FEW_LIMBS || m->arithmetic->result->_mp_alloc < KEPT_LIMBS))
        prepare_workspace(m, limbs);
    return m->arithmetic->result;
}

static void give_back_room(mpz_ptr z)
{
    if (UNLIKELY(z->_mp_alloc >= LARGE_LIMBS))
        mpz_realloc2(z, (mp_bitcnt_t)KEPT_LIMBS * GMP_NUMB_BITS);
}

/* Room at the top of the heap for the limbs of an integer, which close_limbs then completes. */
static mp_limb_t *open_limbs(machine *m, size_t count)
{
    return (mp_limb_t *)heap_alloc(m, 2 + count) + 2;
}

static cell close_limbs(machine *m, mp_limb_t *limbs, size_t count, bool negative)
{
    cell *box = (cell *)limbs - 2;
    while (count > 0 && limbs[count - 1] == 0)
        count--;
    if (count == 0 || (count == 1 && limbs[0] <= (mp_limb_t)SMALL_INT_MAX + negative)) {
        int64_t magnitude = count ? (int64_t)limbs[0] : 0;
        m->H = box;
        return make_small_int(negative ? -magnitude : magnitude);
    }
    box[0] = BOX_HEADER(HEADER_BIG_INT, 1 + count);
    box[1] = negative ? -count : count;
    m->H = box + 2 + count;
    return tag_pointer(box, TAG_BOX);
}

static cell copy_limbs(machine *m, const mp_limb_t *from, size_t count, bool negative)
{
    mp_limb_t *limbs = open_limbs(m, count);
    memcpy(limbs, from, count * sizeof *limbs);
    return close_limbs(m, limbs, count, negative);
}

cell copy_integer(machine *m, mpz_srcptr z)
{
    return copy_limbs(m, mpz_limbs_read(z), mpz_size(z), mpz_sgn(z) < 0);
}

cell finish_integer(machine *m, mpz_ptr result)
{
    cell integer = copy_integer(m, result);
    give_back_room(result);
    return integer;
}

/* Sums and products are the common cases, so they are computed straight into the heap. */

cell add_integers(machine *m, mpz_srcptr a, mpz_srcptr b, bool subtract)
{
    bool negative = mpz_sgn(a) < 0, b_negative = (mpz_sgn(b) < 0) != subtract;
    bool same_sign = negative == b_negative;
    if (mpz_cmpabs(a, b) < 0) {
        mpz_srcptr smaller = a;
        a = b;
        b = smaller;
        negative = b_negative;
    }
    mp_size_t size = (mp_size_t)mpz_size(a), b_size = (mp_size_t)mpz_size(b);
    if (b_size == 0)
        return copy_limbs(m, mpz_limbs_read(a), (size_t)size, negative);
    mp_limb_t *sum = open_limbs(m, (size_t)size + 1);
    sum[size] = same_sign ? mpn_add(sum, mpz_limbs_read(a), size, mpz_limbs_read(b), b_size)
                          : mpn_sub(sum, mpz_limbs_read(a), size, mpz_limbs_read(b), b_size);
    return close_limbs(m, sum, (size_t)size + 1, negative);
}

cell multiply_at_once(machine *m, mpz_srcptr a, mpz_srcptr b)
{
    mpz_srcptr longer = mpz_size(a) < mpz_size(b) ? b : a, shorter = longer == a ? b : a;
    mp_size_t size = (mp_size_t)mpz_size(longer), short_size = (mp_size_t)mpz_size(shorter);
    if (short_size == 0)
        return make_small_int(0);
    size_t count = (size_t)(size + short_size);
    if (short_size > 1)
        begin_integer(m, count);
    else if (count >= LARGE_LIMBS)
        check_integer_size(m, count);
    mp_limb_t *product = open_limbs(m, count);
    const mp_limb_t *x = mpz_limbs_read(longer), *y = mpz_limbs_read(shorter);
    if (short_size == 1)
        product[size] = mpn_mul_1(product, x, size, y[0]);
    else if (x == y)
        mpn_sqr(product, x, size);
    else
        mpn_mul(product, x, size, y, short_size);
    return close_limbs(m, product, count, mpz_sgn(a) != mpz_sgn(b));
}

cell integer_from_double(machine *m, double whole)
{
    if (fabs(whole) < 0x1p60)
        return make_small_int((int64_t)whole);
    mpz_ptr result = begin_integer(m, DBL_MAX_EXP / GMP_NUMB_BITS);
    mpz_set_d(result, whole);
    return finish_integer(m, result);
}

/* mpz_get_d truncates. The cast of the top 64 bits rounds correctly, if the lowest of them records
 * whether any bit below is set. */
double integer_to_double(mpz_srcptr z)
{
    size_t size = mpz_size(z);
    const mp_limb_t *limbs = mpz_limbs_read(z);
    if (size <= 1)
        return size ? mpz_sgn(z) * (double)limbs[0] : 0;
    size_t dropped = mpz_sizeinbase(z, 2) - 64;
    if (dropped > DBL_MAX_EXP)
        return copysign(INFINITY, mpz_sgn(z));
    __uint128_t pair = (__uint128_t)limbs[size - 1] << 64 | limbs[size - 2];
    uint64_t top = (uint64_t)(pair >> (dropped - 64 * (size - 2))) | (mpz_scan1(z, 0) < dropped);
    return mpz_sgn(z) * ldexp((double)top, (int)dropped);
}

/* Scales the quotient to about 64 bits, so that it is right even if neither operand has a float. A
 * subnormal result has fewer bits: it is computed in quarters of the least float, and rounded here.
 */
double ratio_to_double(machine *m, mpz_srcptr a, mpz_srcptr b)
{
    enum { QUARTERS_SHIFT = DBL_MANT_DIG - DBL_MIN_EXP + 2 };
    long shift = 64 + (long)mpz_sizeinbase(b, 2) - (long)mpz_sizeinbase(a, 2);
    if (labs(shift) > 2L * DBL_MAX_EXP)
        return copysign(shift > 0 ? 0 : INFINITY, mpz_sgn(a) * mpz_sgn(b));
    shift = shift < QUARTERS_SHIFT ? shift : QUARTERS_SHIFT;
    mpz_ptr quotient = begin_integer(m, mpz_size(a) + mpz_size(b) + 2);
    mpz_ptr rest = m->arithmetic->spare;
    mpz_mul_2exp(quotient, a, (mp_bitcnt_t)(shift > 0 ? shift : 0));
    mpz_mul_2exp(rest, b, (mp_bitcnt_t)(shift < 0 ? -shift : 0));
    mpz_tdiv_qr(quotient, rest, quotient, rest);
    mpz_abs(quotient, quotient);
    if (mpz_sgn(rest) != 0)
        mpz_setbit(quotient, 0);
    if (mpz_sizeinbase(quotient, 2) <= DBL_MANT_DIG + 2) {
        uint64_t quarters = mpz_get_ui(quotient);
        mpz_set_ui(quotient, (quarters + 1 + (quarters >> 2 & 1)) & ~UINT64_C(3));
    }
    double ratio = mpz_sgn(a) * mpz_sgn(b) * ldexp(integer_to_double(quotient), (int)-shift);
    give_back_room(rest);
    give_back_room(quotient);
    return ratio;
}
