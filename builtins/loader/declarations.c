/* builtins/loader/declarations.c: dynamic/1, discontiguous/1, multifile/1 and meta_predicate/1. */
#include "builtins/loader/loader.h"

/* Stands in for a predicate flag, to mean a meta_predicate declaration. */
enum { META_PREDICATE = 0 };

static predicate *predicate_to_declare(machine *m, const source_unit *unit, module *in,
                                       cell functor)
{
    predicate *p = get_predicate(m, in, functor);
    if (!unit || !unit->library)
        protect_library_predicate(m, p);
    return p;
}

static void declare_property(machine *m, source_unit *unit, module *in, cell indicator,
                             uint32_t flag)
{
    cell functor = need_indicator(m, indicator, &in);
    predicate_to_declare(m, unit, in, functor);
    predicate *p = define_predicate(m, in, functor);
    if (flag == PRED_DYNAMIC) {
        if (m->flags.iso && !(p->flags & PRED_DYNAMIC) && p->clause_count > 0)
            permission_error(m, "modify", "static_procedure", predicate_indicator(m, p));
        make_dynamic(m, p);
    }
    p->flags |= flag;
    if (unit)
        add_contribution(m, unit, p, flag);
}

/* Checks one argument of a meta_predicate declaration. */
static bool needs_module(machine *m, cell mode)
{
    static const char *const plain_modes[] = {"+", "-", "?", "*", "++", "--", "@", "!"};
    need_nonvar(m, mode);
    if (mode == ATOM(colon) || mode == ATOM(caret) || mode == ATOM(int_divide) ||
        (is_small_int(mode) && small_int_value(mode) >= 0 && small_int_value(mode) <= 9))
        return true;
    for (size_t i = 0; i < COUNT_OF(plain_modes); i++)
        if (is_named(m, mode, plain_modes[i]))
            return false;
    domain_error(m, "meta_argument_specifier", mode);
}

static void declare_meta(machine *m, source_unit *unit, module *in, cell head)
{
    cell functor = functor_of(need_callable(m, head));
    uint64_t meta_args = 0;
    for (size_t i = 0; i < functor_arity(functor); i++) {
        if (!needs_module(m, arg_of(head, i)))
            continue;
        if (i >= 64)
            representation_error(m, "max_meta_argument");
        meta_args |= UINT64_C(1) << i;
    }
    predicate *p = predicate_to_declare(m, unit, in, functor);
    if (!(p->flags & PRED_DEFINED) || p->builtin) {
        /* This checks that the name is free, and cuts any link; but there is no definition yet. */
        p = define_predicate(m, in, functor);
        if (p->module == in)
            undefine_predicate(m, p);
    }
    if (unit)
        add_contribution(m, unit, p, 0);
    set_meta_args(m, p, meta_args);
    add_note(m, unit, make_term(m, intern(m, "$meta_predicate"), head, in->name));
}

/* (0, 0) is the declaration of the comma itself. */
static bool is_several(cell item, uint32_t flag)
{
    if (has_functor(item, FUNCTOR(comma, 2)))
        return flag != META_PREDICATE || !is_small_int(arg_of(item, 0));
    return is_pair(item);
}

/* `items` is one item, a list or a conjunction of them, with module qualifiers at any level. */
static void declare_each(machine *m, source_unit *unit, module *in, cell items, uint32_t flag)
{
    if (!is_acyclic(m, items))
        representation_error(m, "acyclic_term");
    cell_stack pending;
    stack_init(&pending);
    stack_push(m, &pending, (cell)in);
    stack_push(m, &pending, items);
    while (pending.count > 0) {
        cell item = stack_pop(&pending);
        in = (module *)stack_pop(&pending);
        item = need_nonvar(m, strip_module(m, item, &in));
        if (is_several(item, flag)) {
            for (size_t i = 2; i-- > 0;) {
                stack_push(m, &pending, (cell)in);
                stack_push(m, &pending, arg_of(item, i));
            }
        } else if (item != NIL && flag == META_PREDICATE) {
            declare_meta(m, unit, in, item);
        } else if (item != NIL) {
            declare_property(m, unit, in, item, flag);
        }
    }
    stack_free(m, &pending);
}

bool run_declaration(machine *m, source_unit *unit, module *in, cell goal)
{
    static const struct {
        const char *name;
        uint32_t flag;
    } kinds[] = {{"dynamic", PRED_DYNAMIC},
                 {"thread_local", PRED_DYNAMIC},
                 {"discontiguous", PRED_DISCONTIGUOUS},
                 {"multifile", PRED_MULTIFILE},
                 {"meta_predicate", META_PREDICATE}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (has_functor(goal, MAKE_FUNCTOR(intern(m, kinds[i].name), 1))) {
            declare_each(m, unit, in, arg_of(goal, 0), kinds[i].flag);
            return true;
        }
    return false;
}

/** dynamic(:Indicators) is det.
 * Lets assertz/1 and retract/1 change the predicates, and makes a call fail while there are no
 * clauses. Indicators is Name/Arity or Name//Arity, or a list or conjunction of them. */

/** thread_local(:Indicators) is det.
 * The same as dynamic/1, since an engine has one thread. */

/** discontiguous(:Indicators) is det.
 * Lets the clauses of the predicates lie apart in a file without a warning. */

/** multifile(:Indicators) is det.
 * Lets several files add clauses to the predicates. */

/** meta_predicate(:Heads) is det.
 * Declares the arguments that name something in the caller's module, and so arrive as Module:Term:
 * those marked 0 to 9 (a goal that lacks so many arguments), `:`, `^` or `//`. Mark the others
 * `+`, `-` or `?`, as in `:- meta_predicate twice(1, ?)`. */
static bool bi_declare(machine *m, cell *args)
{
    const load_frame *load = current_load(m);
    cell goal = make_term(m, functor_name(m->running->functor), args[0]);
    return run_declaration(m, load ? load->unit : NULL, calling_module(m), goal);
}

/** public(+Indicators) is det.
 * volatile(+Indicators) is det.
 * These declarations of other systems are accepted, and have no effect. */
static bool bi_ignore_declaration(machine *m, cell *args)
{
    need_nonvar(m, args[0]);
    return true;
}

const builtin declaration_builtins[] = {
    {"public", 1, bi_ignore_declaration, 0}, {"volatile", 1, bi_ignore_declaration, 0},
    {"thread_local", 1, bi_declare, 0},      {"dynamic", 1, bi_declare, 0},
    {"discontiguous", 1, bi_declare, 0},     {"multifile", 1, bi_declare, 0},
    {"meta_predicate", 1, bi_declare, 0},    {0},
};
