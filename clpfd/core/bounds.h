/* clpfd/core/bounds.h: exact arithmetic on integers of any size and the two infinities. */
#ifndef LUGE_CLPFD_CORE_BOUNDS_H
#define LUGE_CLPFD_CORE_BOUNDS_H

#include "wam/machine.h"

/* An integer on the heap, or one of the two atoms below. */
typedef cell bound;

#define MINUS_INFINITY ATOM(minus)
#define PLUS_INFINITY ATOM(plus)
#define SMALL(n) make_small_int(n)

/* From `min` to `max`, both included. It is empty if they are the other way round. */
typedef struct {
    bound min, max;
} interval;

#define EMPTY_INTERVAL ((interval){PLUS_INFINITY, MINUS_INFINITY})
#define ALL_INTEGERS ((interval){MINUS_INFINITY, PLUS_INFINITY})

INLINE bool is_finite(bound a)
{
    return !is_atom(a);
}

INLINE bool both_small(cell a, cell b)
{
    return (((a - TAG_INT) | (b - TAG_INT)) & TAG_MASK) == 0;
}

/* -1, 0 or 1 */
int bound_order(bound a, bound b);
int bound_sign(bound a);

bool bound_less(bound a, bound b);
bool bound_equal(bound a, bound b);

bound bound_min(bound a, bound b);
bound bound_max(bound a, bound b);

/* A sum may not be of opposite infinities. Zero times an infinity is zero. */
bound bound_add(machine *m, bound a, bound b);
bound bound_subtract(machine *m, bound a, bound b);
bound bound_negate(machine *m, bound a);
bound bound_multiply(machine *m, bound a, bound b);

/* Three of those again, in line, for the code that runs most often. */

INLINE bool quick_less(bound a, bound b)
{
    return LIKELY(both_small(a, b)) ? (int64_t)a < (int64_t)b : bound_less(a, b);
}

INLINE bound quick_add(machine *m, bound a, bound b)
{
    int64_t sum;
    if (LIKELY(both_small(a, b) && !__builtin_add_overflow((int64_t)a, (int64_t)b - TAG_INT, &sum)))
        return (bound)sum;
    return bound_add(m, a, b);
}

INLINE bound quick_subtract(machine *m, bound a, bound b)
{
    int64_t rest;
    if (LIKELY(both_small(a, b) &&
               !__builtin_sub_overflow((int64_t)a, (int64_t)b - TAG_INT, &rest)))
        return (bound)rest;
    return bound_subtract(m, a, b);
}

enum rounding { ROUND_DOWN, ROUND_UP, ROUND_TO_ZERO };

/* `b` is not zero. If it is infinite, it counts as a number far larger than `a`. */
bound bound_divide(machine *m, bound a, bound b, enum rounding rounding);

/* Applies the evaluable functor of is/2 to integers. */
cell apply_to_integers(machine *m, cell functor, cell a, cell b);

bool interval_is_empty(interval i);
bool interval_has(interval i, bound value);
interval interval_negate(machine *m, interval i);
interval interval_multiply(machine *m, interval a, interval b);

/* The least interval that holds both. */
interval interval_hull(interval a, interval b);

/* The integers that give a member of `i` when multiplied by `factor`, which is not zero. */
interval interval_contract(machine *m, interval i, bound factor);

/* The absolute values of the members. */
interval interval_magnitude(machine *m, interval i);

#endif
