/* wam/arithmetic/internal.h: what the files behind wam/arithmetic/eval.h share. */
#ifndef LUGE_WAM_ARITHMETIC_INTERNAL_H
#define LUGE_WAM_ARITHMETIC_INTERNAL_H

#include <gmp.h>
#include <math.h>

#include "wam/arithmetic/eval.h"
#include "wam/atoms/atom.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(cell) && sizeof(long) == sizeof(cell),
               "a limb and a long must fill a cell");

enum { MAX_EVALUABLE_NAMES = 128 };

typedef struct arithmetic {
    mpz_t result, spare;
    gmp_randstate_t random; /* made when it is first seeded */
    bool seeded;
    /* The first row for each name, at the place that the name's atom gives. */
    const evaluable *by_name[MAX_EVALUABLE_NAMES];
} arithmetic;

/* Each table ends with a null name, and rows that share a name are neighbours. */
extern const evaluable mixed_evaluables[], integer_evaluables[], float_evaluables[],
    varying_evaluables[];

/* Hashes and random generators overflow a cell by a word at most, so integers below 2^127 in
 * magnitude are computed without GMP. */
typedef __int128 wide;

/* False for a float, or for an integer that is too large. */
INLINE bool get_wide(cell number, wide *value)
{
    if (is_small_int(number)) {
        *value = small_int_value(number);
        return true;
    }
    const cell *box = box_of(number);
    if (box[0] == BOX_HEADER(HEADER_BIG_INT, 2))
        *value = box[2];
    else if (box[0] == BOX_HEADER(HEADER_BIG_INT, 3) && box[3] <= INT64_MAX)
        *value = (wide)box[3] << 64 | box[2];
    else
        return false;
    if ((int64_t)box[1] < 0)
        *value = -*value;
    return true;
}

INLINE cell make_wide(machine *m, wide value)
{
    if (value == (int64_t)value && fits_small_int((int64_t)value))
        return make_small_int((int64_t)value);
    __uint128_t magnitude = value < 0 ? -(__uint128_t)value : (__uint128_t)value;
    size_t count = magnitude >> 64 ? 2 : 1;
    cell *box = heap_alloc(m, 2 + count);
    box[0] = BOX_HEADER(HEADER_BIG_INT, 1 + count);
    box[1] = value < 0 ? -count : count;
    box[1 + count] = (cell)(magnitude >> 64);
    box[2] = (cell)magnitude;
    return tag_pointer(box, TAG_BOX);
}

/* Bounds a product or a shift ahead of time; the result must stay within WIDE_BITS. */
enum { WIDE_BITS = 127 };

INLINE int magnitude_bits(wide value)
{
    __uint128_t magnitude = (__uint128_t)(value < 0 ? -value : value);
    return magnitude >> 64 ? 128 - __builtin_clzll((uint64_t)(magnitude >> 64))
                           : 64 - __builtin_clzll((uint64_t)magnitude | 1);
}

/* wam/arithmetic/big.c: integers of any size. */

/* GMP ends the process when it cannot allocate, so every computation starts by declaring a bound
 * on the size of its numbers here, which raises if that is too much. It returns the variable for
 * the result, which finish_integer then moves to the heap. */
mpz_ptr begin_integer(machine *m, size_t limbs);
cell finish_integer(machine *m, mpz_ptr result);

INLINE size_t limb_count(cell integer)
{
    return is_small_int(integer) ? 1 : box_words(*box_of(integer)) - 1;
}

cell add_integers(machine *m, mpz_srcptr a, mpz_srcptr b, bool subtract);
cell multiply_integers(machine *m, mpz_srcptr a, mpz_srcptr b);

/* `whole` is finite and has no fraction. */
cell integer_from_double(machine *m, double whole);

/* These round to nearest, and give an infinity if the result is too large. */
double integer_to_double(mpz_srcptr z);
double integer_ratio(machine *m, cell numerator, cell denominator);

/* wam/arithmetic/integer.c */

/* `exponent` is not negative. */
cell integer_power(machine *m, cell base, cell exponent);
cell modular_power(machine *m, cell base, cell exponent, cell modulus);

INLINE void require_integer(machine *m, cell number)
{
    if (UNLIKELY(!is_integer(number)))
        type_error(m, "integer", number);
}

/* Requires an integer that is at least 0 or 1. */
void require_at_least(machine *m, cell number, int least);

INLINE bool is_odd(cell integer)
{
    return is_small_int(integer) ? small_int_value(integer) & 1 : box_of(integer)[2] & 1;
}

/* wam/arithmetic/float.c */

/* The result of an operation on x and y. An infinity or a NaN is an error, unless it was
 * inherited from an operand. */
cell float_result(machine *m, double result, double x, double y);

#endif
