/* clpfd/arithmetic/expression.c: taking an expression apart.
 *
 * All that is linear in it is gathered into one sum. Each other function gets a propagator, with
 * new variables for its result and for any argument that is not a variable already. */
#include "clpfd/arithmetic/expression.h"

#include "builtins/args.h"
#include "clpfd/arithmetic/functions.h"
#include "clpfd/arithmetic/linear.h"
#include "clpfd/core/bindings.h"
#include "wam/terms/interrupts.h"

/* A stack machine. Its values are linear forms, whose addends lie end to end in the solver's list:
 * so adding two costs nothing. */
typedef struct {
    solver *s;
    bool is_reified;
    cell_stack tasks; /* expressions, and the functors to apply when their arguments are done */
    cell_stack forms; /* the start and the constant of each */
    cell_stack conditions; /* variables that are 1 if some function is defined */
} parser;

static void push_form(parser *p, linear_form form)
{
    stack_push(p->s->m, &p->forms, form.start);
    stack_push(p->s->m, &p->forms, form.constant);
}

static linear_form pop_form(parser *p)
{
    bound constant = stack_pop(&p->forms);
    return (linear_form){stack_pop(&p->forms), constant};
}

static void push_task(parser *p, cell task)
{
    stack_push(p->s->m, &p->tasks, task);
}

/* Drops the newest form, and returns a variable that equals it. */
static fd_var *variable_for(solver *s, linear_form form)
{
    simplify_form(s, &form);
    if (s->addends.count == form.start)
        return need_fd_var(s, form.constant);
    const addend *first = &s->addends.items[form.start];
    if (s->addends.count == form.start + 1 && first->factor == SMALL(1) &&
        form.constant == SMALL(0)) {
        s->addends.count--;
        return as_fd_var(first->variable);
    }
    fd_var *v = new_fd_var(s);
    add_addend(s, as_term(v), SMALL(-1));
    post_linear(s, form, EQUAL, NULL);
    return v;
}

static bool apply_function(parser *p, cell functor, linear_form first, const linear_form *second)
{
    solver *s = p->s;
    fd_var *y = second ? variable_for(s, *second) : need_fd_var(s, SMALL(0));
    fd_var *x = variable_for(s, first), *defined = NULL;
    fd_var *result =
        post_function(s, find_function(s->m, functor), x, y, p->is_reified ? &defined : NULL);
    if (!result)
        return false;
    if (defined && defined->min != SMALL(1))
        stack_push(s->m, &p->conditions, as_term(defined));
    push_form(p, begin_form(s, is_fixed(result) ? result->min : SMALL(0)));
    if (!is_fixed(result))
        add_addend(s, as_term(result), SMALL(1));
    return true;
}

static bool apply_unary(parser *p, cell functor)
{
    linear_form form = pop_form(p);
    if (functor != FUNCTOR(minus, 1) && find_function(p->s->m, functor))
        return apply_function(p, functor, form, NULL);
    scale_form(p->s, &form, SMALL(-1));
    if (functor != FUNCTOR(minus, 1)) /* the complement */
        form.constant = bound_subtract(p->s->m, form.constant, SMALL(1));
    push_form(p, form);
    return true;
}

static bool apply_binary(parser *p, cell functor)
{
    solver *s = p->s;
    linear_form second = pop_form(p), first = pop_form(p);
    bool second_is_constant = second.start == s->addends.count;
    if (functor == FUNCTOR(plus, 2) || functor == FUNCTOR(minus, 2)) {
        if (functor == FUNCTOR(minus, 2))
            scale_form(s, &second, SMALL(-1));
        first.constant = bound_add(s->m, first.constant, second.constant);
    } else if (functor == FUNCTOR(star, 2) && second_is_constant) {
        scale_form(s, &first, second.constant);
    } else if (functor == FUNCTOR(star, 2) && first.start == second.start) {
        scale_form(s, &second, first.constant);
        first = second;
    } else {
        return apply_function(p, functor, first, &second);
    }
    push_form(p, first);
    return true;
}

static bool is_unary(machine *m, cell t, const char *name)
{
    return is_struct(t) && functor_arity(*struct_of(t)) == 1 &&
           is_named(m, functor_name(*struct_of(t)), name);
}

static bool is_operation(machine *m, cell t)
{
    cell functor = *struct_of(t);
    return functor == FUNCTOR(plus, 2) || functor == FUNCTOR(minus, 2) ||
           functor == FUNCTOR(minus, 1) || find_function(m, functor) || is_unary(m, t, "\\");
}

static _Noreturn void reject(machine *m, cell t)
{
    const char *cause = is_float(t)    ? "constraints take integers, not floats"
                        : is_number(t) ? "constraints take integers, not fractions"
                        : has_functor(t, FUNCTOR(slash, 2)) ? "constraints divide with // or div"
                                                            : NULL;
    raise_error(m, make_term(m, intern(m, "domain_error"), intern(m, "clpfd_expression"), t),
                cause);
}

static void take_apart(parser *p, cell t)
{
    machine *m = p->s->m;
    if (is_var(t)) {
        push_form(p, begin_form(p->s, SMALL(0)));
        add_addend(p->s, t, SMALL(1));
    } else if (is_integer(t)) {
        push_form(p, begin_form(p->s, t));
    } else if (is_struct(t) && is_operation(m, t)) {
        push_task(p, *struct_of(t));
        for (size_t i = functor_arity(*struct_of(t)); i-- > 0;)
            push_task(p, arg_of(t, i));
    } else if (is_unary(m, t, "?") || is_unary(m, t, "#")) {
        push_task(p, is_var(arg_of(t, 0)) ? arg_of(t, 0) : need_integer(m, arg_of(t, 0)));
    } else {
        reject(m, t);
    }
}

/* Leaves the form of the expression on the stack. */
static bool parse(parser *p, cell expression)
{
    enum { STEPS_PER_POLL = 4096 };
    machine *m = p->s->m;
    push_task(p, expression);
    for (size_t steps = 1; p->tasks.count > 0; steps++) {
        if (steps == STEPS_PER_POLL && !is_acyclic(m, expression))
            type_error(m, "acyclic_term", expression);
        if (steps % STEPS_PER_POLL == 0)
            poll_interrupts(m);
        cell task = stack_pop(&p->tasks);
        if (!is_functor(task))
            take_apart(p, deref(task));
        else if (!(functor_arity(task) == 1 ? apply_unary(p, task) : apply_binary(p, task)))
            return false;
    }
    return true;
}

/* abs(E) \= C is two disequalities, which count as one constraint and need no new variable. */
static bool post_distance_differs(parser *p, cell inner, cell distance)
{
    solver *s = p->s;
    if (!parse(p, inner))
        return false;
    linear_form form = pop_form(p), twin = begin_form(s, bound_add(s->m, form.constant, distance));
    for (size_t i = form.start; i < twin.start; i++)
        add_addend(s, s->addends.items[i].variable, s->addends.items[i].factor);
    form.constant = bound_subtract(s->m, form.constant, distance);
    if (!post_linear(s, twin, UNEQUAL, NULL))
        return false;
    s->propagating = true;
    return post_linear(s, form, UNEQUAL, NULL);
}

/* The comparison is true if its relation holds and all its functions are defined. */
static bool post_with_conditions(parser *p, linear_form form, enum relation relation, fd_var *truth)
{
    solver *s = p->s;
    fd_var *holds = new_fd_var(s);
    keep_interval(s, holds, (interval){SMALL(0), SMALL(1)});
    stack_push(s->m, &p->conditions, as_term(holds));
    if (!post_linear(s, form, relation, holds))
        return false;
    linear_form missing = begin_form(s, SMALL((int64_t)p->conditions.count));
    for (size_t i = 0; i < p->conditions.count; i++)
        add_addend(s, p->conditions.items[i], SMALL(-1));
    return post_linear(s, missing, AT_MOST, truth);
}

/* A plain variable that is the only unknown of an equation needs no state. */
static bool solves_at_once(solver *s, linear_form form)
{
    if (s->addends.count != form.start + 1)
        return false;
    addend only = s->addends.items[form.start];
    cell variable = deref(only.variable);
    if (tag_of(variable) != TAG_REF || !is_unit(only.factor))
        return false;
    bind_plain(s->m, variable,
               only.factor == SMALL(1) ? bound_negate(s->m, form.constant) : form.constant);
    return true;
}

static bool post_difference(parser *p, enum relation relation, bound gap, cell left, cell right,
                            fd_var *truth)
{
    solver *s = p->s;
    if (relation == UNEQUAL && !truth && is_integer(right) && is_unary(s->m, left, "abs") &&
        bound_sign(right) > 0)
        return post_distance_differs(p, arg_of(left, 0), right);
    if (!parse(p, left) || !parse(p, right))
        return false;
    apply_binary(p, FUNCTOR(minus, 2));
    linear_form form = pop_form(p);
    form.constant = quick_add(s->m, form.constant, gap);
    if (p->conditions.count > 0)
        return post_with_conditions(p, form, relation, truth);
    if (relation == EQUAL && !truth && solves_at_once(s, form))
        return true;
    return post_linear(s, form, relation, truth);
}

bool post_comparison(solver *s, cell comparison, cell left, cell right, fd_var *truth)
{
    static const struct {
        cell name;
        enum relation relation;
        bool is_strict, is_reversed;
    } comparisons[] = {
        {ATOM(number_equal), EQUAL, false, false},   {ATOM(number_unequal), UNEQUAL, false, false},
        {ATOM(less_equal), AT_MOST, false, false},   {ATOM(less), AT_MOST, true, false},
        {ATOM(greater_equal), AT_MOST, false, true}, {ATOM(greater), AT_MOST, true, true},
    };
    size_t i = 0;
    while (comparisons[i].name != comparison)
        if (++i == COUNT_OF(comparisons))
            domain_error(s->m, "comparison", comparison);
    bool swaps =
        comparisons[i].is_reversed || (comparisons[i].relation == UNEQUAL && is_integer(left));
    parser p;
    p.s = s;
    p.is_reified = truth != NULL;
    stack_init(&p.tasks);
    stack_init(&p.forms);
    stack_init(&p.conditions);
    return post_difference(&p, comparisons[i].relation, SMALL(comparisons[i].is_strict),
                           swaps ? right : left, swaps ? left : right, truth);
}
