/* wam/emulator/call.c: calling goals that are terms, and predicates that are not ready to run. */
#include "wam/emulator/call.h"

#include "wam/atoms/atom.h"
#include "wam/code/routines.h"
#include "wam/database/body.h"
#include "wam/database/database.h"
#include "wam/database/shapes/table.h"
#include "wam/emulator/choice.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"
#include "wam/upcalls.h"

static _Noreturn void reject_goal(machine *m, cell goal)
{
    m->running = get_predicate(m, m->system, UPCALL_CALL);
    if (is_var(goal))
        instantiation_error(m);
    type_error(m, "callable", goal);
}

static predicate *prepare_qualified(machine *m)
{
    cell name = deref(m->x[0]);
    if (!is_atom(name))
        reject_goal(m, is_var(name) ? name : make_term(m, ATOM(colon), name, m->x[1]));
    return prepare_call(m, get_module(m, name), m->x[1], 0);
}

predicate *prepare_call(machine *m, module *in, cell goal, size_t extra)
{
    goal = deref(goal);
    if (has_functor(goal, FUNCTOR(colon, 2)) && arg_of(goal, 0) == ATOM(user)) {
        in = m->user;
        goal = arg_of(goal, 1);
    }
    if (has_functor(goal, FUNCTOR(colon, 2)))
        goal = strip_module(m, goal, &in);
    if (UNLIKELY(!is_callable(goal)))
        reject_goal(m, goal);
    cell functor = functor_of(goal), *x = m->x;
    size_t arity = functor_arity(functor);
    if (UNLIKELY(arity + extra > MAX_PREDICATE_ARITY))
        representation_error(m, "max_procedure_arity");
    if (arity == 0) {
        copy_cells(x, x + 1, extra);
    } else {
        for (size_t i = extra; i > 0; i--) {
            x[arity + i - 1] = x[i];
            __asm__ volatile(""); /* see copy_cells */
        }
        copy_cells(x, args_of(goal), arity);
    }
    functor = MAKE_FUNCTOR(functor, arity + extra);

    if (UNLIKELY(functor == FUNCTOR(colon, 2)))
        return prepare_qualified(m);
    predicate *p = find_predicate(m, in, functor);
    return p ? p : get_predicate(m, in, functor);
}

cell goal_of(machine *m, const predicate *p)
{
    return make_compound(m, functor_name(p->functor), functor_arity(p->functor), m->x);
}

const code *enter_goal(machine *m, module *in, cell goal)
{
    const predicate *p = prepare_call(m, in, goal, 0);
    m->B0 = m->B;
    return p->entry;
}

/* '$interpret'(Body, Module, Level) is in library/system/control.pl. */
static const code *interpret_body(machine *m, const module *in, cell body)
{
    cell converted = convert_body(m, body);
    if (converted == NO_TERM)
        reject_goal(m, body);
    m->x[0] =
        make_term(m, functor_name(UPCALL_INTERPRET), converted, in->name, hide_pointer(m->B0));
    return get_predicate(m, m->system, UPCALL_CALL)->entry;
}

/* Compiled code expects that no goal is waiting to be woken. The interpreter would count towards a
 * depth limit. */
const code *enter_body(machine *m, const shape *s, cell body)
{
    const known_shape *known = m->woken ? NULL : intern_shape(s, m->database->watched.depth);
    if (!known)
        return interpret_body(m, s->module, body);
    const code *start = clause_code(m, known->clause);
    memcpy(m->x, s->leaves, s->leaf_count * sizeof(cell));
    return start;
}

const code *enter_construct(machine *m, module *in, cell construct)
{
    shape s;
    return read_body_shape(m, &s, in, construct) ? enter_body(m, &s, construct)
                                                 : interpret_body(m, in, construct);
}

const code *enter_undefined(machine *m, predicate *p)
{
    m->running = NULL;
    if (link_predicate(m, p, true) && !is_detoured(p))
        return p->entry;
    const code *detour = m->hooks.detour ? m->hooks.detour(m, p) : NULL;
    if (detour)
        return detour;
    enum unknown_action action = unknown_action_in(m, p->module);
    if (action == UNKNOWN_FAIL)
        return m->routines->fail;
    cell indicator = predicate_indicator(m, p);
    cell formal = make_term(m, intern(m, "existence_error"), intern(m, "procedure"), indicator);
    cell error = make_term(m, ATOM(error), formal, indicator);
    if (action == UNKNOWN_ERROR)
        raise_term(m, error);
    m->CP = m->routines->fail;
    return enter_goal(m, m->system,
                      make_term(m, functor_name(UPCALL_MESSAGE), intern(m, "warning"), error));
}

const code *enter_uncompiled(machine *m, predicate *p)
{
    m->running = NULL;
    m->hooks.compile_selection(m, p);
    return p->body;
}

/* The term with one qualifier: its innermost, or else this module. */
INLINE cell qualified_once(machine *m, const module *in, cell t)
{
    cell name = in->name;
    if (has_functor(t, FUNCTOR(colon, 2))) {
        if (!has_functor(arg_of(t, 1), FUNCTOR(colon, 2)) || !is_atom(arg_of(t, 0)))
            return t;
        t = strip_module_name(m, t, &name);
    }
    cell qualified = make_unfilled(m, FUNCTOR(colon, 2));
    args_of(qualified)[0] = name;
    args_of(qualified)[1] = t;
    return qualified;
}

const code *enter_qualified(machine *m, const predicate *p)
{
    for (uint64_t args = p->meta_args; args; args &= args - 1) {
        cell *arg = &m->x[__builtin_ctzll(args)];
        *arg = qualified_once(m, p->module, deref(*arg));
    }
    return wrapped_body(p);
}

void no_matching_rule(machine *m, const predicate *p)
{
    m->running = p;
    existence_error(m, "matching_rule", goal_of(m, p));
}

cell queue_arg(machine *m, cell n, cell term)
{
    cell arg = make_var(m);
    queue_goal(m, make_term(m, functor_name(UPCALL_ARG), n, term, arg));
    return arg;
}
