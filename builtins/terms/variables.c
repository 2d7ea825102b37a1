/* builtins/terms/variables.c: finding and naming the variables of a term. */
#include "builtins/terms/terms.h"
#include "syntax/naming.h"
#include "wam/memory/overwrite.h"

static cell variable_list(machine *m, cell term, cell tail)
{
    cell_stack variables;
    stack_init(&variables);
    collect_variables(m, term, &variables);
    cell list = make_list(m, variables.count, variables.items, tail);
    stack_free(m, &variables);
    return list;
}

/** term_variables(@Term, -Variables) is det.
 * Variables lists each variable of Term once, depth first and left to right. */
static bool bi_term_variables(machine *m, cell *args)
{
    check_list_output(m, args[1]);
    return unify_result(m, args[1], variable_list(m, args[0], NIL));
}

/** term_variables(@Term, -Variables, ?Tail) is det.
 * As term_variables/2, with a list that ends in Tail. */
static bool bi_term_variables_3(machine *m, cell *args)
{
    return unify(m, args[1], variable_list(m, args[0], args[2]));
}

/** nonground(@Term, -Variable) is semidet.
 * Variable is the leftmost variable of Term. Fails if Term is ground. */
static bool bi_nonground(machine *m, cell *args)
{
    cell var = first_variable(m, args[0]);
    return var != NO_TERM && unify(m, args[1], var);
}

/** term_attvars(@Term, -Variables) is det.
 * Variables lists the attributed variables in Term and, in turn, in their attributes. */
static bool bi_term_attvars(machine *m, cell *args)
{
    cell_stack variables;
    stack_init(&variables);
    collect_variables_deeply(m, args[0], &variables);
    cell list = NIL;
    while (variables.count > 0) {
        cell var = stack_pop(&variables);
        if (is_attvar(var))
            list = make_pair(m, var, list);
    }
    stack_free(m, &variables);
    return unify_result(m, args[1], list);
}

/** term_singletons(@Term, -Variables) is det.
 * Variables lists the variables that occur just once in Term. */
static bool bi_term_singletons(machine *m, cell *args)
{
    cell_stack variables;
    stack_init(&variables);
    collect_variables(m, args[0], &variables);
    size_t log_start = m->overwrites.count, count = 0;
    name_all_variables(m, args[0]);
    for (size_t i = 0; i < variables.count; i++)
        if (is_named(m, functor_name(deref(variables.items[i])), "_"))
            variables.items[count++] = variables.items[i];
    restore_overwrites(m, log_start);
    return unify_result(m, args[1], make_list(m, count, variables.items, NIL));
}

/* '$free_variables'(+Template, +Goal, -Stripped, -Witness), as ISO 7.1.1.4 defines them. Stripped
 * is Goal without its V^ prefixes. Witness is the atom v, or v(...) of the free variables. */
static bool bi_free_variables(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell bound = args[0], goal = strip_module(m, args[1], &in);
    for (size_t prefixes = 1; has_functor(goal, FUNCTOR(caret, 2)); prefixes++) {
        if (prefixes == 1000 && !is_acyclic(m, goal))
            representation_error(m, "acyclic_term");
        bound = make_pair(m, arg_of(goal, 0), bound);
        goal = strip_module(m, arg_of(goal, 1), &in);
    }
    cell_stack variables;
    stack_init(&variables);
    collect_variables_except(m, goal, bound, &variables);
    cell witness = make_compound(m, intern(m, "v"), variables.count, variables.items);
    stack_free(m, &variables);
    return unify_result(m, args[2], make_term(m, ATOM(colon), in->name, goal)) &&
           unify_result(m, args[3], witness);
}

/* '$align_witnesses'(+Pairs) unifies the Nth variables of all the keys, for each N, so that keys
 * which were variants become identical. */
static bool bi_align_witnesses(machine *m, cell *args)
{
    cell_stack shared, variables;
    stack_init(&shared);
    stack_init(&variables);
    cell list = args[0];
    for (size_t left = need_list(m, list); left > 0; left--, list = arg_of(list, 1)) {
        cell pair = arg_of(list, 0);
        if (!has_functor(pair, FUNCTOR(minus, 2)))
            type_error(m, "pair", pair);
        variables.count = 0;
        collect_variables(m, arg_of(pair, 0), &variables);
        for (size_t i = 0; i < variables.count; i++) {
            if (i == shared.count)
                stack_push(m, &shared, make_var(m));
            unify(m, shared.items[i], variables.items[i]);
        }
    }
    return true;
}

/** numbervars(+Term, +Start, -End) is det.
 * Binds the variables of Term to '$VAR'(Start) up to '$VAR'(End - 1), which print/1 and writeq/1
 * show as A, B, and so on. */
static bool bi_numbervars(machine *m, cell *args)
{
    int64_t next = need_int(m, args[1]);
    if (!fits_small_int(next))
        representation_error(m, "max_integer");
    cell_stack variables;
    stack_init(&variables);
    collect_variables(m, args[0], &variables);
    for (size_t i = 0; i < variables.count; i++) {
        if (is_attvar(variables.items[i]))
            type_error(m, "free_of_attvar", args[0]);
        if (next == SMALL_INT_MAX)
            representation_error(m, "tagged_integer");
        cell number = make_small_int(next++);
        bind_plain(m, variables.items[i], make_term(m, ATOM(dollar_var), number));
    }
    stack_free(m, &variables);
    return unify_result(m, args[2], make_integer(m, next));
}

const builtin variable_builtins[] = {
    {"term_variables", 2, bi_term_variables, BUILTIN_INLINE},
    {"term_variables", 3, bi_term_variables_3, BUILTIN_INLINE},
    {"nonground", 2, bi_nonground, BUILTIN_INLINE},
    {"term_attvars", 2, bi_term_attvars, 0},
    {"term_singletons", 2, bi_term_singletons, 0},
    {"$free_variables", 4, bi_free_variables, 0},
    {"$align_witnesses", 1, bi_align_witnesses, 0},
    {"numbervars", 3, bi_numbervars, 0},
    {0},
};
