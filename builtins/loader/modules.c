/* builtins/loader/modules.c: declaring modules, and what they export and import. */
#include "builtins/loader/loader.h"

cell unused_module_name(machine *m, cell name)
{
    buffer text;
    buffer_init(&text);
    while (find_module(m, name)) {
        text.size = 0;
        buffer_add_string(m, &text, "luge_");
        buffer_add_string(m, &text, atom_text(m, name));
        name = intern_bytes(m, text.bytes, text.size);
    }
    buffer_free(m, &text);
    return make_permanent(m, name);
}

/** strip_module(+Term, -Module, -Plain) is det.
 * Term is Module:Plain, with the innermost qualifier; without one, Module is the caller's. */
static bool bi_strip_module(machine *m, cell *args)
{
    cell name = calling_module(m)->name, plain = strip_module_name(m, args[0], &name);
    return unify(m, args[1], name) && unify(m, args[2], plain);
}

/** context_module(-Module) is det.
 * Module is the one from which this goal is called. */
static bool bi_context_module(machine *m, cell *args)
{
    return unify(m, args[0], calling_module(m)->name);
}

/* '$set_source_module'(-Old, +New); New may be Old. */
static bool bi_set_source_module(machine *m, cell *args)
{
    if (!unify(m, args[0], m->source_module->name))
        return false;
    m->source_module = need_module(m, args[1]);
    return true;
}

/* '$remove_module'(+Module): takes all its predicates away, and has it count as absent. */
static bool bi_remove_module(machine *m, cell *args)
{
    module *removed = need_user_module(m, args[0]);
    if (removed == m->user || removed == m->source_module)
        permission_error(m, "destroy", "module", args[0]);
    if (removed->unit)
        unload_unit(m, removed->unit);
    for (predicate *p = removed->predicates; p; p = p->next_in_module) {
        undefine_predicate(m, p);
        p->flags &= PRED_INLINED;
    }
    removed->parent = m->user;
    removed->other_parents.count = removed->expanders.count = 0;
    removed->has_own_unknown = removed->test_unit = false;
    removed->removed = true;
    m->loader->relinked = m->generation;
    return true;
}

/* '$set_test_unit'(+Module, +Class): it is one if Class is `test`. Makes the module. */
static bool bi_set_test_unit(machine *m, cell *args)
{
    need_module(m, args[0])->test_unit = is_named(m, args[1], "test");
    return true;
}

/* '$modules'(-Names) */
static bool bi_modules(machine *m, cell *args)
{
    cell list = NIL;
    for (const module *each = first_module(m); each; each = each->next)
        if (!each->removed)
            list = make_pair(m, each->name, list);
    return unify(m, args[0], list);
}

/* '$module_source'(+Module, -Source, -IsLibrary): fails unless a source declares the module. */
static bool bi_module_source(machine *m, cell *args)
{
    const module *declared = find_module(m, need_atom(m, args[0]));
    const source_unit *unit = declared ? declared->unit : NULL;
    return unit && unify(m, args[1], unit->name) &&
           unify(m, args[2], unit->library ? ATOM(true) : ATOM(false));
}

/* '$source_module'(+Source, -Module): fails unless the source declares a module. */
static bool bi_source_module(machine *m, cell *args)
{
    const source_unit *unit = find_unit(m, need_atom(m, args[0]), NULL);
    return unit && unit->module && unify(m, args[1], unit->module->name);
}

/* '$declare_module'(+Name): the source being consulted is this module, which so far exports
 * nothing. A library of the same name gives the name up, so that luge's choice of names never
 * breaks a program. */
static bool bi_declare_module(machine *m, cell *args)
{
    load_frame *load = current_load(m);
    module *declared = need_module(m, args[0]);
    if (!load || declared == m->system || declared == m->user ||
        (declared->library && atom_text(m, args[0])[0] == '$'))
        permission_error(m, "create", "module", args[0]);
    if (declared->library) {
        rename_module(m, declared, unused_module_name(m, args[0]));
        declared = get_module(m, args[0]);
    }
    if (declared->unit)
        permission_error(m, "redefine", "module", args[0]);
    for (predicate *p = declared->predicates; p; p = p->next_in_module)
        p->flags &= ~(uint32_t)PRED_EXPORTED;
    if (load->outer_quotes == NO_TERM) {
        load->outer_quotes = m->flags.double_quotes;
        load->outer_syntax = m->syntax->flags;
    }
    m->syntax->flags = (syntax_flags){0};
    m->flags.double_quotes = m->flags.iso ? ATOM(codes) : ATOM(string);
    set_unit_module(load->unit, m->source_module = declared);
    return true;
}

/* '$export'(+Module, +Indicator) */
static bool bi_export(machine *m, cell *args)
{
    module *from = need_module(m, args[0]);
    cell functor = need_indicator(m, args[1], &from);
    bool is_rule = has_functor(args[1], FUNCTOR(int_divide, 2));
    get_predicate(m, need_user_module(m, from->name), functor)->flags |=
        PRED_EXPORTED | (is_rule ? PRED_NON_TERMINAL : 0);
    return true;
}

/* '$exports'(+Module, -Indicators) */
static bool bi_exports(machine *m, cell *args)
{
    cell list = NIL, *end = &list;
    for (const predicate *p = need_module(m, args[0])->predicates; p; p = p->next_in_module)
        if (p->flags & PRED_EXPORTED) {
            *end = make_pair(m, make_indicator(m, p->functor), NIL);
            end = &pair_of(*end)[1];
        }
    return unify(m, args[1], list);
}

/* '$import'(+Into, +From, +Indicator, -Obstacle): Obstacle is [] if all is well, or else the module
 * whose definition stays in force. The user's definitions hide a library's without complaint. */
static bool bi_import(machine *m, cell *args)
{
    module *into = need_user_module(m, args[0]), *from = need_module(m, args[1]);
    cell functor = need_indicator(m, args[2], &from);
    predicate *offered = get_predicate(m, from, functor);
    predicate *present = get_predicate(m, into, functor), *held = definition_of(present);
    bool is_taken =
        present->flags & PRED_IMPORTED && !held->module->library && held != definition_of(offered);
    if (definition_of(offered)->module->library)
        use_expansions(m, into, definition_of(offered)->module);
    if ((!is_taken && import_predicate(m, into, offered)) ||
        definition_of(offered)->module->library)
        return unify(m, args[3], NIL);
    return unify(m, args[3], held->module->name);
}

const builtin module_builtins[] = {
    {"strip_module", 3, bi_strip_module, BUILTIN_INLINE},
    {"context_module", 1, bi_context_module, 0},
    {"$set_source_module", 2, bi_set_source_module, 0},
    {"$remove_module", 1, bi_remove_module, 0},
    {"$set_test_unit", 2, bi_set_test_unit, 0},
    {"$modules", 1, bi_modules, 0},
    {"$module_source", 3, bi_module_source, 0},
    {"$source_module", 2, bi_source_module, 0},
    {"$declare_module", 1, bi_declare_module, 0},
    {"$export", 2, bi_export, 0},
    {"$exports", 2, bi_exports, 0},
    {"$import", 4, bi_import, 0},
    {0},
};
