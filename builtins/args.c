/* builtins/args.c: readers that check the arguments of built-ins. */
#include "builtins/args.h"

cell need_nonvar(machine *m, cell t)
{
    t = deref(t);
    if (is_var(t))
        instantiation_error(m);
    return t;
}

cell need_atom(machine *m, cell t)
{
    t = need_nonvar(m, t);
    if (!is_atom(t))
        type_error(m, "atom", t);
    return t;
}

cell need_callable(machine *m, cell t)
{
    t = need_nonvar(m, t);
    if (!is_callable(t))
        type_error(m, "callable", t);
    return t;
}

cell need_compound(machine *m, cell t)
{
    t = need_nonvar(m, t);
    if (!is_compound(t))
        type_error(m, "compound", t);
    return t;
}

cell need_number(machine *m, cell t)
{
    t = need_nonvar(m, t);
    if (!is_number(t))
        type_error(m, "number", t);
    return t;
}

cell need_integer(machine *m, cell t)
{
    t = need_nonvar(m, t);
    if (!is_integer(t))
        type_error(m, "integer", t);
    return t;
}

bool need_bool(machine *m, cell t)
{
    t = need_nonvar(m, t);
    if (t == ATOM(true) || is_named(m, t, "on"))
        return true;
    if (t == ATOM(false) || is_named(m, t, "off"))
        return false;
    type_error(m, "bool", t);
}

int64_t need_int(machine *m, cell t)
{
    t = need_integer(m, t);
    if (is_small_int(t))
        return small_int_value(t);
    int64_t value;
    if (integer_to_int64(t, &value))
        return value;
    return number_sign(t) < 0 ? INT64_MIN : INT64_MAX;
}

size_t need_size(machine *m, cell t)
{
    int64_t value = need_int(m, t);
    if (value < 0)
        domain_error(m, "not_less_than_zero", deref(t));
    return (size_t)value;
}

size_t need_list(machine *m, cell t)
{
    size_t length;
    if (need_nonvar(m, skip_list(t, &length)) != NIL)
        type_error(m, "list", deref(t));
    return length;
}

void need_partial_list(machine *m, cell t)
{
    size_t length;
    cell end = skip_list(t, &length);
    if (end != NIL && !is_var(end))
        type_error(m, "list", deref(t));
}

cell need_indicator(machine *m, cell t, module **in)
{
    t = need_nonvar(m, strip_module(m, t, in));
    bool nonterminal = has_functor(t, FUNCTOR(int_divide, 2));
    if (!nonterminal && !has_functor(t, FUNCTOR(slash, 2))) {
        if (has_functor(t, FUNCTOR(colon, 2)))
            need_nonvar(m, arg_of(t, 0));
        type_error(m, "predicate_indicator", t);
    }
    cell name = need_nonvar(m, strip_module(m, arg_of(t, 0), in));
    need_nonvar(m, arg_of(t, 1));
    need_atom(m, name);
    size_t arity = need_size(m, arg_of(t, 1)) + (nonterminal ? 2 : 0);
    if (arity > MAX_ARITY)
        representation_error(m, "max_arity");
    return MAKE_FUNCTOR(name, arity);
}

void need_system_access(machine *m)
{
    if (m->flags.sandboxed)
        permission_error(m, "access", "sandboxed", make_indicator(m, m->running->functor));
}
