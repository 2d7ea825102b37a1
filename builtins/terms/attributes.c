/* builtins/terms/attributes.c: reading and changing the attributes of variables.
 *
 * Attributes are a chain att(Module, Value, More), in the order in which they were first put. A
 * program can reach the chain with get_attrs/2 and change it, so nothing here trusts its shape. */
#include "builtins/terms/terms.h"
#include "wam/terms/woken.h"

enum { ATT_MODULE, ATT_VALUE, ATT_MORE };

INLINE bool is_link(cell t)
{
    return has_functor(t, FUNCTOR(att, 3));
}

/* The cell that holds the link for `name`, or else the one that ends the chain. */
INLINE cell *find_link(machine *m, cell *place, cell name)
{
    enum { SUSPICIOUSLY_LONG = 1 << 16 };
    for (size_t passed = 0;; passed++) {
        cell link = deref(*place);
        if (!is_link(link) || deref(struct_of(link)[1 + ATT_MODULE]) == name)
            return place;
        if (UNLIKELY(passed == SUSPICIOUSLY_LONG))
            representation_error(m, "max_attributes");
        place = struct_of(link) + 1 + ATT_MORE;
    }
}

INLINE cell need_name(machine *m, cell t)
{
    return LIKELY(is_atom(t)) ? t : need_atom(m, t);
}

/* Returns `var` as an attributed variable, whose attributes are about to change. */
INLINE cell attributed(machine *m, cell var)
{
    if (!is_var(var))
        uninstantiation_error(m, var);
    if (!is_attvar(var)) {
        cell *fresh = heap_alloc(m, 2);
        fresh[0] = tag_pointer(fresh, TAG_ATTVAR);
        fresh[1] = NIL;
        bind_plain(m, var, fresh[0]);
        var = fresh[0];
    }
    if (UNLIKELY(m->globals->residue_name))
        note_residue(m, var);
    return var;
}

/** put_attr(-Var, +Module, ?Value) is det.
 * Sets the attribute Module of Var, until backtracking. When Var is bound to Other, the engine
 * calls Module:attr_unify_hook(Value, Other), and the binding fails if that does. */
static bool bi_put_attr(machine *m, cell *args)
{
    cell name = need_name(m, args[1]);
    cell *place = find_link(m, public_attributes(attributed(m, args[0])), name);
    cell link = deref(*place);
    if (is_link(link)) {
        assign(m, args_of(link) + ATT_VALUE, args[2]);
        return true;
    }
    link = make_unfilled(m, FUNCTOR(att, 3));
    args_of(link)[ATT_MODULE] = name;
    args_of(link)[ATT_VALUE] = args[2];
    args_of(link)[ATT_MORE] = NIL;
    assign(m, place, link);
    return true;
}

/** get_attr(@Var, +Module, -Value) is semidet.
 * Var is a variable whose attribute Module has this Value. */
static bool bi_get_attr(machine *m, cell *args)
{
    if (!is_attvar(args[0]))
        return false;
    cell link = deref(*find_link(m, public_attributes(args[0]), need_name(m, args[1])));
    if (!is_link(link))
        return false;
    cell value = arg_of(link, ATT_VALUE);
    return is_var(value) ? unify(m, args[2], value) : unify_result(m, args[2], value);
}

/** del_attrs(@Var) is det.
 * Removes all the attributes of Var, until backtracking. */
static bool bi_del_attrs(machine *m, cell *args)
{
    if (is_attvar(args[0]))
        assign(m, address_of(args[0]), make_var(m));
    return true;
}

/** del_attr(@Var, +Module) is det.
 * Removes the attribute Module of Var, if it has one, until backtracking. */
static bool bi_del_attr(machine *m, cell *args)
{
    cell name = need_name(m, args[1]);
    if (!is_attvar(args[0]))
        return true;
    cell *place = find_link(m, public_attributes(args[0]), name);
    if (is_link(deref(*place))) {
        cell more = arg_of(deref(*place), ATT_MORE);
        assign(m, place, is_link(more) ? more : NIL);
    }
    return is_link(deref(*public_attributes(args[0]))) || bi_del_attrs(m, args);
}

/** get_attrs(@Var, -Attributes) is semidet.
 * Attributes is att(Module, Value, More), where More is like it or []. Fails if Var has none. */
static bool bi_get_attrs(machine *m, cell *args)
{
    return is_attvar(args[0]) && unify(m, args[1], *public_attributes(args[0]));
}

/** put_attrs(-Var, +Attributes) is det.
 * Replaces all the attributes of Var; see get_attrs/2. */
static bool bi_put_attrs(machine *m, cell *args)
{
    if (need_nonvar(m, *find_link(m, &args[1], NO_TERM)) != NIL)
        type_error(m, "attributes", args[1]);
    if (args[1] == NIL && is_var(args[0]))
        return bi_del_attrs(m, args);
    assign(m, public_attributes(attributed(m, args[0])), args[1]);
    return true;
}

const builtin attribute_builtins[] = {
    {"put_attr", 3, bi_put_attr, BUILTIN_INLINE},
    {"get_attr", 3, bi_get_attr, BUILTIN_INLINE},
    {"del_attr", 2, bi_del_attr, BUILTIN_INLINE},
    {"del_attrs", 1, bi_del_attrs, 0},
    {"get_attrs", 2, bi_get_attrs, BUILTIN_INLINE},
    {"put_attrs", 2, bi_put_attrs, 0},
    {0},
};
