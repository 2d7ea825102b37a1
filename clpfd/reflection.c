/* clpfd/reflection.c: describing the solver's state in terms that a program may keep. */
#include "clpfd/reflection.h"

#include "builtins/args.h"
#include "builtins/flags.h"
#include "clpfd/arithmetic/linear.h"
#include "clpfd/core/bindings.h"
#include "clpfd/core/domain_terms.h"
#include "clpfd/core/general.h"

/* Looking at a variable does not make it a constrained one. */
static const fd_var *need_readable(solver *s, cell t)
{
    static const fd_var unconstrained = {
        .min = MINUS_INFINITY, .max = PLUS_INFINITY, .members = NIL};
    return is_var(t) && !state_of(t) ? &unconstrained : need_fd_var(s, t);
}

/* '$fd_domain'(+X, -Domain) */
static bool bi_fd_domain(machine *m, cell *args)
{
    solver *s = solver_begin(m);
    return unify(m, args[1], domain_term(s, need_readable(s, args[0])));
}

/* '$fd_measure'(+X, -Min, -Max, -Size, -Degree) */
static bool bi_fd_measure(machine *m, cell *args)
{
    solver *s = solver_begin(m);
    const fd_var *v = need_readable(s, args[0]);
    cell measures[] = {v->min, v->max, domain_size(s, v), state_of(args[0]) ? v->degree : SMALL(0)};
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        if (!unify(m, args[1 + i], bound_term(m, measures[i])))
            return false;
    return true;
}

/* Each of these two returns a description if `v` is the first variable of the constraint, [] if it
 * is another, and NO_TERM if the constraint is not worth showing. */

/* linear(Relation, [Factor*X, ...], Constant, Truth) */
static cell describe_linear(solver *s, const linear *p, const fd_var *v)
{
    static const cell relations[] = {[EQUAL] = ATOM(number_equal),
                                     [UNEQUAL] = ATOM(number_unequal),
                                     [AT_MOST] = ATOM(less_equal)};
    machine *m = s->m;
    size_t open;
    cell truth = p->truth == NIL ? SMALL(1) : fd_var_term(as_fd_var(p->truth)), addends = NIL;
    if (truth == SMALL(truth_within(sum_bounds(s, p, &open), relation_of(p))))
        return NO_TERM;
    const fd_var *first = NULL;
    bound constant = p->constant;
    for (size_t i = count_of(&p->head); i-- > 0;) {
        const fd_var *each = addend_variable(p, i);
        bound factor = p->addends[i].factor;
        if (is_fixed(each)) {
            constant = bound_add(m, constant, bound_multiply(m, factor, each->min));
        } else {
            addends = make_pair(m, make_term(m, ATOM(star), factor, fd_var_term(each)), addends);
            first = each;
        }
    }
    if (first != v)
        return NIL;
    return make_term(m, intern(m, "linear"), relations[relation_of(p)], addends, constant, truth);
}

/* Note-Variables */
static cell describe_general(solver *s, const general *p, const fd_var *v)
{
    size_t first = 0;
    while (first < count_of(&p->head) && is_fixed(variable_at(p, first)))
        first++;
    if (first == count_of(&p->head) || deref(p->note) == NIL || variable_at(p, first) != v)
        return NIL;
    cell variables = NIL;
    for (size_t i = count_of(&p->head); i-- > 0;)
        variables = make_pair(s->m, fd_var_term(variable_at(p, i)), variables);
    return make_term(s->m, ATOM(minus), p->note, variables);
}

/* '$fd_constraints'(+X, -Descriptions) has an element for each live constraint on X. */
static bool bi_fd_constraints(machine *m, cell *args)
{
    solver *s = solver_begin(m);
    const fd_var *v = state_of(args[0]);
    cell found = NIL;
    for (size_t event = 0; v && event < EVENT_COUNT; event++)
        for (cell list = v->watchers[event]; list != NIL; list = pair_of(list)[1]) {
            propagator *p = as_propagator(pair_of(list)[0]);
            if (p->kind == DEAD || p->stamp == s->stamp)
                continue;
            p->stamp = s->stamp;
            cell description = kind_of(p)->repost ? describe_linear(s, (linear *)p, v)
                                                  : describe_general(s, (general *)p, v);
            if (description != NO_TERM)
                found = make_pair(m, description, found);
        }
    return unify(m, args[1], found);
}

/* '$fd_flag_is'(+Name, +Value). The library's flags exist only once a program has set them, and in
 * strict mode current_prolog_flag/2 would raise until then. */
static bool bi_fd_flag_is(machine *m, cell *args)
{
    return flag_value(m, need_atom(m, args[0])) == args[1];
}

const builtin fd_reflection_builtins[] = {
    {"$fd_flag_is", 2, bi_fd_flag_is, 0},
    {"$fd_domain", 2, bi_fd_domain, 0},
    {"$fd_measure", 5, bi_fd_measure, 0},
    {"$fd_constraints", 2, bi_fd_constraints, 0},
    {0},
};
