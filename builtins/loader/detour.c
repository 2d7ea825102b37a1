/* builtins/loader/detour.c: the calls that do not go straight to a predicate's clauses: those of a
 * predicate that is unknown, wrapped, declared det or transparent.
 *
 * They are handed to library/system/detour.pl, which comes back through '$enter'/1. */
#include "builtins/loader/loader.h"
#include "wam/emulator/call.h"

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
    bool is_abroad = p->module != definition->module;
    cell steps = add_step(m, is_transparent(definition) && is_abroad, "transparent", NIL);
    steps = add_step(m, definition->flags & PRED_DET && !is_checked, "det", steps);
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
    {"$context_use", 4, bi_context_use, 0},
    {"$set_wrapped", 4, bi_set_wrapped, 0},
    {0},
};
