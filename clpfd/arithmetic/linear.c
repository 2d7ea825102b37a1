/* clpfd/arithmetic/linear.c: simplifying a linear constraint, and choosing its propagator. */
#include "clpfd/arithmetic/linear.h"

#include "clpfd/arithmetic/binary.h"
#include "clpfd/arithmetic/sums.h"
#include "clpfd/core/bindings.h"
#include "wam/atoms/atom.h"
#include "wam/memory/allocate.h"

void add_addend(solver *s, cell variable, bound factor)
{
    MAKE_ROOM(s->m, &s->addends);
    s->addends.items[s->addends.count++] = (addend){variable, factor};
}

void scale_form(solver *s, linear_form *form, bound factor)
{
    for (size_t i = form->start; i < s->addends.count; i++)
        s->addends.items[i].factor = bound_multiply(s->m, s->addends.items[i].factor, factor);
    form->constant = bound_multiply(s->m, form->constant, factor);
}

void simplify_form(solver *s, linear_form *form)
{
    machine *m = s->m;
    addend *items = s->addends.items;
    size_t end = form->start;
    for (size_t i = form->start; i < s->addends.count; i++) {
        addend next = items[i];
        fd_var *v =
            is_var(next.variable) ? need_fd_var(s, next.variable) : as_fd_var(next.variable);
        size_t slot = (size_t)small_int_value(v->slot);
        if (is_fixed(v)) {
            form->constant = bound_add(m, form->constant, bound_multiply(m, next.factor, v->min));
        } else if (slot >= form->start && slot < end && items[slot].variable == as_term(v)) {
            items[slot].factor = bound_add(m, items[slot].factor, next.factor);
        } else {
            v->slot = SMALL((int64_t)end);
            items[end++] = (addend){as_term(v), next.factor};
        }
    }
    s->addends.count = form->start;
    for (size_t i = form->start; i < end; i++)
        if (items[i].factor != SMALL(0))
            items[s->addends.count++] = items[i];
}

/* A constraint on its way to a propagator. Its addends are no longer in the solver's list, but stay
 * where they were until something else is added to that. */
typedef struct {
    addend *addends;
    size_t count;
    bound constant;
    enum relation relation;
    fd_var *truth;
} constraint;

static bound common_divisor(machine *m, const constraint *c)
{
    for (size_t i = 0; i < c->count; i++)
        if (is_unit(c->addends[i].factor))
            return SMALL(1);
    bound divisor = SMALL(0);
    cell gcd = MAKE_FUNCTOR(intern(m, "gcd"), 2);
    for (size_t i = 0; i < c->count && divisor != SMALL(1); i++)
        divisor = apply_to_integers(m, gcd, divisor, c->addends[i].factor);
    return divisor;
}

/* A sum that can never be zero is replaced by the constant 1. */
static void reduce_factors(machine *m, constraint *c)
{
    bound divisor = c->count > 0 ? common_divisor(m, c) : SMALL(1);
    if (divisor == SMALL(1))
        return;
    bound quotient = bound_divide(m, c->constant, divisor, ROUND_UP);
    if (c->relation != AT_MOST && !bound_equal(bound_multiply(m, quotient, divisor), c->constant)) {
        c->count = 0;
        quotient = SMALL(1);
    }
    c->constant = quotient;
    for (size_t i = 0; i < c->count; i++)
        c->addends[i].factor = bound_divide(m, c->addends[i].factor, divisor, ROUND_DOWN);
}

int truth_within(interval sum, enum relation relation)
{
    if (relation == AT_MOST)
        return bound_sign(sum.max) <= 0 ? 1 : bound_sign(sum.min) > 0 ? 0 : -1;
    if (!interval_has(sum, SMALL(0)))
        return relation == UNEQUAL;
    return sum.min == sum.max ? relation == EQUAL : -1;
}

interval sum_bounds(solver *s, const linear *p, size_t *open)
{
    machine *m = s->m;
    interval sum = {p->constant, p->constant};
    *open = 0;
    for (size_t i = 0; i < count_of(&p->head); i++) {
        const fd_var *v = addend_variable(p, i);
        bound factor = p->addends[i].factor;
        interval part = bounds_of(v);
        if (factor != SMALL(1))
            part = interval_multiply(m, part, (interval){factor, factor});
        sum = (interval){quick_add(m, sum.min, part.min), quick_add(m, sum.max, part.max)};
        *open += !is_fixed(v);
    }
    return sum;
}

static bool narrow_single(solver *s, const constraint *c)
{
    fd_var *v = as_fd_var(c->addends[0].variable);
    bool positive = c->addends[0].factor == SMALL(1);
    bound value = positive ? bound_negate(s->m, c->constant) : c->constant;
    if (c->relation == AT_MOST)
        return positive ? lower_max(s, v, value) : raise_min(s, v, value);
    return c->relation == EQUAL ? fix_value(s, v, value) : remove_value(s, v, value);
}

static linear *new_linear(solver *s, const propagator_kind *kind, const constraint *c)
{
    linear *p = new_propagator(s, kind, sizeof *p + c->count * sizeof(addend), c->count);
    p->relation = SMALL(c->relation);
    p->truth = c->truth ? as_term(c->truth) : NIL;
    p->constant = c->constant;
    memcpy(p->addends, c->addends, c->count * sizeof(addend));
    return p;
}

/* An inequality that must hold is threatened only by the bound that raises the sum. */
static bool post_watching(solver *s, const propagator_kind *kind, const constraint *c,
                          enum event event)
{
    linear *p = new_linear(s, kind, c);
    for (size_t i = 0; i < c->count; i++) {
        if (c->relation == AT_MOST && !c->truth)
            event = bound_sign(p->addends[i].factor) > 0 ? ON_MIN : ON_MAX;
        watch(s, addend_variable(p, i), event, &p->head);
    }
    if (c->truth)
        watch(s, c->truth, ON_FIXED, &p->head);
    return true;
}

/* Posts x - y + constant, where either variable may be missing. */
static bool post_difference(solver *s, constraint c)
{
    addend pair[2] = {c.addends[0]};
    pair[1] = c.count == 2
                  ? c.addends[1]
                  : (addend){as_term(need_fd_var(s, SMALL(0))), bound_negate(s->m, pair[0].factor)};
    c.count = 2;
    c.addends = pair[0].factor == SMALL(1) ? pair : (addend[]){pair[1], pair[0]};
    if (c.relation == AT_MOST)
        return post_watching(s, c.truth ? &reified_precedence : &precedence, &c, ON_BOUNDS);
    if (c.truth)
        return post_watching(s, &reified_equality, &c, ON_ANY);
    if (c.relation == UNEQUAL)
        return post_watching(s, &disequality, &c, ON_FIXED);
    if (c.constant != SMALL(0) || s->searching)
        return post_watching(s, &affine_equality, &c, ON_ANY);
    return unify_soon(s, as_fd_var(pair[0].variable)->variable,
                      as_fd_var(pair[1].variable)->variable);
}

static bool post_constraint(solver *s, constraint c)
{
    if (c.count == 0) {
        int holds = truth_within((interval){c.constant, c.constant}, c.relation);
        return c.truth ? fix_value(s, c.truth, SMALL(holds)) : holds;
    }
    if (c.count == 1)
        return c.truth ? post_difference(s, c) : narrow_single(s, &c);
    if (c.count == 2) {
        bound first = c.addends[0].factor, second = c.addends[1].factor;
        bool both_unit = is_unit(first) && is_unit(second);
        if (both_unit && first != second)
            return post_difference(s, c);
        if (c.relation == EQUAL && !c.truth && (both_unit || c.constant == SMALL(0)))
            return post_watching(s, &affine_equality, &c, ON_ANY);
    }
    if (c.truth)
        return post_watching(s, &reified_sum, &c, ON_BOUNDS);
    if (c.relation == UNEQUAL)
        return post_watching(s, &unequal_sum, &c, ON_FIXED);
    return post_watching(s, &any_sum, &c, ON_BOUNDS);
}

bool post_linear(solver *s, linear_form form, enum relation relation, fd_var *truth)
{
    simplify_form(s, &form);
    if (truth && truth->max == SMALL(0)) {
        if (relation == AT_MOST) {
            scale_form(s, &form, SMALL(-1));
            form.constant = bound_add(s->m, form.constant, SMALL(1));
        } else {
            relation = relation == EQUAL ? UNEQUAL : EQUAL;
        }
    }
    constraint c = {.count = s->addends.count - form.start,
                    .constant = form.constant,
                    .relation = relation,
                    .truth = truth && !is_fixed(truth) ? truth : NULL};
    if (c.count > 0)
        c.addends = s->addends.items + form.start;
    s->addends.count = form.start;
    reduce_factors(s->m, &c);
    return post_constraint(s, c);
}

bool post_multiple(solver *s, const fd_var *x, bound factor, const fd_var *y)
{
    linear_form form = begin_form(s, SMALL(0));
    add_addend(s, as_term(y), factor);
    add_addend(s, as_term(x), SMALL(-1));
    return post_linear(s, form, EQUAL, NULL);
}

bool replace_in_linear(solver *s, propagator *head, const fd_var *gone, fd_var *kept)
{
    const linear *p = (linear *)head;
    kill_propagator(s, head);
    linear_form form = begin_form(s, p->constant);
    for (size_t i = 0; i < count_of(&p->head); i++) {
        const fd_var *v = addend_variable(p, i);
        add_addend(s, as_term(v == gone ? kept : v), p->addends[i].factor);
    }
    fd_var *truth = p->truth == NIL ? NULL : as_fd_var(p->truth);
    return post_linear(s, form, relation_of(p), truth == gone ? kept : truth);
}

verdict repost_linear(solver *s, linear *p)
{
    return replace_in_linear(s, &p->head, NULL, NULL) ? NARROWED : FAILED;
}
