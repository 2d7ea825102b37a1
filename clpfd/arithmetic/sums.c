/* clpfd/arithmetic/sums.c: propagating a sum.
 *
 * A sum starts with exact arithmetic on bounds of any size. Once it is plain that no part of it can
 * overflow, which stays so as domains shrink, it changes to machine arithmetic. */
#include "clpfd/arithmetic/sums.h"

#include <math.h>

#include "clpfd/arithmetic/binary.h"
#include "clpfd/arithmetic/linear.h"

/* Machine arithmetic */

typedef struct {
    int64_t min, max;
    int64_t widest; /* the greatest distance between the bounds of one addend */
} extent;

/* Also moves the addends that have been fixed to the end. Backtracking restores the count, and need
 * not restore the order. The collector does not mind either: all of them are older than `p`. */
INLINE extent measure(solver *s, linear *p)
{
    extent sum = {0, 0, 0};
    int64_t constant = small_int_value(p->constant);
    addend *end = p->addends + count_of(&p->head), *old_end = end;
    for (addend *next = p->addends; next < end;) {
        const fd_var *v = as_fd_var(next->variable);
        int64_t factor = small_int_value(next->factor);
        int64_t at_min = factor * small_int_value(v->min),
                at_max = factor * small_int_value(v->max);
        if (at_min == at_max) {
            addend fixed = *next;
            *next = *--end;
            *end = fixed;
            constant += at_min;
            continue;
        }
        int64_t low = at_min < at_max ? at_min : at_max, high = at_min < at_max ? at_max : at_min;
        sum.min += low;
        sum.max += high;
        sum.widest = high - low > sum.widest ? high - low : sum.widest;
        next++;
    }
    if (end != old_end) {
        change_cell(s->m, &p->head.count, SMALL(end - p->addends));
        change_cell(s->m, &p->constant, SMALL(constant));
    }
    return (extent){sum.min + constant, sum.max + constant, sum.widest};
}

/* Leaves an addend at most `room` above its least value or, if `downwards`, below its greatest.
 * Returns by how much its width has shrunk, or -1 on failure. */
INLINE int64_t confine(solver *s, fd_var *v, int64_t factor, int64_t room, bool downwards)
{
    int64_t size = factor < 0 ? -factor : factor, steps = size == 1 ? room : room / size;
    int64_t min = small_int_value(v->min), max = small_int_value(v->max);
    if ((factor < 0) == downwards ? !move_max(s, v, SMALL(min + steps))
                                  : !move_min(s, v, SMALL(max - steps)))
        return -1;
    return size * (max - min - (small_int_value(v->max) - small_int_value(v->min)));
}

INLINE int64_t width_of(const fd_var *v, int64_t factor)
{
    return (small_int_value(v->max) - small_int_value(v->min)) * (factor < 0 ? -factor : factor);
}

/* The sum may rise `up` from its least value, and fall `down` from its greatest. Returns SETTLED if
 * each bound stopped just where it had to; after rounding or a hole, the others may move again. */
INLINE verdict confine_all(solver *s, const linear *p, int64_t up, int64_t down)
{
    verdict result = SETTLED;
    for (const addend *next = p->addends, *end = next + count_of(&p->head); next < end; next++) {
        fd_var *v = as_fd_var(next->variable);
        int64_t factor = small_int_value(next->factor), width = width_of(v, factor);
        for (bool downwards; (downwards = width > down) || width > up;) {
            int64_t room = downwards ? down : up, lost = confine(s, v, factor, room, downwards);
            width -= lost;
            if (lost < 0 || (*(downwards ? &up : &down) -= lost) < 0)
                return FAILED;
            if (width != room || width == 0)
                result = NARROWED;
        }
    }
    return result;
}

/* An equation that has come down to x = y + c or x = c - y starts to carry holes. */
static verdict become_binary(solver *s, linear *p)
{
    bool is_identity = p->constant == SMALL(0) && p->addends[0].factor != p->addends[1].factor;
    if (is_identity || !s->searching)
        return repost_linear(s, p);
    change_kind(s, &p->head, &affine_equality);
    return affine_equality.run(s, &p->head) == FAILED ? FAILED : SETTLED;
}

static verdict run_small_equation(solver *s, propagator *head)
{
    enum { ROUNDS = 8 };
    linear *p = (linear *)head;
    for (int round = 0; round < ROUNDS; round++) {
        extent sum = measure(s, p);
        if (sum.min > 0 || sum.max < 0)
            return FAILED;
        if (sum.widest == 0)
            return ENTAILED;
        if (head->count == SMALL(2) && is_unit(p->addends[0].factor) &&
            is_unit(p->addends[1].factor))
            return become_binary(s, p);
        if (sum.widest <= -sum.min && sum.widest <= sum.max)
            return SETTLED;
        verdict found = confine_all(s, p, -sum.min, sum.max);
        if (found != NARROWED)
            return found;
    }
    return NARROWED;
}

static verdict run_small_inequality(solver *s, propagator *head)
{
    linear *p = (linear *)head;
    extent sum = measure(s, p);
    if (sum.min > 0)
        return FAILED;
    if (sum.max <= 0)
        return ENTAILED;
    if (sum.widest <= -sum.min)
        return SETTLED;
    if (confine_all(s, p, -sum.min, INT64_MAX) == FAILED)
        return FAILED;
    return head->count == SMALL(1) ? ENTAILED : SETTLED;
}

static const propagator_kind small_equation = {run_small_equation, CHEAP, replace_in_linear};
static const propagator_kind small_inequality = {run_small_inequality, CHEAP, replace_in_linear};

/* Exact arithmetic */

static double magnitude(bound b)
{
    return is_small_int(b) ? fabs((double)small_int_value(b)) + 1 : INFINITY;
}

static bool is_small_sum(const linear *p)
{
    double total = magnitude(p->constant);
    for (size_t i = 0; i < count_of(&p->head); i++) {
        const fd_var *v = addend_variable(p, i);
        total += magnitude(p->addends[i].factor) * (magnitude(v->min) + magnitude(v->max));
    }
    return total < (double)SMALL_INT_MAX / 2;
}

static bound least_of(machine *m, const fd_var *v, bound factor)
{
    return bound_multiply(m, factor, bound_sign(factor) > 0 ? v->min : v->max);
}

/* Narrows so that sign * sum =< 0. An addend with no least value leaves room for all the others. */
static bool confine_exactly(solver *s, const linear *p, bound sign)
{
    machine *m = s->m;
    size_t count = count_of(&p->head), unbounded = 0;
    bound total = bound_multiply(m, sign, p->constant);
    for (size_t i = 0; i < count; i++) {
        bound least =
            least_of(m, addend_variable(p, i), bound_multiply(m, sign, p->addends[i].factor));
        if (is_finite(least))
            total = bound_add(m, total, least);
        else if (++unbounded > 1)
            return true;
    }
    for (size_t i = 0; i < count; i++) {
        fd_var *v = addend_variable(p, i);
        bound factor = bound_multiply(m, sign, p->addends[i].factor),
              least = least_of(m, v, factor);
        if (unbounded && is_finite(least))
            continue;
        interval allowed = {MINUS_INFINITY, bound_subtract(m, unbounded ? SMALL(0) : least, total)};
        if (!keep_interval(s, v, interval_contract(m, allowed, factor)))
            return false;
    }
    return true;
}

static verdict run_any_sum(solver *s, propagator *head)
{
    linear *p = (linear *)head;
    bool is_equation = relation_of(p) == EQUAL;
    if (is_small_sum(p)) {
        change_kind(s, head, is_equation ? &small_equation : &small_inequality);
        return kind_of(head)->run(s, head);
    }
    size_t open;
    if (truth_within(sum_bounds(s, p, &open), relation_of(p)) == 1)
        return ENTAILED;
    if (open <= 2 && open < count_of(head))
        return repost_linear(s, p);
    return confine_exactly(s, p, SMALL(1)) && (!is_equation || confine_exactly(s, p, SMALL(-1)));
}

static verdict run_unequal_sum(solver *s, propagator *head)
{
    linear *p = (linear *)head;
    size_t open = 0;
    for (size_t i = 0; i < count_of(head) && open < 2; i++)
        open += !is_fixed(addend_variable(p, i));
    return open < 2 ? repost_linear(s, p) : NARROWED;
}

static verdict run_reified_sum(solver *s, propagator *head)
{
    linear *p = (linear *)head;
    fd_var *truth = as_fd_var(p->truth);
    size_t open;
    int holds = truth_within(sum_bounds(s, p, &open), relation_of(p));
    if (holds >= 0)
        return fix_value(s, truth, SMALL(holds)) ? ENTAILED : FAILED;
    return is_fixed(truth) || (open <= 2 && open < count_of(head)) ? repost_linear(s, p) : NARROWED;
}

const propagator_kind any_sum = {run_any_sum, CHEAP, replace_in_linear};
const propagator_kind unequal_sum = {run_unequal_sum, IMMEDIATE, replace_in_linear};
const propagator_kind reified_sum = {run_reified_sum, CHEAP, replace_in_linear};
