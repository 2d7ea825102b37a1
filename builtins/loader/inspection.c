/* builtins/loader/inspection.c: the facts behind current_predicate/1 and predicate_property/2. */
#include "builtins/loader/loader.h"

/* The definition that a module owns or has imported, or null. */
static const predicate *held_definition(predicate *p)
{
    if (p->target && !(p->flags & PRED_IMPORTED))
        return NULL;
    p = definition_of(p);
    return p->flags & PRED_DEFINED ? p : NULL;
}

static void push_if_held(machine *m, cell_stack *found, predicate *p)
{
    if (held_definition(p))
        stack_push(m, found, make_indicator(m, p->functor));
}

/* '$module_predicates'(+Module, ?Name, -Indicators): what the module defines or has imported. */
static bool bi_module_predicates(machine *m, cell *args)
{
    const module *in = find_module(m, need_atom(m, args[0]));
    cell_stack found;
    stack_init(&found);
    if (in && is_atom(args[1])) {
        for (predicate *p = *predicate_bucket(in, args[1]); p; p = p->same_name)
            if (functor_name(p->functor) == args[1])
                push_if_held(m, &found, p);
    } else if (in && is_var(args[1])) {
        for (predicate *p = in->predicates; p; p = p->next_in_module)
            push_if_held(m, &found, p);
    }
    return unify(m, args[2], make_list(m, found.count, found.items, NIL));
}

/* Looks the way that a call would, but makes no links and no records. */
static const predicate *visible_definition(const machine *m, const module *in, cell functor)
{
    for (; in; in = in->parent) {
        predicate *p = find_predicate(m, in, functor);
        if (p && held_definition(p))
            return held_definition(p);
    }
    return NULL;
}

/* Arguments Module and Name/Arity; null if there is no such predicate. */
static const predicate *need_definition(machine *m, const cell *args, bool may_load)
{
    module *in = find_module(m, need_atom(m, args[0]));
    if (!in)
        in = m->user;
    cell functor = need_indicator(m, args[1], &in);
    const predicate *p = visible_definition(m, in, functor);
    return p || !may_load ? p : autoload(m, functor);
}

static bool is_built_in(const machine *m, const predicate *p)
{
    const source_unit *unit = p->module->library ? p->module->unit : NULL;
    if (unit)
        return is_system_library(unit->library);
    return p->module == m->system && !(p->flags & (PRED_DYNAMIC | PRED_MULTIFILE));
}

/* '$visible_predicate'(+Module, +Indicator): it is there without loading, and is not built in. */
static bool bi_visible_predicate(machine *m, cell *args)
{
    const predicate *p = need_definition(m, args, false);
    return p && !is_built_in(m, p);
}

static void push_name_if(machine *m, cell_stack *properties, bool holds, const char *name)
{
    if (holds)
        stack_push(m, properties, intern(m, name));
}

static void push_valued(machine *m, cell_stack *properties, const char *name, cell value)
{
    stack_push(m, properties, make_term(m, intern(m, name), value));
}

static void push_origin(machine *m, cell_stack *properties, const clause *first)
{
    cell file = first ? clause_file(m, first) : NO_TERM;
    if (file == NO_TERM)
        return;
    push_valued(m, properties, "file", file);
    push_valued(m, properties, "line_count", make_small_int(first->line));
}

/* '$predicate_properties'(+Module, +Indicator, -Home, -Properties): those that take constant time.
 * Loads a library if need be. */
static bool bi_predicate_properties(machine *m, cell *args)
{
    const predicate *p = need_definition(m, args, true);
    if (!p)
        return false;
    bool built_in = is_built_in(m, p);
    cell_stack found;
    stack_init(&found);
    push_name_if(m, &found, !p->builtin, "interpreted");
    push_name_if(m, &found, true, "visible");
    push_name_if(m, &found, built_in, "built_in");
    push_name_if(m, &found, p->builtin, "foreign");
    push_name_if(m, &found, p->flags & PRED_EXPORTED && !built_in, "exported");
    push_name_if(m, &found, true, p->flags & PRED_DYNAMIC ? "dynamic" : "static");
    push_name_if(m, &found, p->flags & PRED_MULTIFILE, "multifile");
    push_name_if(m, &found, p->flags & PRED_DISCONTIGUOUS, "discontiguous");
    push_name_if(m, &found, p->flags & PRED_SINGLE_SIDED, "ssu");
    push_name_if(m, &found, built_in, "system");
    push_name_if(m, &found, built_in && is_iso_predicate(m, p->functor), "iso");
    push_origin(m, &found, first_clause(p));
    if (!p->builtin)
        push_valued(m, &found, "number_of_clauses", make_small_int(p->clause_count));
    push_name_if(m, &found, true, "defined");
    return unify(m, args[2], p->module->name) &&
           unify(m, args[3], make_list(m, found.count, found.items, NIL));
}

/* '$rule_count'(+Module, +Indicator, -Count) */
static bool bi_rule_count(machine *m, cell *args)
{
    const predicate *p = need_definition(m, args, true);
    if (!p || p->builtin)
        return false;
    int64_t count = 0;
    for (const clause *c = first_clause(p); c; c = next_clause(c))
        count += c->is_rule;
    return unify(m, args[2], make_small_int(count));
}

/* '$clause_properties'(+Reference, -Properties) */
static bool bi_clause_properties(machine *m, cell *args)
{
    const clause *c = referenced_clause(m, args[0]);
    cell_stack found;
    stack_init(&found);
    push_origin(m, &found, c);
    push_name_if(m, &found, !c, "erased");
    if (c) {
        cell home = c->owner->module->name, indicator = make_indicator(m, c->owner->functor);
        push_name_if(m, &found, !c->is_rule, "fact");
        push_valued(m, &found, "module", home);
        push_valued(m, &found, "predicate", make_term(m, ATOM(colon), home, indicator));
    }
    return unify(m, args[1], make_list(m, found.count, found.items, NIL));
}

const builtin inspection_builtins[] = {
    {"$clause_properties", 2, bi_clause_properties, 0},
    {"$module_predicates", 3, bi_module_predicates, 0},
    {"$visible_predicate", 2, bi_visible_predicate, 0},
    {"$predicate_properties", 4, bi_predicate_properties, 0},
    {"$rule_count", 3, bi_rule_count, 0},
    {0},
};
