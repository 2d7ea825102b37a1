/* clpfd/arithmetic/binary.c: x = y + c, x \= y + c and x =< y + c, plain and reified. */
#include "clpfd/arithmetic/binary.h"

#include "clpfd/arithmetic/linear.h"

INLINE verdict entailed_if(bool holds)
{
    return holds ? ENTAILED : FAILED;
}

INLINE verdict keep_apart(solver *s, const linear *p)
{
    fd_var *x = addend_variable(p, 0), *y = addend_variable(p, 1);
    if (is_fixed(x))
        return entailed_if(remove_value(s, y, quick_add(s->m, x->min, p->constant)));
    if (is_fixed(y))
        return entailed_if(remove_value(s, x, quick_subtract(s->m, y->min, p->constant)));
    return NARROWED;
}

static verdict run_disequality(solver *s, propagator *p)
{
    return keep_apart(s, (linear *)p);
}

/* x + gap =< y */
static verdict keep_before(solver *s, fd_var *x, bound gap, fd_var *y)
{
    machine *m = s->m;
    if (!raise_min(s, y, quick_add(m, x->min, gap)) ||
        !lower_max(s, x, quick_subtract(m, y->max, gap)))
        return FAILED;
    return quick_less(y->min, quick_add(m, x->max, gap)) ? NARROWED : ENTAILED;
}

static verdict run_precedence(solver *s, propagator *head)
{
    const linear *p = (linear *)head;
    return keep_before(s, addend_variable(p, 0), p->constant, addend_variable(p, 1));
}

/* For some integer t, the argument is divisor * t and the result is factor * t + offset. */
typedef struct {
    bound divisor, factor, offset;
} affine_map;

static interval apply_map(machine *m, interval i, const void *data)
{
    const affine_map *map = data;
    i = interval_contract(m, i, map->divisor);
    if (map->factor != SMALL(1) && !interval_is_empty(i))
        i = interval_multiply(m, i, (interval){map->factor, map->factor});
    return (interval){quick_add(m, i.min, map->offset), quick_add(m, i.max, map->offset)};
}

static uint64_t reverse_bits(uint64_t bits)
{
    bits = __builtin_bswap64(bits);
    bits = (bits & 0x0f0f0f0f0f0f0f0f) << 4 | (bits >> 4 & 0x0f0f0f0f0f0f0f0f);
    bits = (bits & 0x3333333333333333) << 2 | (bits >> 2 & 0x3333333333333333);
    return (bits & 0x5555555555555555) << 1 | (bits >> 1 & 0x5555555555555555);
}

/* For a narrow `to`, which is offset + from or, if mirrored, offset - from. */
static bool keep_window(solver *s, fd_var *to, const fd_var *from, bool mirrored, int64_t offset)
{
    int64_t base = small_int_value(to->min);
    return keep_bits(s, to,
                     mirrored ? reverse_bits(domain_window(from, offset - base - 63))
                              : domain_window(from, base - offset));
}

/* In a search, holes in the wide domain of a product would cost more than they save. */
static bool keep_scaled(solver *s, fd_var *to, const fd_var *from, const affine_map *map)
{
    if (s->searching && !is_narrow(to))
        return keep_interval(s, to, apply_map(s->m, bounds_of(from), map));
    return keep_image(s, to, from, apply_map, map);
}

static bool keep_mapped(solver *s, const linear *p)
{
    machine *m = s->m;
    fd_var *x = addend_variable(p, 0), *y = addend_variable(p, 1);
    bound a = p->addends[0].factor, b = p->addends[1].factor, c = p->constant;
    if (!is_unit(a) || !is_unit(b)) {
        bound opposite = bound_negate(m, b);
        return keep_scaled(s, x, y, &(affine_map){a, opposite, SMALL(0)}) &&
               keep_scaled(s, y, x, &(affine_map){opposite, a, SMALL(0)});
    }
    bound negated = quick_subtract(m, SMALL(0), c), sign = SMALL(a == b ? -1 : 1);
    affine_map to_x = {SMALL(1), sign, a == SMALL(1) ? negated : c};
    affine_map to_y = {SMALL(1), sign, b == SMALL(1) ? negated : c};
    if (is_narrow(x) && is_narrow(y) && both_small(c, negated))
        return keep_window(s, x, y, a == b, small_int_value(to_x.offset)) &&
               keep_window(s, y, x, a == b, small_int_value(to_y.offset));
    return keep_image(s, x, y, apply_map, &to_x) && keep_image(s, y, x, apply_map, &to_y);
}

/* In a search, a new hole passes through an addition only when a bound moves too. It is so in
 * SWI-Prolog, and first-fail labelling would see any difference. */
static verdict run_affine_equality(solver *s, propagator *head)
{
    const linear *p = (linear *)head;
    if (p->constant != SMALL(0) && s->searching && !(s->events & EVENT_BIT(ON_BOUNDS)))
        return NARROWED;
    if (!keep_mapped(s, p))
        return FAILED;
    return is_fixed(addend_variable(p, 0)) && is_fixed(addend_variable(p, 1)) ? ENTAILED : NARROWED;
}

static verdict decide(solver *s, const linear *p, bool holds)
{
    return entailed_if(fix_value(s, as_fd_var(p->truth), SMALL(holds)));
}

static verdict run_reified_equality(solver *s, propagator *head)
{
    linear *p = (linear *)head;
    fd_var *x = addend_variable(p, 0), *y = addend_variable(p, 1);
    const fd_var *truth = as_fd_var(p->truth);
    bool if_equal = relation_of(p) == EQUAL;
    if (is_fixed(x) || is_fixed(y)) {
        fd_var *other = is_fixed(y) ? x : y;
        cell value = is_fixed(y) ? quick_subtract(s->m, y->min, p->constant)
                                 : quick_add(s->m, x->min, p->constant);
        if (!domain_has(other, value))
            return decide(s, p, !if_equal);
        if (is_fixed(other))
            return decide(s, p, if_equal);
        if (!is_fixed(truth))
            return NARROWED;
        return entailed_if(truth->min == SMALL(if_equal) ? fix_value(s, other, value)
                                                         : remove_value(s, other, value));
    }
    if (quick_less(y->max, quick_add(s->m, x->min, p->constant)) ||
        quick_less(quick_add(s->m, x->max, p->constant), y->min))
        return decide(s, p, !if_equal);
    if (!is_fixed(truth) || truth->min != SMALL(if_equal))
        return NARROWED;
    return repost_linear(s, p);
}

static verdict run_reified_precedence(solver *s, propagator *head)
{
    const linear *p = (linear *)head;
    fd_var *x = addend_variable(p, 0), *y = addend_variable(p, 1);
    const fd_var *truth = as_fd_var(p->truth);
    if (truth->min == SMALL(1))
        return keep_before(s, x, p->constant, y);
    if (truth->max == SMALL(0))
        return keep_before(s, y, quick_subtract(s->m, SMALL(1), p->constant), x);
    if (quick_less(y->max, quick_add(s->m, x->min, p->constant)))
        return decide(s, p, false);
    return quick_less(y->min, quick_add(s->m, x->max, p->constant)) ? NARROWED : decide(s, p, true);
}

const propagator_kind disequality = {run_disequality, IMMEDIATE, replace_in_linear};
const propagator_kind precedence = {run_precedence, IMMEDIATE, replace_in_linear};
const propagator_kind affine_equality = {run_affine_equality, IMMEDIATE, replace_in_linear};
const propagator_kind reified_equality = {run_reified_equality, IMMEDIATE, replace_in_linear};
const propagator_kind reified_precedence = {run_reified_precedence, IMMEDIATE, replace_in_linear};
