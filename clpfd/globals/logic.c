/* clpfd/globals/logic.c: propagators that decide truth values. */
#include "clpfd/globals/logic.h"

#include "builtins/args.h"
#include "clpfd/core/bindings.h"
#include "clpfd/core/domain_terms.h"

static bool keep_boolean(solver *s, fd_var *v)
{
    return keep_interval(s, v, (interval){SMALL(0), SMALL(1)});
}

/* Connectives */

/* The rows of a truth table in which each variable is 1. */
static const unsigned rows_with_one[] = {0xaa, 0xcc, 0xf0};

static verdict run_connective(solver *s, propagator *head)
{
    general *p = (general *)head;
    unsigned possible = 0xff;
    for (size_t i = 0; i < COUNT_OF(rows_with_one); i++) {
        const fd_var *v = variable_at(p, i);
        size_t next = i == 2 ? 0 : i + 1;
        if (is_fixed(v))
            possible &= v->min == SMALL(1) ? rows_with_one[i] : ~rows_with_one[i];
        else if (v == variable_at(p, next))
            possible &= ~(rows_with_one[i] ^ rows_with_one[next]);
    }
    unsigned allowed = possible & (unsigned)small_int_value(data_of(p)[0]);
    if (allowed == possible)
        return ENTAILED;
    for (size_t i = 0; i < COUNT_OF(rows_with_one); i++) {
        bool may_be_one = allowed & rows_with_one[i], may_be_zero = allowed & ~rows_with_one[i];
        if (may_be_one != may_be_zero && !fix_value(s, variable_at(p, i), SMALL(may_be_one)))
            return FAILED;
    }
    return allowed ? NARROWED : FAILED;
}

bool post_connective(solver *s, scope on, cell table)
{
    static const propagator_kind kind = {run_connective, IMMEDIATE, NULL};
    cell rows = SMALL(need_int(s->m, table) & 0xff);
    for (size_t i = 0; i < on.count; i++)
        if (!keep_boolean(s, on.variables[i]))
            return false;
    data_of(post_general(s, &kind, on, ON_FIXED, 1))[0] = rows;
    return true;
}

/* Membership. The data is a count of intervals, and then the intervals. */

static verdict run_membership(solver *s, propagator *head)
{
    general *p = (general *)head;
    fd_var *v = variable_at(p, 0), *truth = variable_at(p, 1);
    range_list set = {(interval *)(data_of(p) + 1), (size_t)small_int_value(data_of(p)[0]), 0};
    if (is_fixed(truth)) {
        ranges_complement(s->m, &set, &s->image);
        return keep_ranges(s, v, truth->min == SMALL(1) ? &set : &s->image) ? ENTAILED : FAILED;
    }
    s->given.count = 0;
    read_domain(s, v, &s->given);
    ranges_intersect(s->m, &s->given, &set, &s->image);
    if (s->image.count > 0 && !ranges_equal(&s->image, &s->given))
        return NARROWED;
    return fix_value(s, truth, SMALL(s->image.count > 0)) ? ENTAILED : FAILED;
}

bool post_membership(solver *s, scope on, cell domain)
{
    static const propagator_kind kind = {run_membership, CHEAP, NULL};
    const range_list *set = need_domain(s, domain);
    if (!keep_boolean(s, on.variables[1]))
        return false;
    cell *data = data_of(post_general(s, &kind, on, ON_ANY, 1 + 2 * set->count));
    data[0] = SMALL((int64_t)set->count);
    for (size_t i = 0; i < set->count; i++)
        ((interval *)(data + 1))[i] = set->items[i];
    return true;
}

/* Order */

static verdict run_order(solver *s, propagator *head)
{
    general *p = (general *)head;
    const fd_var *x = variable_at(p, 0), *y = variable_at(p, 1);
    cell order = bound_less(x->max, y->min)   ? ATOM(less)
                 : bound_less(y->max, x->min) ? ATOM(greater)
                                              : ATOM(equals);
    if (order == ATOM(equals) && x != y && count_open(p) > 0)
        return NARROWED;
    return unify_soon(s, data_of(p)[0], order) ? ENTAILED : FAILED;
}

bool post_order(solver *s, scope on, cell order)
{
    static const propagator_kind kind = {run_order, CHEAP, NULL};
    data_of(post_general(s, &kind, on, ON_BOUNDS, 1))[0] = order;
    return true;
}
