/* wam/arithmetic/steps.c: splitting huge operands until GMP is quick with the parts. Every part is
 * on the heap, so being stopped leaks nothing. The depth of recursion is the logarithm of the size.
 */
#include "wam/arithmetic/steps.h"

#include "wam/arithmetic/internal.h"
#include "wam/memory/clock.h"
#include "wam/terms/interrupts.h"

cell keep_only(machine *m, cell *mark, cell integer)
{
    m->H = mark;
    if (!is_box(integer) || box_of(integer) < mark)
        return integer;
    size_t size = 1 + box_words(*box_of(integer));
    memmove(mark, box_of(integer), size * sizeof(cell));
    m->H = mark + size;
    return tag_pointer(mark, TAG_BOX);
}

/* The limbs from `from` up to `to`, with the integer's sign. */
static cell slice(machine *m, cell integer, size_t from, size_t to)
{
    mpz_srcptr whole = AS_MPZ(integer);
    to = to < mpz_size(whole) ? to : mpz_size(whole);
    if (from >= to)
        return ZERO;
    mpz_t part;
    mp_size_t size = mpz_sgn(whole) * (mp_size_t)(to - from);
    return copy_integer(m, mpz_roinit_n(part, mpz_limbs_read(whole) + from, size));
}

/* high * 2^(64 * limbs) + low */
static cell join(machine *m, cell high, size_t limbs, cell low)
{
    return add_numbers(m, shift_integer(m, high, (int64_t)limbs * GMP_NUMB_BITS), low);
}

/* Karatsuba's method. `a` is the longer. */
static cell multiply_by_halves(machine *m, cell a, cell b)
{
    size_t half = limb_count(a) / 2;
    cell a_high = slice(m, a, half, SIZE_MAX), a_low = slice(m, a, 0, half);
    if (limb_count(b) <= half) {
        cell high = multiply_integers(m, a_high, b);
        return join(m, high, half, multiply_integers(m, a_low, b));
    }
    cell b_high = a == b ? a_high : slice(m, b, half, SIZE_MAX);
    cell b_low = a == b ? a_low : slice(m, b, 0, half);
    cell high = multiply_integers(m, a_high, b_high), low = multiply_integers(m, a_low, b_low);
    cell *mark = m->H, a_sum = add_numbers(m, a_high, a_low);
    cell cross = multiply_integers(m, a_sum, a == b ? a_sum : add_numbers(m, b_high, b_low));
    cross = keep_only(m, mark, subtract_numbers(m, cross, add_numbers(m, high, low)));
    return join(m, join(m, high, half, cross), half, low);
}

cell multiply_integers(machine *m, cell a, cell b)
{
    size_t limbs = limb_count(a) + limb_count(b);
    if (LIKELY(limbs <= m->arithmetic->steps.product) || limb_count(a) == 1 || limb_count(b) == 1)
        return multiply_at_once(m, AS_MPZ(a), AS_MPZ(b));
    check_integer_size(m, limbs);
    cell *mark = m->H;
    bool in_order = limb_count(a) >= limb_count(b);
    return keep_only(m, mark, multiply_by_halves(m, in_order ? a : b, in_order ? b : a));
}

/* The quotient alone. If it is much shorter than the divisor, the top limbs of the two operands
 * give it or one more; otherwise it is found a half at a time. */
static cell quotient_in_steps(machine *m, cell a, cell b)
{
    if (limb_count(a) < limb_count(b))
        return ZERO;
    if (limb_count(a) <= m->arithmetic->steps.dividend || limb_count(b) == 1)
        return truncating_divide(m, a, b);
    size_t length = limb_count(a) - limb_count(b);
    cell *mark = m->H, quotient, rest;
    if (limb_count(b) > length + 2) {
        size_t dropped = limb_count(b) - length - 2;
        cell top = slice(m, a, dropped, SIZE_MAX);
        quotient = quotient_in_steps(m, top, slice(m, b, dropped, SIZE_MAX));
        if (compare_numbers(multiply_integers(m, quotient, b), a) > 0)
            quotient = subtract_numbers(m, quotient, ONE);
    } else {
        size_t half = length / 2;
        cell high = divide_in_steps(m, slice(m, a, half, SIZE_MAX), b, &rest);
        cell low = quotient_in_steps(m, join(m, rest, half, slice(m, a, 0, half)), b);
        quotient = join(m, high, half, low);
    }
    return keep_only(m, mark, quotient);
}

cell divide_in_steps(machine *m, cell dividend, cell divisor, cell *remainder)
{
    cell quotient = quotient_in_steps(m, dividend, divisor), *mark = m->H;
    *remainder =
        keep_only(m, mark, subtract_numbers(m, dividend, multiply_integers(m, quotient, divisor)));
    return quotient;
}

void refuse_if_too_slow(machine *m, double nanoseconds)
{
    const double noticeable = 1e8, years = 1e17;
    if (LIKELY(nanoseconds < noticeable))
        return;
    uint64_t now = monotonic_ns(), end = now + (uint64_t)fmin(nanoseconds, years);
    if (m->deadline && m->deadline < end)
        m->deadline = now;
    else if (m->host_deadline && m->host_deadline < end)
        m->host_deadline = now;
    poll_interrupts(m);
}
