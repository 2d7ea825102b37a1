/* builtins/terms/structure.c: building, taking apart and changing one level of a term. */
#include "builtins/terms/terms.h"
#include "wam/emulator/retry.h"
#include "wam/terms/record.h"

static cell unfilled_compound(machine *m, cell name, size_t arity)
{
    if (arity > MAX_ARITY)
        representation_error(m, "max_arity");
    return make_unfilled(m, MAKE_FUNCTOR(need_atom(m, name), arity));
}

static cell most_general_compound(machine *m, cell name, size_t arity)
{
    cell term = unfilled_compound(m, name, arity), *arg = args_of(term);
    for (size_t i = 0; i < arity; i++)
        arg[i] = tag_pointer(arg + i, TAG_REF);
    return term;
}

cell most_general_term(machine *m, cell name, size_t arity)
{
    return arity ? most_general_compound(m, name, arity) : name;
}

static cell compound_from_list(machine *m, cell name, cell arguments, size_t arity)
{
    cell term = unfilled_compound(m, name, arity);
    for (size_t i = 0; i < arity; i++, arguments = deref(pair_of(arguments)[1]))
        args_of(term)[i] = pair_of(arguments)[0];
    return term;
}

/* Taken apart and put together again, f() would come back as an atom. */
INLINE cell need_arguments(machine *m, cell compound)
{
    if (UNLIKELY(functor_arity(functor_of(compound)) == 0))
        domain_error(m, "compound_non_zero_arity", compound);
    return compound;
}

static cell argument_list(machine *m, cell compound)
{
    return make_list(m, functor_arity(functor_of(compound)), args_of(compound), NIL);
}

static bool unify_functor(machine *m, cell compound, cell name, cell arity)
{
    cell functor = functor_of(compound);
    return unify_result(m, name, functor_name(functor)) &&
           unify_count(m, arity, functor_arity(functor));
}

/** functor(?Term, ?Name, ?Arity) is semidet.
 * Term has this name and number of arguments; a constant is its own name, with none. If Term is
 * unbound, it gets fresh variables as arguments. */
static bool bi_functor(machine *m, cell *args)
{
    if (is_compound(args[0]))
        return unify_functor(m, need_arguments(m, args[0]), args[1], args[2]);
    if (!is_var(args[0]))
        return unify_result(m, args[1], args[0]) && unify_count(m, args[2], 0);
    cell name = need_nonvar(m, args[1]);
    need_nonvar(m, args[2]);
    if (is_compound(name))
        type_error(m, "atomic", name);
    return unify_result(m, args[0], most_general_term(m, name, need_size(m, args[2])));
}

/** compound_name_arity(?Compound, ?Name, ?Arity) is semidet.
 * As functor/3, but Arity 0 goes with a term like f(), and a constant is a type error. */
static bool bi_compound_name_arity(machine *m, cell *args)
{
    if (!is_var(args[0]))
        return unify_functor(m, need_compound(m, args[0]), args[1], args[2]);
    cell name = need_atom(m, args[1]);
    return unify_result(m, args[0], most_general_compound(m, name, need_size(m, args[2])));
}

/** compound_name_arguments(?Compound, ?Name, ?Arguments) is semidet.
 * As Compound =.. [Name|Arguments], but [] goes with a term like f(), and a constant is a type
 * error. */
static bool bi_compound_name_arguments(machine *m, cell *args)
{
    if (!is_var(args[0]))
        return unify_result(m, args[1], functor_name(functor_of(need_compound(m, args[0])))) &&
               unify_result(m, args[2], argument_list(m, args[0]));
    cell name = need_atom(m, args[1]);
    return unify_result(m, args[0], compound_from_list(m, name, args[2], need_list(m, args[2])));
}

/** =..(?Term, ?List) is semidet.
 * List is Term's name followed by its arguments: f(a,b) =.. [f,a,b]. */
static bool bi_univ(machine *m, cell *args)
{
    cell term = args[0], list = args[1];
    if (!is_var(term)) {
        if (!is_var(list))
            need_partial_list(m, list);
        if (!is_compound(term))
            return unify_result(m, list, make_pair(m, term, NIL));
        cell name = functor_name(functor_of(need_arguments(m, term)));
        return unify_result(m, list, make_pair(m, name, argument_list(m, term)));
    }
    size_t length = need_list(m, list);
    if (length == 0)
        domain_error(m, "non_empty_list", NIL);
    cell name = need_nonvar(m, arg_of(list, 0));
    if (length == 1 && is_compound(name))
        type_error(m, "atomic", name);
    return unify_result(
        m, term, length == 1 ? name : compound_from_list(m, name, arg_of(list, 1), length - 1));
}

/* The cell of argument `n`, counted from 1, or null if the term has no such argument. */
INLINE cell *argument_cell(machine *m, cell n, cell term)
{
    size_t index = (size_t)small_int_value(n);
    if (UNLIKELY(!is_small_int(n) || (int64_t)n < 0 || !is_compound(term))) {
        need_nonvar(m, n);
        need_nonvar(m, term);
        need_integer(m, n);
        term = need_compound(m, term);
        index = need_size(m, n);
    }
    return index - 1 < functor_arity(functor_of(term)) ? args_of(term) + index - 1 : NULL;
}

static bool unify_argument(machine *m, cell n, cell term, cell value)
{
    const cell *arg = argument_cell(m, n, term);
    return arg && unify(m, value, *arg);
}

/** arg(?N, +Compound, ?Argument) is nondet.
 * Argument is the Nth of Compound, counted from 1. An unbound N takes each position in turn; in
 * strict mode it is an error. */
static bool bi_arg(machine *m, cell *args)
{
    if (!is_var(args[0]) || is_strict_call(m))
        return unify_argument(m, args[0], args[1], args[2]);
    size_t arity = functor_arity(functor_of(need_compound(m, args[1])));
    size_t n = (size_t)small_int_value(args[3]) + 1;
    if (n < arity) {
        args[3] = make_small_int((int64_t)n);
        retry_later(m);
    }
    return n <= arity && unify(m, args[2], args_of(args[1])[n - 1]) && unify_count(m, args[0], n);
}

/** setarg(+N, +Compound, ?Value) is semidet.
 * Replaces the Nth argument of Compound by Value, until backtracking. */
static bool bi_setarg(machine *m, cell *args)
{
    cell *arg = argument_cell(m, args[0], args[1]);
    if (arg)
        assign(m, arg, args[2]);
    return arg != NULL;
}

/** nb_setarg(+N, +Compound, +Value) is semidet.
 * Replaces the Nth argument of Compound by a copy of Value. Backtracking keeps the change. */
static bool bi_nb_setarg(machine *m, cell *args)
{
    cell *arg = argument_cell(m, args[0], args[1]);
    if (arg)
        assign_forever(m, arg, copy_term(m, args[2], COPY_ATTRIBUTES));
    return arg != NULL;
}

/** nb_linkarg(+N, +Compound, +Value) is semidet.
 * As nb_setarg/3, without copying. Backtracking may still undo bindings inside Value. */
static bool bi_nb_linkarg(machine *m, cell *args)
{
    cell *arg = argument_cell(m, args[0], args[1]);
    if (arg)
        assign_forever(m, arg, is_var(args[2]) ? copy_term(m, args[2], COPY_ATTRIBUTES) : args[2]);
    return arg != NULL;
}

const builtin structure_builtins[] = {
    {"functor", 3, bi_functor, BUILTIN_INLINE},
    {"compound_name_arity", 3, bi_compound_name_arity, BUILTIN_INLINE},
    {"compound_name_arguments", 3, bi_compound_name_arguments, BUILTIN_INLINE},
    {"=..", 2, bi_univ, BUILTIN_INLINE},
    {"arg", 3, bi_arg, BUILTIN_RETRIES},
    {"setarg", 3, bi_setarg, BUILTIN_INLINE},
    {"nb_setarg", 3, bi_nb_setarg, 0},
    {"nb_linkarg", 3, bi_nb_linkarg, 0},
    {0},
};
