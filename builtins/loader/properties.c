/* builtins/loader/properties.c: the properties of predicates and of clauses. */
#include "builtins/loader/inspection.h"
#include "builtins/loader/loader.h"
#include "builtins/loader/meta.h"

/* Name, arity and, for one that is nothing but a predicate flag, that flag. */
#define PROPERTIES(P)                                                              \
    P(interpreted, 0, 0)                                                           \
    P(visible, 0, 0)                                                               \
    P(built_in, 0, 0)                                                              \
    P(foreign, 0, 0)                                                               \
    P(exported, 0, 0)                                                              \
    P(public, 0, PRED_PUBLIC)                                                      \
    P(non_terminal, 0, PRED_NON_TERMINAL)                                          \
    P(dynamic, 0, PRED_DYNAMIC)                                                    \
    P(static, 0, 0)                                                                \
    P(volatile, 0, PRED_VOLATILE)                                                  \
    P(thread_local, 0, PRED_THREAD_LOCAL)                                          \
    P(multifile, 0, PRED_MULTIFILE)                                                \
    P(discontiguous, 0, PRED_DISCONTIGUOUS)                                        \
    P(ssu, 0, PRED_SINGLE_SIDED)                                                   \
    P(det, 0, PRED_DET)                                                            \
    P(imported_from, 1, 0)                                                         \
    P(transparent, 0, 0)                                                           \
    P(meta_predicate, 1, 0)                                                        \
    P(system, 0, 0)                                                                \
    P(iso, 0, 0)                                                                   \
    P(file, 1, 0)                                                                  \
    P(line_count, 1, 0)                                                            \
    P(number_of_clauses, 1, 0)                                                     \
    P(last_modified_generation, 1, 0)                                              \
    P(defined, 0, 0)                                                               \
    P(implementation_module, 1, 0)                                                 \
    P(number_of_rules, 1, 0) /* and size take time in proportion to the clauses */ \
    P(size, 1, 0)                                                                  \
    P(autoload, 1, 0) /* and undefined hold only when they are asked for */        \
    P(undefined, 0, 0)

#define AS_CONSTANT(name, arity, flag) HAS_##name,
#define AS_ROW(name, arity, flag) {#name, arity, flag},

enum property { PROPERTIES(AS_CONSTANT) PROPERTY_COUNT };

static const struct {
    char name[27];
    uint8_t arity;
    uint32_t flag;
} properties[] = {PROPERTIES(AS_ROW)};

static const cell *property_functors(machine *m)
{
    struct loader *loader = m->loader;
    if (LIKELY(loader->property_functors))
        return loader->property_functors;
    cell functors[PROPERTY_COUNT];
    for (size_t i = 0; i < PROPERTY_COUNT; i++)
        functors[i] =
            MAKE_FUNCTOR(make_permanent(m, intern(m, properties[i].name)), properties[i].arity);
    loader->property_functors = allocate(m, sizeof functors);
    return memcpy(loader->property_functors, functors, sizeof functors);
}

/* PROPERTY_COUNT for any other term. */
static enum property property_named(machine *m, cell term)
{
    const cell *functors = property_functors(m);
    cell functor = is_callable(term) ? functor_of(term) : NO_TERM;
    size_t i = 0;
    while (i < PROPERTY_COUNT && functors[i] != functor)
        i++;
    return (enum property)i;
}

static cell true_if(bool holds)
{
    return holds ? ATOM(true) : NO_TERM;
}

static size_t clause_size(const clause *c)
{
    return sizeof *c + sizeof(record) + clause_record(c)->size * sizeof(cell);
}

/* Those that are read off the clauses. */
static cell value_from_clauses(machine *m, const predicate *p, enum property which)
{
    const clause *c = first_clause(p);
    if (which == HAS_file || which == HAS_line_count) {
        cell file = c ? clause_file(m, c) : NO_TERM;
        return file == NO_TERM || which == HAS_file ? file : make_small_int(c->line);
    }
    size_t total = which == HAS_size ? sizeof *p : 0;
    for (; c; c = next_clause(c))
        total += which == HAS_size ? clause_size(c) : c->is_rule;
    return make_unsigned(m, total);
}

static bool is_exported_by(machine *m, cell module_name, cell functor)
{
    const module *in = find_module(m, module_name);
    const predicate *own = in ? existing_predicate(in, functor) : NULL;
    return own && own->flags & PRED_EXPORTED;
}

/* The argument of a property, or `true` for one without; NO_TERM if it does not hold. */
static cell property_value(machine *m, cell asker, const predicate *p, enum property which)
{
    bool built_in = is_built_in(m, p);
    cell home = built_in ? ATOM(system) : p->module->name;
    switch (which) {
    case HAS_visible:
    case HAS_defined:
        return ATOM(true);
    case HAS_built_in:
    case HAS_system:
        return true_if(built_in);
    case HAS_iso:
        return true_if(built_in && is_iso_predicate(m, p->functor));
    case HAS_interpreted:
        return true_if(!p->builtin);
    case HAS_foreign:
        return true_if(p->builtin);
    case HAS_static:
        return true_if(!(p->flags & PRED_DYNAMIC));
    case HAS_exported:
        return true_if(is_exported_by(m, asker, p->functor) && !built_in);
    case HAS_transparent:
        return true_if(p->flags & PRED_TRANSPARENT || p->meta_args ||
                       (p->builtin && meta_declaration(m, p) != NO_TERM));
    case HAS_meta_predicate:
        return meta_declaration(m, p);
    case HAS_imported_from:
        return home == asker ? NO_TERM : home;
    case HAS_implementation_module:
        return home;
    case HAS_number_of_clauses:
        return p->builtin ? NO_TERM : make_small_int(p->clause_count);
    case HAS_last_modified_generation:
        return p->builtin ? NO_TERM : make_unsigned(m, p->changed);
    case HAS_file:
    case HAS_line_count:
    case HAS_number_of_rules:
    case HAS_size:
        return p->builtin ? NO_TERM : value_from_clauses(m, p, which);
    default:
        return true_if(p->flags & properties[which].flag);
    }
}

static cell value_if_undefined(cell asker, enum property which)
{
    return which == HAS_implementation_module ? asker : true_if(which == HAS_undefined);
}

static cell property_list(machine *m, cell asker, const predicate *p, enum property end)
{
    cell list = NIL;
    for (size_t i = end; i-- > 0;) {
        cell value = property_value(m, asker, p, (enum property)i);
        if (value == NO_TERM)
            continue;
        cell name = functor_name(property_functors(m)[i]);
        list = make_pair(m, make_compound(m, name, properties[i].arity, &value), list);
    }
    return list;
}

/** predicate_property(:Head, ?Property) is nondet.
 * The predicate of Head has Property. A library is loaded if need be.
 *
 *   defined, visible, undefined          whether a call would find it
 *   built_in, system, iso                it is part of luge itself, or of the standard
 *   foreign, interpreted                 it is written in C, or in Prolog
 *   dynamic, static, thread_local, multifile, discontiguous, public, volatile, det, transparent,
 *   non_terminal, exported, tabled, meta_predicate(Head)   as declared
 *   ssu                                  its clauses are Head => Body
 *   imported_from(Module), implementation_module(Module), autoload(File)
 *   file(File), line_count(Line)         of its first clause
 *   number_of_clauses(N), number_of_rules(N), size(Bytes), last_modified_generation(N)
 *   wrapped(Names)                       by wrap_predicate/4 */
static bool bi_predicate_property(machine *m, cell *args)
{
    cell asker = calling_module(m)->name, head = split_module(m, args[0], &asker), asked = args[1];
    if (is_var(head) || is_var(asker))
        return continue_in_system(
            m, make_term(m, intern(m, "$predicate_with_property"), asker, head, asked));
    if (!is_callable(head))
        return false;
    enum property which = property_named(m, asked);
    if (which == HAS_autoload) {
        const library_file *library = library_to_load(m, asker, functor_of(head));
        return library && unify(m, arg_of(asked, 0), library_path(m, library, ""));
    }
    const predicate *p = find_definition(m, asker, functor_of(head));
    if (which != PROPERTY_COUNT) {
        cell value = p ? property_value(m, asker, p, which) : value_if_undefined(asker, which);
        return value != NO_TERM && (is_atom(asked) || unify(m, arg_of(asked, 0), value));
    }
    bool has_more = p && p->flags & (PRED_TABLED | PRED_WATCHED | PRED_WRAPPED);
    if (!p || (!is_var(asked) && !has_more))
        return false;
    cell all = is_var(asked) ? property_list(m, asker, p, HAS_autoload) : NIL;
    cell more = has_more ? make_term(m, ATOM(colon), p->module->name, head) : NIL;
    return continue_in_system(m, make_term(m, intern(m, "$each_property"), all, more, asked));
}

/* '$predicate_properties'(+Module, +Indicator, -Home, -Properties): those that take constant time.
 * Home is the module that has the clauses, even for a built-in. */
static bool bi_predicate_properties(machine *m, cell *args)
{
    module *ignored = m->user;
    cell asker = need_atom(m, args[0]);
    const predicate *p = find_definition(m, asker, need_indicator(m, args[1], &ignored));
    return p && unify(m, args[2], p->module->name) &&
           unify(m, args[3], property_list(m, asker, p, HAS_number_of_rules));
}

/* '$home_module'(+Module, +Goal, -Home) */
static bool bi_home_module(machine *m, cell *args)
{
    cell functor = functor_of(need_callable(m, args[1]));
    const predicate *p = find_definition(m, need_atom(m, args[0]), functor);
    return p && unify(m, args[2], p->module->name);
}

/* '$meta_declaration'(+Module, +Goal, -Declaration): the predicate need not have clauses yet. */
static bool bi_meta_declaration(machine *m, cell *args)
{
    const module *in = find_module(m, need_atom(m, args[0]));
    cell functor = functor_of(need_callable(m, args[1]));
    const predicate *p = in ? find_predicate(m, in, functor) : NULL;
    while (p && p->flags & PRED_IMPORTED && p->target)
        p = p->target;
    if (!p || !p->meta_modes)
        p = find_definition(m, args[0], functor);
    cell declaration = p ? meta_declaration(m, p) : NO_TERM;
    return declaration != NO_TERM && unify(m, args[2], declaration);
}

static cell add_property(machine *m, const char *name, cell value, cell list)
{
    return make_pair(m, make_term(m, intern(m, name), value), list);
}

/* '$clause_properties'(+Reference, -Properties) */
static bool bi_clause_properties(machine *m, cell *args)
{
    const clause *c = referenced_clause(m, args[0]);
    if (!c)
        return unify(m, args[1], make_pair(m, intern(m, "erased"), NIL));
    cell list = add_property(m, "module", c->owner->module->name, NIL), file = clause_file(m, c);
    list = add_property(m, "predicate", qualified_indicator(m, c->owner), list);
    if (!c->is_rule)
        list = make_pair(m, intern(m, "fact"), list);
    list = add_property(m, "size", make_unsigned(m, clause_size(c)), list);
    if (file != NO_TERM) {
        list = add_property(m, "source", m->loader->units.items[c->source - 1]->name, list);
        list = add_property(m, "file", file, list);
        list = add_property(m, "line_count", make_small_int(c->line), list);
    }
    return unify(m, args[1], list);
}

const builtin predicate_property_builtins[] = {
    {"predicate_property", 2, bi_predicate_property, 0},
    {"$predicate_properties", 4, bi_predicate_properties, 0},
    {"$home_module", 3, bi_home_module, 0},
    {"$meta_declaration", 3, bi_meta_declaration, 0},
    {"$clause_properties", 2, bi_clause_properties, 0},
    {0},
};
