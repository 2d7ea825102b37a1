/* builtins/loader/declarations.c: dynamic/1 and the other declarations about predicates. */
#include "builtins/loader/loader.h"
#include "builtins/loader/meta.h"
#include "wam/database/body.h"
#include "wam/emulator/retry.h"

enum {
    /* These two stand among the predicate flags only while a declaration is read. */
    META_PREDICATE = 1 << 29,
    INCREMENTAL = 1 << 30,

    DEFINING = PRED_DYNAMIC | PRED_DISCONTIGUOUS | PRED_MULTIFILE,
    THREAD_LOCAL = PRED_DYNAMIC | PRED_THREAD_LOCAL | PRED_VOLATILE,
};

typedef struct {
    char name[20];
    uint32_t flags;
} named_flags;

static const named_flags declarations[] = {
    {"dynamic", PRED_DYNAMIC},
    {"meta_predicate", META_PREDICATE},
    {"discontiguous", PRED_DISCONTIGUOUS},
    {"multifile", PRED_MULTIFILE},
    {"thread_local", THREAD_LOCAL},
    {"module_transparent", PRED_TRANSPARENT},
    {"det", PRED_DET},
    {"public", PRED_PUBLIC},
    {"volatile", PRED_VOLATILE},
    {"non_terminal", PRED_NON_TERMINAL},
};

/* What may follow `as`. Those without flags ask for what is so anyway. */
static const named_flags options[] = {
    {"incremental", INCREMENTAL},
    {"dynamic", PRED_DYNAMIC},
    {"multifile", PRED_MULTIFILE},
    {"discontiguous", PRED_DISCONTIGUOUS},
    {"volatile", PRED_VOLATILE},
    {"local", THREAD_LOCAL},
    {"private", THREAD_LOCAL},
    {"shared", 0},
    {"opaque", 0},
};

/* Declaring one predicate. */

static predicate *predicate_to_declare(machine *m, const source_unit *unit, module *in,
                                       cell functor)
{
    predicate *p = get_predicate(m, in, functor);
    if (!unit || !unit->library)
        protect_library_predicate(m, p);
    return p;
}

/* Checks that the module may define the name, and cuts any link, but leaves it undefined. */
static predicate *reserve(machine *m, predicate *p)
{
    if (p->flags & PRED_DEFINED && !p->builtin)
        return p;
    if (!p->target && !p->builtin &&
        (p->module->library || !is_protected(m, p->module, p->functor)))
        return p;
    predicate *made = define_predicate(m, p->module, p->functor);
    if (made == p)
        undefine_predicate(m, p);
    return made;
}

static predicate *declare_flags(machine *m, source_unit *unit, module *in, cell indicator,
                                uint32_t flags)
{
    cell functor = need_indicator(m, indicator, &in);
    predicate *p = predicate_to_declare(m, unit, in, functor);
    if (flags & DEFINING) {
        declare_if_hook(m, in, functor);
        p = define_predicate(m, in, functor);
    } else if (flags & PRED_DETOURED) {
        if (p->builtin && !p->target)
            permission_error(m, "modify", "static_procedure", predicate_indicator(m, p));
        p = reserve(m, p);
    }
    if (flags & PRED_DYNAMIC) {
        if (m->flags.iso && !(p->flags & PRED_DYNAMIC) && p->clause_count > 0)
            permission_error(m, "modify", "static_procedure", predicate_indicator(m, p));
        make_dynamic(m, p);
    }
    change_flags(m, p, flags, 0);
    if (flags & PRED_DETOURED) {
        retire_selection(m, p);
        m->loader->relinked = m->generation;
    }
    if (unit)
        add_contribution(m, unit, p, flags & DEFINING);
    return p;
}

static void declare_meta(machine *m, source_unit *unit, module *in, cell head)
{
    need_meta_args(m, head);
    predicate *p = reserve(m, predicate_to_declare(m, unit, in, functor_of(head)));
    if (unit)
        add_contribution(m, unit, p, 0);
    set_meta_declaration(m, p, head);
}

/* Reading a declaration. */

static uint32_t option_flags(machine *m, cell option)
{
    if (has_functor(need_nonvar(m, option), MAKE_FUNCTOR(intern(m, "abstract"), 1)))
        return 0;
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (is_named(m, option, options[i].name))
            return options[i].flags;
    domain_error(m, "predicate_option", option);
}

static uint32_t flags_after_as(machine *m, cell given)
{
    uint32_t flags = 0;
    for (; has_functor(given, FUNCTOR(comma, 2)); given = arg_of(given, 1))
        flags |= option_flags(m, arg_of(given, 0));
    return flags | option_flags(m, given);
}

/* (0, 0) is the declaration of the comma itself. */
static bool is_several(cell item, uint32_t flags)
{
    if (has_functor(item, FUNCTOR(comma, 2)))
        return flags != META_PREDICATE || !is_small_int(arg_of(item, 0));
    return is_pair(item);
}

static void push_item(machine *m, cell_stack *pending, cell item, module *in, uint32_t flags)
{
    stack_push(m, pending, flags);
    stack_push(m, pending, (cell)in);
    stack_push(m, pending, item);
}

/* `items` is one item, a list or a conjunction of them, with module qualifiers and options at any
 * level. Returns the goal that tells tabling of the incremental ones. */
static cell declare_each(machine *m, source_unit *unit, module *in, cell items, uint32_t flags)
{
    if (!is_acyclic(m, items))
        representation_error(m, "acyclic_term");
    cell goal = ATOM(true), as = MAKE_FUNCTOR(intern(m, "as"), 2);
    cell_stack pending;
    stack_init(&pending);
    push_item(m, &pending, items, in, flags);
    while (pending.count > 0) {
        cell item = stack_pop(&pending);
        in = (module *)stack_pop(&pending);
        flags = (uint32_t)stack_pop(&pending);
        item = need_nonvar(m, strip_module(m, item, &in));
        if (is_several(item, flags)) {
            push_item(m, &pending, arg_of(item, 1), in, flags);
            push_item(m, &pending, arg_of(item, 0), in, flags);
        } else if (item != NIL && flags == META_PREDICATE) {
            declare_meta(m, unit, in, item);
        } else if (has_functor(item, as)) {
            push_item(m, &pending, arg_of(item, 0), in, flags | flags_after_as(m, arg_of(item, 1)));
        } else if (item != NIL) {
            const predicate *p = declare_flags(m, unit, in, item, flags & ~(uint32_t)INCREMENTAL);
            if (flags & INCREMENTAL) {
                cell watch = make_term(m, intern(m, "$incremental"), qualified_indicator(m, p));
                goal = make_term(m, ATOM(comma), watch, goal);
            }
        }
    }
    stack_free(m, &pending);
    return goal;
}

cell run_declaration(machine *m, source_unit *unit, module *in, cell goal)
{
    for (size_t i = 0; functor_arity(functor_of(goal)) == 1 && i < COUNT_OF(declarations); i++)
        if (is_named(m, functor_name(functor_of(goal)), declarations[i].name))
            return declare_each(m, unit, in, arg_of(goal, 0), declarations[i].flags);
    return NO_TERM;
}

/** dynamic(:Indicators) is det.
 * Lets assertz/1 and retract/1 change the predicates, and makes a call fail while there are no
 * clauses. Indicators is Name/Arity or Name//Arity, or a list or conjunction of them. Any part may
 * be followed by `as` and options, as in `:- dynamic edge/2 as (incremental, multifile)`. */

/** thread_local(:Indicators) is det.
 * The same as dynamic/1, since an engine has one thread. */

/** discontiguous(:Indicators) is det.
 * Lets the clauses of the predicates lie apart in a file without a warning. */

/** multifile(:Indicators) is det.
 * Lets several files add clauses to the predicates. */

/** module_transparent(:Indicators) is det.
 * Makes the predicates work in their caller's module: the goals and clauses that they hand to
 * call/1, assertz/1 and the like belong there. meta_predicate/1 is much faster. */

/** det(:Indicators) is det.
 * Makes it a determinism error for a call of the predicates to fail or to leave a choice point.
 * The flag determinism_error may make it a `warning`, or `silent`. */

/** public(:Indicators) is det.
 * volatile(:Indicators) is det.
 * non_terminal(:Indicators) is det.
 * Give the predicates the property of that name, for predicate_property/2 to report. */

/** meta_predicate(:Heads) is det.
 * Declares the arguments that name something in the caller's module, and so arrive as Module:Term:
 * those marked 0 to 9 (a goal that lacks so many arguments), `:`, `^` or `//`. Mark the others
 * `+`, `-` or `?`, as in `:- meta_predicate twice(1, ?)`. */
static bool bi_declare(machine *m, cell *args)
{
    const load_frame *load = current_load(m);
    cell goal = make_term(m, functor_name(m->running->functor), args[0]);
    cell rest = run_declaration(m, load ? load->unit : NULL, calling_module(m), goal);
    return rest == ATOM(true) || continue_in_system(m, rest);
}

/** redefine_system_predicate(:Head) is det.
 * Lets the module define a predicate that ISO defines, such as false/0; any other built-in may be
 * redefined without it. The comma, the semicolon and the arrows can never be defined. */
static bool bi_redefine_system_predicate(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell functor = functor_of(need_callable(m, strip_module(m, args[0], &in)));
    if (is_built_in_module(m, in))
        permission_error(m, "modify", "static_procedure", make_indicator(m, functor));
    if (is_protected(m, in, functor) && !is_control_functor(functor)) {
        get_predicate(m, in, functor)->flags |= PRED_REDEFINED;
        in->has_redefinitions = true;
        discard_compiled_code(m, false);
    }
    return true;
}

/* '$make_static'(:Indicator) */
static bool bi_make_static(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell functor = need_indicator(m, args[0], &in);
    predicate *p = resolve_predicate(m, in, functor, false);
    if (!p)
        existence_error(m, "procedure", args[0]);
    if (p->flags & PRED_DYNAMIC && !is_built_in_module(m, p->module)) {
        p->flags &= ~(uint32_t)THREAD_LOCAL;
        retire_selection(m, p);
    }
    return true;
}

const builtin declaration_builtins[] = {
    {"dynamic", 1, bi_declare, 0},
    {"meta_predicate", 1, bi_declare, 0},
    {"discontiguous", 1, bi_declare, 0},
    {"multifile", 1, bi_declare, 0},
    {"thread_local", 1, bi_declare, 0},
    {"module_transparent", 1, bi_declare, 0},
    {"det", 1, bi_declare, 0},
    {"public", 1, bi_declare, 0},
    {"volatile", 1, bi_declare, 0},
    {"non_terminal", 1, bi_declare, 0},
    {"redefine_system_predicate", 1, bi_redefine_system_predicate, 0},
    {"$make_static", 1, bi_make_static, 0},
    {0},
};
