/* clpfd/arithmetic/functions.c: the table of functions, and the propagator that they share. */
#include "clpfd/arithmetic/functions.h"

#include "clpfd/arithmetic/powers.h"
#include "clpfd/core/bindings.h"
#include "clpfd/core/general.h"
#include "wam/arithmetic/integer.h"
#include "wam/atoms/atom.h"

/* What a function needs of its arguments. */
enum requirement { NOTHING, DIVISOR, EXACT_DIVISOR, WHOLE_POWER, POSITIVE, NOT_NEGATIVE };

struct fd_function {
    char name[sizeof "popcount"];
    unsigned char arity, requirement, event;
    bool by_trial;     /* a last argument with few values has each of them tried */
    narrowing *narrow; /* or null */
};

static const fd_function functions[] = {
    {"*", 2, NOTHING, ON_ANY, false, narrow_product},
    {"//", 2, DIVISOR, ON_ANY, false, narrow_truncated_quotient},
    {"div", 2, DIVISOR, ON_ANY, false, narrow_floored_quotient},
    {"mod", 2, DIVISOR, ON_BOUNDS, false, narrow_modulus},
    {"rem", 2, DIVISOR, ON_ANY, false, narrow_remainder},
    {"abs", 1, NOTHING, ON_ANY, false, narrow_absolute},
    {"min", 2, NOTHING, ON_BOUNDS, false, narrow_minimum},
    {"max", 2, NOTHING, ON_BOUNDS, false, narrow_maximum},
    {"^", 2, WHOLE_POWER, ON_ANY, false, narrow_power},
    {"rdiv", 2, EXACT_DIVISOR, ON_ANY, false, narrow_exact_quotient},
    {"<<", 2, NOTHING, ON_ANY, true, narrow_left_shift},
    {">>", 2, NOTHING, ON_ANY, true, narrow_right_shift},
    {"/\\", 2, NOTHING, ON_BOUNDS, true, NULL},
    {"\\/", 2, NOTHING, ON_BOUNDS, true, NULL},
    {"xor", 2, NOTHING, ON_BOUNDS, true, NULL},
    {"msb", 1, POSITIVE, ON_BOUNDS, true, NULL},
    {"lsb", 1, POSITIVE, ON_BOUNDS, true, NULL},
    {"popcount", 1, NOT_NEGATIVE, ON_BOUNDS, true, NULL},
};

const fd_function *find_function(const machine *m, cell functor)
{
    for (const fd_function *f = functions; f < functions + COUNT_OF(functions); f++)
        if (f->arity == functor_arity(functor) && is_named(m, functor_name(functor), f->name))
            return f;
    return NULL;
}

static int truth_of(bool always, bool sometimes)
{
    return always ? 1 : sometimes ? -1 : 0;
}

/* 1 if the function is defined for all the values left, 0 if for none, and else -1. */
static int is_defined(machine *m, const fd_function *f, const fd_var *x, const fd_var *y)
{
    switch (f->requirement) {
    case DIVISOR:
        return truth_of(!domain_has(y, SMALL(0)), !is_fixed(y));
    case EXACT_DIVISOR:
        if (!is_fixed(x) || !is_fixed(y))
            return -1;
        return y->min != SMALL(0) && floor_modulo(m, x->min, y->min) == SMALL(0);
    case WHOLE_POWER: {
        bool has_unit = domain_has(x, SMALL(1)) || domain_has(x, SMALL(-1));
        return truth_of(bound_sign(y->min) >= 0 || (has_unit && is_fixed(x)),
                        bound_sign(y->max) >= 0 || has_unit);
    }
    case POSITIVE:
        return truth_of(bound_sign(x->min) > 0, bound_sign(x->max) > 0);
    case NOT_NEGATIVE:
        return truth_of(bound_sign(x->min) >= 0, bound_sign(x->max) >= 0);
    default:
        return 1;
    }
}

/* The function is defined for these integers. */
static cell value_of(machine *m, const fd_function *f, cell x, cell y)
{
    if (f->narrow == narrow_product)
        return bound_multiply(m, x, y);
    if (f->narrow == narrow_absolute)
        return bound_max(x, bound_negate(m, x));
    if (f->narrow == narrow_exact_quotient)
        return floor_divide(m, x, y);
    cell functor = MAKE_FUNCTOR(intern(m, f->name), f->arity);
    return apply_to_integers(m, functor, x, f->arity == 2 ? y : NO_TERM);
}

/* One argument is open. Its values must be modest, since it may be the distance of a shift. */
static bool try_each_value(solver *s, const fd_function *f, fd_var *x, fd_var *y, fd_var *z)
{
    enum { MODEST = 4096 };
    fd_var *open = is_fixed(x) ? y : x;
    if (!is_narrow(open) ||
        (f->narrow && (bound_less(SMALL(MODEST), y->max) || bound_less(y->min, SMALL(-MODEST)))))
        return true;
    uint64_t kept = 0;
    s->image.count = 0;
    for (uint64_t left = bits_of(open); left; left &= left - 1) {
        cell value = SMALL(small_int_value(open->min) + __builtin_ctzll(left));
        cell result = value_of(s->m, f, open == x ? value : x->min, open == y ? value : y->min);
        if (domain_has(z, result)) {
            kept |= left & -left;
            ranges_add(s->m, &s->image, (interval){result, result});
        }
    }
    ranges_put_in_order(s->m, &s->image);
    return keep_bits(s, open, kept) && keep_ranges(s, z, &s->image);
}

static verdict narrow_function(solver *s, const fd_function *f, fd_var *x, fd_var *y, fd_var *z)
{
    if (f->requirement >= POSITIVE && !raise_min(s, x, SMALL(f->requirement == POSITIVE)))
        return FAILED;
    verdict found = f->narrow ? f->narrow(s, x, y, z) : NARROWED;
    if (found != NARROWED || !f->by_trial || is_fixed(x) == is_fixed(y))
        return found;
    return try_each_value(s, f, x, y, z);
}

enum { FIRST, SECOND, RESULT, DEFINED, VARIABLE_COUNT };

static verdict run_function(solver *s, propagator *head)
{
    general *p = (general *)head;
    const fd_function *f = &functions[small_int_value(data_of(p)[0])];
    fd_var *x = variable_at(p, FIRST), *y = variable_at(p, SECOND), *z = variable_at(p, RESULT);
    fd_var *defined = variable_at(p, DEFINED);
    int truth = is_defined(s->m, f, x, y);
    if (truth >= 0 && !fix_value(s, defined, SMALL(truth)))
        return FAILED;
    if (!is_fixed(defined))
        return NARROWED;
    if (defined->min == SMALL(0))
        return !fix_value(s, z, SMALL(0)) ? FAILED : truth == 0 ? ENTAILED : NARROWED;
    if (!is_fixed(x) || !is_fixed(y))
        return narrow_function(s, f, x, y, z);
    if (f->requirement == WHOLE_POWER && power_exceeds(s->m, x->min, y->min, z))
        return FAILED;
    return fix_value(s, z, value_of(s->m, f, x->min, y->min)) ? ENTAILED : FAILED;
}

static const propagator_kind function_kind = {run_function, CHEAP, NULL};

fd_var *post_function(solver *s, const fd_function *f, fd_var *x, fd_var *y, fd_var **defined)
{
    int truth = is_defined(s->m, f, x, y);
    if (truth == 0 && !defined)
        return NULL;
    fd_var *flag = truth < 0 && defined ? new_fd_var(s) : need_fd_var(s, SMALL(truth != 0));
    keep_interval(s, flag, (interval){SMALL(0), SMALL(1)});
    if (defined)
        *defined = flag;
    if (truth == 0 || (is_fixed(x) && is_fixed(y)))
        return need_fd_var(s, truth ? value_of(s->m, f, x->min, y->min) : SMALL(0));
    fd_var *variables[VARIABLE_COUNT] = {x, y, new_fd_var(s), flag};
    scope on = {variables, VARIABLE_COUNT, intern(s->m, f->name)};
    general *p = post_general(s, &function_kind, on, is_fixed(flag) ? f->event : ON_ANY, 1);
    data_of(p)[0] = SMALL(f - functions);
    if (f->narrow == narrow_minimum || f->narrow == narrow_maximum)
        for (size_t i = FIRST; i <= RESULT; i++)
            adjust_degree(s, variables[i], i == RESULT ? 2 : 1);
    return variables[RESULT];
}
