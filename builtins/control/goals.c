/* builtins/control/goals.c: calling control constructs and lambdas, and calls that are watched. */
#include "builtins/args.h"
#include "builtins/control/tables.h"
#include "builtins/control/watcher.h"
#include "wam/code/routines.h"
#include "wam/database/compiled.h"
#include "wam/database/shapes/table.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"

/** ','(:First, :Second) is nondet.
 * Calls First, and Second for each of its solutions. */

/** ;(:Either, :Or) is nondet.
 * '|'(:Either, :Or) is nondet.
 * Calls Either, and then Or. With If -> Then or If *-> Then on the left, Or is the else branch. */

/** ->(:If, :Then) is nondet.
 * Calls Then for the first solution of If. */

/** *->(:If, :Then) is nondet.
 * Calls Then for every solution of If. An else branch runs only if there is none. */
static bool bi_construct(machine *m, cell *args)
{
    cell construct = make_unfilled(m, m->running->functor);
    copy_cells(args_of(construct), args, 2);
    return go_to(m, enter_construct(m, calling_module(m), construct));
}

/* Lambdas. A compiled one is the closure '$lambda'(Serial, Lambda, Variables, Leaves). */

enum { LAMBDA_SERIAL, LAMBDA_TERM, LAMBDA_VARIABLES, LAMBDA_LEAVES, LAMBDA_ARITY };

static bool is_yalls(machine *m, module *in, size_t parameters)
{
    const predicate *p = resolve_predicate(m, in, FUNCTOR(shift_right, 2 + parameters), false);
    return !p || p->module->library;
}

static void sort_by_age(cell *variables, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        cell moved = variables[i];
        size_t j = i;
        for (; j > 0 && variables[j - 1] > moved; j--)
            variables[j] = variables[j - 1];
        variables[j] = moved;
    }
}

static __attribute__((noinline)) cell compile_lambda(machine *m, cell goal, cell extra)
{
    module *in = calling_module(m);
    cell lambda = strip_module(m, goal, &in);
    shape s;
    if (!read_lambda_shape(m, &s, in, arg_of(lambda, 0), arg_of(lambda, 1)) ||
        extra != make_small_int((int64_t)s.parameter_count) || !is_yalls(m, in, s.parameter_count))
        return goal;
    cell serial = make_small_int((int64_t)intern_shape(&s, true)->serial);
    sort_by_age(s.variables, s.variable_count);
    return make_term(m, intern(m, "$lambda"), serial, goal,
                     make_compound(m, ATOM(minus), s.variable_count, s.variables),
                     make_compound(m, ATOM(minus), s.leaf_count, s.leaves));
}

/* '$closure'(+Module:Goal, +Count, -Closure): calling Closure with Count more arguments does what
 * calling Goal would, but a lambda is not copied. */
static bool bi_closure(machine *m, cell *args)
{
    cell goal = args[0];
    if (has_functor(goal, FUNCTOR(colon, 2)) && is_atom(arg_of(goal, 0)) &&
        has_functor(arg_of(goal, 1), FUNCTOR(shift_right, 2)))
        goal = compile_lambda(m, goal, args[1]);
    return unify(m, args[2], goal);
}

static size_t count_arguments(cell t)
{
    return is_struct(t) ? functor_arity(*struct_of(t)) : 0;
}

/* Binding one of the variables, even to another, would show in the next copy of the lambda. */
static bool are_still_free(cell variables)
{
    cell older = NO_TERM;
    for (size_t i = 0; i < count_arguments(variables); i++) {
        cell var = args_of(variables)[i];
        if (!is_var(var) || *address_of(var) != var || var <= older)
            return false;
        older = var;
    }
    return true;
}

static bool bi_lambda(machine *m, cell *args)
{
    size_t count = functor_arity(m->running->functor) - LAMBDA_ARITY;
    cell lambda = args[LAMBDA_TERM], leaves = deref(args[LAMBDA_LEAVES]);
    const known_shape *known = shape_by_serial(m, (uint64_t)small_int_value(args[LAMBDA_SERIAL]));
    if (!known || known->parameter_count != count || known->leaf_count != count_arguments(leaves) ||
        !are_still_free(deref(args[LAMBDA_VARIABLES]))) {
        copy_cells(args + 1, args + LAMBDA_ARITY, count);
        args[0] = lambda;
        return go_to(m, get_predicate(m, m->system, FUNCTOR(call, 1 + count))->entry);
    }
    copy_cells(args, args + LAMBDA_ARITY, count);
    if (is_struct(leaves))
        copy_cells(args + count, args_of(leaves), known->leaf_count);
    return go_to(m, clause_code(m, known->clause));
}

/* Watched calls */

static cell need_depth_state(machine *m, cell state)
{
    state = deref(state);
    if (count_arguments(state) != DEPTH_ARITY || !is_small_int(args_of(state)[DEPTH_LIMIT]) ||
        !is_small_int(args_of(state)[DEPTH_REACHED]))
        type_error(m, "depth_state", state);
    return state;
}

/* '$call_with_depth'(:Goal, +State) */
static bool bi_call_with_depth(machine *m, cell *args)
{
    const predicate *call = get_predicate(m, calling_module(m), FUNCTOR(call, 1));
    begin_depth_limit(m, need_depth_state(m, args[1]));
    return go_to(m, call->entry);
}

/* '$resume_depth'(+State) starts the count of the depth that is reached afresh. */
static bool bi_resume_depth(machine *m, cell *args)
{
    args_of(need_depth_state(m, args[0]))[DEPTH_REACHED] = make_small_int(1);
    resume_depth_limit(m);
    return true;
}

static bool bi_await_backtracking(machine *m, cell *args)
{
    return unify(m, args[0], make_small_int(await_backtracking(m)));
}

/** deterministic(-Boolean) is det.
 * Boolean is true if the goals before this one in its clause have left no choice point. */
static bool bi_deterministic(machine *m, cell *args)
{
    /* The compiler keeps the clause's environment, which any such choice point protects. */
    const choice *b = m->B;
    while (b->env_top <= m->E && b->alternative == m->routines->soft_cut_failed)
        b = b->previous;
    bool has_choice = b->env_top <= m->E && b->alternative != m->routines->query_failed;
    return unify(m, args[0], has_choice ? ATOM(false) : ATOM(true));
}

const builtin goal_builtins[] = {
    {",", 2, bi_construct, BUILTIN_JUMPS},
    {";", 2, bi_construct, BUILTIN_JUMPS},
    {"|", 2, bi_construct, BUILTIN_JUMPS},
    {"->", 2, bi_construct, BUILTIN_JUMPS},
    {"*->", 2, bi_construct, BUILTIN_JUMPS},
    {"$closure", 3, bi_closure, BUILTIN_INLINE},
    {"$lambda", LAMBDA_ARITY + 0, bi_lambda, BUILTIN_JUMPS},
    {"$lambda", LAMBDA_ARITY + 1, bi_lambda, BUILTIN_JUMPS},
    {"$lambda", LAMBDA_ARITY + 2, bi_lambda, BUILTIN_JUMPS},
    {"$lambda", LAMBDA_ARITY + 3, bi_lambda, BUILTIN_JUMPS},
    {"$lambda", LAMBDA_ARITY + 4, bi_lambda, BUILTIN_JUMPS},
    {"$lambda", LAMBDA_ARITY + 5, bi_lambda, BUILTIN_JUMPS},
    {"$lambda", LAMBDA_ARITY + 6, bi_lambda, BUILTIN_JUMPS},
    {"$lambda", LAMBDA_ARITY + 7, bi_lambda, BUILTIN_JUMPS},
    {"$call_with_depth", 2, bi_call_with_depth, BUILTIN_JUMPS},
    {"$resume_depth", 1, bi_resume_depth, BUILTIN_INLINE},
    {"$await_backtracking", 1, bi_await_backtracking, 0},
    {"deterministic", 1, bi_deterministic, 0},
    {0},
};
