/* wam/arithmetic/wide.h: integers of up to 127 bits, which the compiler has a type for. */
#ifndef LUGE_WAM_ARITHMETIC_WIDE_H
#define LUGE_WAM_ARITHMETIC_WIDE_H

#include "wam/terms/heap.h"

/* Hashes and random generators overflow a cell by a word at most, so integers below 2^127 in
 * magnitude are computed without GMP. */
typedef __int128 wide;

/* False for any other number. */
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

#endif
