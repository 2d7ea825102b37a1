/* clpfd/search.c: labelling.
 *
 * The search goes down in a loop here, pushing one of the machine's choice points at each branch,
 * and comes back to it by ordinary backtracking. */
#include "clpfd/search.h"

#include "builtins/args.h"
#include "clpfd/core/bindings.h"
#include "clpfd/core/domain.h"
#include "wam/emulator/retry.h"

/* A strategy is the sum of one of each, as in library/clp/fd_search.pl. */
enum selection { LEFTMOST, FIRST_FAIL, MOST_CONSTRAINED, LOWEST_MIN, HIGHEST_MAX };
enum { SELECTION_MASK = 7, DESCENDING = 8, ENUMERATE = 16, BISECT = 32 };

/* The arguments of '$fd_label'/4, and the branch that a retry is to take. */
enum { VARIABLES, STRATEGY, GOAL, REST, BRANCH_VARIABLE, BRANCH_VALUE };

/* Null for an integer. */
INLINE fd_var *need_labelable(machine *m, cell t)
{
    fd_var *v = state_of(t);
    if (LIKELY(is_small_int(t) || (v && is_narrow(v))) || (v && is_bounded(v)))
        return v;
    if (is_var(t))
        raise_error(
            m, intern(m, "instantiation_error"),
            "a variable to be labelled has an infinite domain: bound it with in/2 or ins/2");
    need_integer(m, t);
    return NULL;
}

/* Less is better. */
INLINE bound rank_of(solver *s, const fd_var *v, enum selection selection)
{
    if (selection == LOWEST_MIN)
        return v->min;
    return selection == HIGHEST_MAX ? bound_negate(s->m, v->max) : domain_size(s, v);
}

/* Drops the integers from the front of the list. Returns null if nothing else is in it. */
static fd_var *select_variable(solver *s, cell *list, enum selection selection)
{
    fd_var *best = NULL;
    while (is_pair(*list) && !(best = need_labelable(s->m, arg_of(*list, 0))))
        *list = arg_of(*list, 1);
    if (!best || selection == LEFTMOST)
        return best;
    bound best_rank = rank_of(s, best, selection);
    for (cell rest = arg_of(*list, 1); is_pair(rest); rest = arg_of(rest, 1)) {
        if (selection == FIRST_FAIL && best_rank == SMALL(2))
            break;
        fd_var *v = need_labelable(s->m, arg_of(rest, 0));
        if (!v)
            continue;
        bound rank = rank_of(s, v, selection);
        if (quick_less(rank, best_rank) ||
            (selection == MOST_CONSTRAINED && bound_equal(rank, best_rank) &&
             bound_less(best->degree, v->degree))) {
            best = v;
            best_rank = rank;
        }
    }
    return best;
}

/* Branch and bound passes at_most(Cost, Limit), and lowers the limit after each solution. */
static bool is_bounding(const cell *args)
{
    return is_struct(args[GOAL]) && functor_arity(*struct_of(args[GOAL])) == 2;
}

static solver *begin_step(machine *m, const cell *args, int64_t strategy)
{
    solver *s = solver_begin(m);
    s->searching = s->propagating = true;
    s->order_is_safe = (strategy & SELECTION_MASK) == LEFTMOST || is_bounding(args);
    return s;
}

static bool finish_step(solver *s, const cell *args)
{
    if (is_bounding(args)) {
        cell cost = arg_of(args[GOAL], 0), limit = arg_of(args[GOAL], 1);
        if (is_integer(limit) && !lower_max(s, need_fd_var(s, cost), limit))
            return false;
    }
    return propagate(s);
}

static void leave_alternative(machine *m, cell *args, const fd_var *v, cell value)
{
    args[BRANCH_VARIABLE] = v->variable;
    args[BRANCH_VALUE] = value;
    retry_later(m);
}

/* The last value of the lower half. */
static bound midpoint(machine *m, const fd_var *v)
{
    bound middle = bound_divide(m, bound_add(m, v->min, v->max), SMALL(2), ROUND_TO_ZERO);
    return bound_equal(middle, v->max) ? bound_subtract(m, middle, SMALL(1)) : middle;
}

static bool keep_half(solver *s, fd_var *v, bound middle, bool upper)
{
    return upper ? raise_min(s, v, bound_add(s->m, middle, SMALL(1))) : lower_max(s, v, middle);
}

static bool take_first_branch(machine *m, cell *args, fd_var *v, int64_t strategy)
{
    bool descending = strategy & DESCENDING;
    cell value = strategy & BISECT ? midpoint(m, v) : descending ? v->max : v->min;
    leave_alternative(m, args, v, value);
    solver *s = begin_step(m, args, strategy);
    return (strategy & BISECT ? keep_half(s, v, value, descending) : fix_value(s, v, value)) &&
           finish_step(s, args);
}

/* Backtracking has restored the domain that the first branch saw. */
static bool take_next_branch(machine *m, cell *args, int64_t strategy)
{
    fd_var *v = state_of(deref(args[BRANCH_VARIABLE]));
    cell tried = args[BRANCH_VALUE];
    bool descending = strategy & DESCENDING;
    if (!v)
        return false;
    if (!(strategy & ENUMERATE)) {
        solver *s = begin_step(m, args, strategy);
        return (strategy & BISECT ? keep_half(s, v, tried, !descending)
                                  : remove_value(s, v, tried)) &&
               finish_step(s, args);
    }
    cell value = descending ? member_up_to(v, bound_subtract(m, tried, SMALL(1)))
                            : member_from(v, bound_add(m, tried, SMALL(1)));
    if (!bound_equal(value, descending ? v->min : v->max))
        leave_alternative(m, args, v, value);
    solver *s = begin_step(m, args, strategy);
    return fix_value(s, v, value) && finish_step(s, args);
}

/* '$fd_label'(+Variables, +Strategy, +Goal, -Rest). It stops early if the machine needs attention,
 * as it does when goals have woken. Rest is then the list to go on with, and otherwise []. */
static bool bi_fd_label(machine *m, cell *args)
{
    int64_t strategy = is_small_int(args[STRATEGY]) ? small_int_value(args[STRATEGY]) : 0;
    bool has_stepped = args[BRANCH_VARIABLE] != SMALL(0);
    if (strategy & BISECT)
        strategy &= ~ENUMERATE;
    if (has_stepped && !take_next_branch(m, args, strategy))
        return false;
    solver *s = m->fd ? m->fd : solver_begin(m);
    for (; !has_stepped || (m->H <= m->heap_limit && --m->fuel > 0); has_stepped = true) {
        fd_var *v = select_variable(s, &args[VARIABLES], strategy & SELECTION_MASK);
        if (!v)
            return unify(m, args[REST], NIL);
        if (!take_first_branch(m, args, v, strategy))
            return false;
    }
    return unify(m, args[REST], args[VARIABLES]);
}

/* '$fd_check_finite'(+Variables) raises unless each is an integer or has a finite domain. */
static bool bi_fd_check_finite(machine *m, cell *args)
{
    cell list = args[0];
    for (size_t left = need_list(m, list); left > 0; left--, list = arg_of(list, 1))
        need_labelable(m, arg_of(list, 0));
    return true;
}

const builtin fd_search_builtins[] = {
    {"$fd_label", 4, bi_fd_label, BUILTIN_RETRIES},
    {"$fd_check_finite", 1, bi_fd_check_finite, 0},
    {0},
};
