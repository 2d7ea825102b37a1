/* builtins/loader/detour.c: the calls that do not go straight to a predicate's clauses: those of a
 * predicate that is unknown, wrapped, declared det or transparent.
 *
 * They are handed to library/system/detour.pl, which comes back through '$enter'/1. */
#include "builtins/loader/loader.h"
#include "wam/emulator/call.h"
#include "wam/memory/allocate.h"

static cell qualified_goal(machine *m, const module *in, const predicate *p)
{
    return make_term(m, ATOM(colon), in->name, goal_of(m, p));
}

static const code *enter_unknown(machine *m, predicate *p)
{
    bool is_hook = declare_if_hook(m, m->user, p->functor) ||
                   (p->module != m->system && declare_if_hook(m, p->module, p->functor));
    if (is_hook && link_predicate(m, p, false))
        return p->entry;
    if (m->flags.iso || p->module->library ||
        !has_clauses(m->user, MAKE_FUNCTOR(intern(m, "exception"), 3)))
        return NULL;
    cell goal = make_term(m, intern(m, "$call_unknown"), qualified_goal(m, p->module, p));
    return enter_goal(m, m->system, goal);
}

/* A meta-predicate works in its own module whatever else is declared, and so does a tabled one. */
static bool is_transparent(const predicate *definition)
{
    return definition->flags & PRED_TRANSPARENT && !definition->meta_args && !definition->wrapper;
}

/* A static transparent predicate gets a copy for each module that calls it. */
typedef struct context_copy {
    const predicate *definition, *copy;
    const module *context;
} context_copy;

enum { COPY_SLOTS = 256 };

static context_copy *slot_for_copy(machine *m, const predicate *definition, const module *context)
{
    if (!m->loader->copies)
        m->loader->copies = allocate_zeroed(m, COPY_SLOTS * sizeof(context_copy));
    size_t hash = index_of(definition->functor) + 7 * functor_arity(definition->functor) +
                  61 * (size_t)index_of(context->name);
    return &m->loader->copies[hash % COPY_SLOTS];
}

static bool is_up_to_date(const machine *m, const predicate *copy, const predicate *definition)
{
    return !(definition->flags & PRED_DYNAMIC) && copy->changed > definition->changed &&
           copy->changed > m->loader->relinked;
}

/* The goal's arguments are in the registers. */
static const code *enter_transparent(machine *m, const predicate *definition, const module *context)
{
    const context_copy *slot = slot_for_copy(m, definition, context);
    if (slot->definition == definition && slot->context == context &&
        is_up_to_date(m, slot->copy, definition))
        return slot->copy->entry;
    cell goal = qualified_goal(m, definition->module, definition);
    return enter_goal(m, m->system,
                      make_term(m, intern(m, "$call_transparent"), goal, context->name));
}

static cell add_step(machine *m, bool needed, const char *name, cell steps)
{
    return needed ? make_pair(m, intern(m, name), steps) : steps;
}

const code *detour(machine *m, predicate *p)
{
    const predicate *definition = definition_of(p);
    if (!(definition->flags & PRED_DEFINED))
        return enter_unknown(m, p);
    if (p->meta_args)
        enter_qualified(m, p);
    /* The check of a det call covers its last call too, so a loop runs in constant space. */
    bool is_checked = m->CP == m->loader->det_check;
    bool needs_context = is_transparent(definition) && p->module != definition->module;
    if (needs_context && !(definition->flags & (PRED_DET | PRED_WRAPPED)))
        return enter_transparent(m, definition, p->module);
    bool needs_check = definition->flags & PRED_DET && !is_checked;
    if (needs_check && !needs_context && !(definition->flags & PRED_WRAPPED)) {
        cell goal = qualified_goal(m, definition->module, p);
        return enter_goal(m, m->system, make_term(m, intern(m, "$call_det"), goal, goal));
    }
    cell steps = add_step(m, needs_context, "transparent", NIL);
    steps = add_step(m, needs_check, "det", steps);
    steps = add_step(m, definition->flags & PRED_WRAPPED, "wrapped", steps);
    if (steps == NIL)
        return wrapped_body(definition);
    cell goal = qualified_goal(m, definition->module, p);
    return enter_goal(m, m->system,
                      make_term(m, intern(m, "$detour"), steps, goal, p->module->name));
}

/* '$enter'(:Goal): as call/1, but takes no detour. */
static bool bi_enter(machine *m, cell *args)
{
    predicate *p = prepare_call(m, calling_module(m), args[0], 0);
    m->B0 = m->B;
    if (p->builtin || !is_detoured(p) || !(definition_of(p)->flags & PRED_DEFINED))
        return go_to(m, p->entry);
    if (p->meta_args)
        enter_qualified(m, p);
    return go_to(m, wrapped_body(definition_of(p)));
}

/* '$enter_checked'(:Goal): the same, for the clause that checks determinism when Goal returns. */
static bool bi_enter_checked(machine *m, cell *args)
{
    m->loader->det_check = m->CP;
    return bi_enter(m, args);
}

/* '$enter_transparent'(:Goal, +Context) */
static bool bi_enter_transparent(machine *m, cell *args)
{
    const module *context = need_module(m, deref(args[1]));
    predicate *p = prepare_call(m, calling_module(m), args[0], 0);
    m->B0 = m->B;
    return go_to(m, is_transparent(definition_of(p))
                        ? enter_transparent(m, definition_of(p), context)
                        : p->entry);
}

/* '$adopt_copy'(+Home:Goal, +Context, +Name): the caller's predicate of this name stands for Goal's
 * in Context from now on. Fails unless it is up to date. */
static bool bi_adopt_copy(machine *m, cell *args)
{
    module *home = calling_module(m), *context = need_module(m, args[1]);
    cell functor = functor_of(need_callable(m, strip_module(m, args[0], &home)));
    cell name = need_atom(m, args[2]);
    const predicate *definition = existing_predicate(home, functor);
    const predicate *copy =
        existing_predicate(calling_module(m), MAKE_FUNCTOR(name, functor_arity(functor)));
    if (!definition || !copy || !is_up_to_date(m, copy, definition))
        return false;
    make_permanent(m, functor);
    make_permanent(m, name);
    *slot_for_copy(m, definition, context) = (context_copy){definition, copy, context};
    return true;
}

/* '$context_use'(+Module, +Goal, +Context, -Use): how Module:Goal is to be called so that it works
 * in Context. Use is `none` if it makes no difference, `shared` if Context knows the same
 * predicate, and otherwise `meta` or transparent(Home). */
static bool bi_context_use(machine *m, cell *args)
{
    cell functor = functor_of(need_callable(m, args[1]));
    const predicate *p = resolve_predicate(m, need_module(m, args[0]), functor, true);
    cell use = intern(m, "none");
    if (!p || !(p->builtin || p->meta_args || is_transparent(p)))
        return unify(m, args[3], use);
    if (p == resolve_predicate(m, need_module(m, args[2]), functor, is_built_in(m, p)))
        use = intern(m, "shared");
    else if (p->meta_args)
        use = intern(m, "meta");
    else if (!p->builtin)
        use = make_term(m, intern(m, "transparent"), p->module->name);
    return unify(m, args[3], use);
}

/* '$set_wrapped'(+Module, +Indicator, +Boolean, -Before) */
static bool bi_set_wrapped(machine *m, cell *args)
{
    module *in = need_module(m, args[0]);
    cell functor = need_indicator(m, args[1], &in);
    predicate *p = resolve_predicate(m, in, functor, false);
    if (!p)
        existence_error(m, "procedure", args[1]);
    if (p->builtin || is_built_in_module(m, p->module))
        permission_error(m, "modify", "static_procedure", args[1]);
    cell before = flag_boolean(p->flags & PRED_WRAPPED);
    change_flags(m, p, need_bool(m, args[2]) ? PRED_WRAPPED : 0, PRED_WRAPPED);
    retire_selection(m, p);
    return unify(m, args[3], before);
}

const builtin detour_builtins[] = {
    {"$enter", 1, bi_enter, BUILTIN_JUMPS},
    {"$enter_checked", 1, bi_enter_checked, BUILTIN_JUMPS},
    {"$enter_transparent", 2, bi_enter_transparent, BUILTIN_JUMPS},
    {"$adopt_copy", 3, bi_adopt_copy, 0},
    {"$context_use", 4, bi_context_use, 0},
    {"$set_wrapped", 4, bi_set_wrapped, 0},
    {0},
};
