/* clpfd/core/domain.h: the values that a variable may still take.
 *
 * `min` and `max` are always members. The field `members` tells of the values between them:
 *
 *   a small integer       bit i stands for min + i; so is every domain that is narrow enough
 *   []                    all of them
 *   +(Base, Word, ...)    bit i of word j stands for Base + WORD_BITS * j + i; changed in place
 *   -(Min, Max, ...)      intervals in order; never changed
 *
 * The last two may have values outside the bounds, which do not count, so moving a bound copies
 * nothing. Each function that narrows returns false if it would leave no value. It queues the
 * variable, and binds it when one value is left. */
#ifndef LUGE_CLPFD_CORE_DOMAIN_H
#define LUGE_CLPFD_CORE_DOMAIN_H

#include "clpfd/core/solver.h"

enum { WORD_BITS = 60 };

INLINE bool is_fixed(const fd_var *v)
{
    return v->min == v->max;
}

INLINE bool is_narrow(const fd_var *v)
{
    return is_small_int(v->members);
}

/* Of a narrow domain. */
INLINE uint64_t bits_of(const fd_var *v)
{
    return v->members >> 3;
}

INLINE interval bounds_of(const fd_var *v)
{
    return (interval){v->min, v->max};
}

INLINE bool is_bounded(const fd_var *v)
{
    return is_finite(v->min) && is_finite(v->max);
}

/* The processor's own instruction cannot be assumed, and the library's is a call. */
INLINE int count_bits(uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return (int)(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

/* Shifts left, or right for a negative count, by any distance. */
INLINE uint64_t shift_bits(uint64_t bits, int64_t count)
{
    return count <= -64 || count >= 64 ? 0 : count >= 0 ? bits << count : bits >> -count;
}

/* The bit for a small integer in a narrow domain, or 0. */
INLINE uint64_t bit_for(const fd_var *v, cell value)
{
    uint64_t offset = (uint64_t)(small_int_value(value) - small_int_value(v->min));
    return offset < WORD_BITS ? bits_of(v) & UINT64_C(1) << offset : 0;
}

bool wide_domain_has(const fd_var *v, cell value);

INLINE bool domain_has(const fd_var *v, cell value)
{
    return LIKELY(both_small(v->members, value)) ? bit_for(v, value) : wide_domain_has(v, value);
}

bound wide_domain_size(solver *s, const fd_var *v);

INLINE bound domain_size(solver *s, const fd_var *v)
{
    return LIKELY(is_narrow(v)) ? SMALL(count_bits(bits_of(v))) : wide_domain_size(s, v);
}

/* Bit i tells whether base + i is a member, for a small integer `base`. */
uint64_t domain_window(const fd_var *v, int64_t base);

/* The nearest member on that side of `value`, or `value` itself. There must be one. */
bound member_from(const fd_var *v, bound value);
bound member_up_to(const fd_var *v, bound value);

/* Appends the domain's intervals to a list. */
void read_domain(solver *s, const fd_var *v, range_list *list);

/* For the two below, which have seen that the bound moves. */
bool move_min(solver *s, fd_var *v, bound min);
bool move_max(solver *s, fd_var *v, bound max);

INLINE bool raise_min(solver *s, fd_var *v, bound min)
{
    return !quick_less(v->min, min) || move_min(s, v, min);
}

INLINE bool lower_max(solver *s, fd_var *v, bound max)
{
    return !quick_less(max, v->max) || move_max(s, v, max);
}

bool keep_interval(solver *s, fd_var *v, interval kept);
bool fix_value(solver *s, fd_var *v, cell value);

/* For a narrow domain: `bits` is a proper subset of its own. */
bool change_bits(solver *s, fd_var *v, uint64_t bits);

INLINE bool keep_bits(solver *s, fd_var *v, uint64_t bits)
{
    return (bits_of(v) & ~bits) == 0 || change_bits(s, v, bits_of(v) & bits);
}

bool remove_from_wide(solver *s, fd_var *v, cell value);

INLINE bool remove_value(solver *s, fd_var *v, cell value)
{
    if (UNLIKELY(!both_small(v->members, value)))
        return remove_from_wide(s, v, value);
    uint64_t bit = bit_for(v, value);
    return !bit || change_bits(s, v, bits_of(v) ^ bit);
}

/* Removes base + i for each bit i. */
bool remove_window(solver *s, fd_var *v, int64_t base, uint64_t bits);

/* The list is in order. */
bool keep_ranges(solver *s, fd_var *v, const range_list *kept);

/* Keeps `positive` and the mirror image of `negative`. Neither has a negative member. */
bool keep_halves(solver *s, fd_var *v, interval negative, interval positive);

/* The values are members, and ascend strictly. */
bool keep_values(solver *s, fd_var *v, const cell *values, size_t count);

/* Narrows `to` to the union of what `map` makes of each interval of `from`. */
typedef interval interval_map(machine *m, interval i, const void *data);
bool keep_image(solver *s, fd_var *to, const fd_var *from, interval_map *map, const void *data);

/* Queues a variable as if all had happened to it that could have. */
void announce_change(solver *s, fd_var *v);

#endif
