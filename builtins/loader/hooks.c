/* builtins/loader/hooks.c: the predicates by which a program changes what luge does.
 *
 * Several files may add to one without declaring it, and a call fails while it has no clauses. To
 * spare start-up, each is declared when it is first defined or called. */
#include "builtins/loader/loader.h"

static const struct {
    char name[23];
    uint8_t arity;
} user_hooks[] = {
    {"term_expansion", 2},   {"term_expansion", 4},   {"goal_expansion", 2},
    {"goal_expansion", 4},   {"exception", 3},        {"expand_answer", 2},
    {"expand_query", 4},     {"file_search_path", 2}, {"library_directory", 1},
    {"message_hook", 3},     {"message_property", 2}, {"portray", 1},
    {"prolog_file_type", 2}, {"prolog_load_file", 2}, {"thread_message_hook", 3},
};

enum { SYSTEM_HOOK_COUNT = 4 }; /* the first so many are hooks in `system` too */

static bool is_hook(const machine *m, const module *in, cell functor)
{
    if (is_named(m, in->name, "prolog"))
        return functor_arity(functor) == 3 && is_named(m, functor_name(functor), "message");
    size_t count = in == m->user ? COUNT_OF(user_hooks) : in == m->system ? SYSTEM_HOOK_COUNT : 0;
    for (size_t i = 0; i < count; i++)
        if (user_hooks[i].arity == functor_arity(functor) &&
            is_named(m, functor_name(functor), user_hooks[i].name))
            return true;
    return false;
}

bool declare_if_hook(machine *m, module *in, cell functor)
{
    if (m->flags.iso || !is_hook(m, in, functor))
        return false;
    predicate *p = get_predicate(m, in, functor);
    if (p->flags & PRED_IMPORTED)
        return false;
    bool is_new = !(p->flags & PRED_DEFINED);
    if (!(p->flags & PRED_DYNAMIC))
        make_dynamic(m, define_predicate(m, in, functor));
    if (is_new && is_named(m, functor_name(functor), "prolog_file_type"))
        add_clause(m, in, make_term(m, functor_name(functor), intern(m, "pl"), intern(m, "prolog")),
                   ASSERT_LAST);
    p->flags |= PRED_MULTIFILE;
    return true;
}

bool has_clauses(const module *in, cell functor)
{
    predicate *p = existing_predicate(in, functor);
    return p && (p->flags & PRED_IMPORTED ? definition_of(p) : p)->clause_count > 0;
}

/* '$has_clauses'(+Module, +Name, +Arity): of its own or imported. Loads nothing. */
static bool bi_has_clauses(machine *m, cell *args)
{
    const module *in = find_module(m, need_atom(m, args[0]));
    cell name = need_atom(m, args[1]);
    size_t arity = need_size(m, args[2]);
    return in && arity <= MAX_PREDICATE_ARITY && has_clauses(in, MAKE_FUNCTOR(name, arity));
}

/* '$is_loading_watched': a hook or a flag asks to take part in each load. */
static bool bi_is_loading_watched(machine *m, cell *args)
{
    const module *prolog = find_module(m, intern(m, "prolog"));
    return has_clauses(m->user, MAKE_FUNCTOR(intern(m, "prolog_load_file"), 2)) ||
           has_clauses(m->user, MAKE_FUNCTOR(intern(m, "library_directory"), 1)) ||
           has_clauses(m->user, MAKE_FUNCTOR(intern(m, "message_hook"), 3)) ||
           (prolog && has_clauses(prolog, MAKE_FUNCTOR(intern(m, "open_source_hook"), 3))) ||
           !is_named(m, flag_value(m, intern(m, "verbose_load")), "silent");
}

/* Expansion. */

static void push_hook(machine *m, cell_stack *found, const module *in, cell name)
{
    cell arities = NIL;
    for (int arity = 2; arity <= 4; arity += 2)
        if (has_clauses(in, MAKE_FUNCTOR(name, arity)))
            arities = make_pair(m, make_small_int(arity), arities);
    for (size_t i = 0; i < found->count; i++)
        if (arg_of(found->items[i], 0) == in->name)
            return;
    if (arities != NIL)
        stack_push(m, found, make_term(m, ATOM(minus), in->name, arities));
}

cell modules_with_hook(machine *m, cell name)
{
    cell_stack lineage, found;
    stack_init(&lineage);
    stack_init(&found);
    push_lineage(m, &lineage, m->source_module);
    for (size_t i = 0; i < lineage.count; i++)
        push_hook(m, &found, (const module *)lineage.items[i], name);
    for (size_t i = 0; i < lineage.count; i++) {
        const module_list *libraries = &((const module *)lineage.items[i])->expanders;
        for (size_t j = 0; j < libraries->count; j++)
            push_hook(m, &found, libraries->items[j], name);
    }
    cell list = make_list(m, found.count, found.items, NIL);
    stack_free(m, &found);
    stack_free(m, &lineage);
    return list;
}

/* '$hook_modules'(+Name, -Modules) */
static bool bi_hook_modules(machine *m, cell *args)
{
    return unify(m, args[1], modules_with_hook(m, need_atom(m, args[0])));
}

void use_expansions(machine *m, module *in, module *library)
{
    for (size_t i = 0; i < in->expanders.count; i++)
        if (in->expanders.items[i] == library)
            return;
    if (has_clauses(library, MAKE_FUNCTOR(intern(m, "term_expansion"), 2)) ||
        has_clauses(library, MAKE_FUNCTOR(intern(m, "goal_expansion"), 2))) {
        MAKE_ROOM(m, &in->expanders);
        in->expanders.items[in->expanders.count++] = library;
    }
}

/* '$use_expansions'(+Module, +Library): as if Module had imported from the module Library. */
static bool bi_use_expansions(machine *m, cell *args)
{
    use_expansions(m, need_module(m, args[0]), need_module(m, args[1]));
    return true;
}

const builtin hook_builtins[] = {
    {"$has_clauses", 3, bi_has_clauses, 0},
    {"$is_loading_watched", 0, bi_is_loading_watched, 0},
    {"$hook_modules", 2, bi_hook_modules, 0},
    {"$use_expansions", 2, bi_use_expansions, 0},
    {0},
};
