/* builtins/loader/inspection.c: which predicates there are. Asking makes no module and no link. */
#include "builtins/loader/inspection.h"

#include "builtins/loader/loader.h"
#include "wam/emulator/retry.h"

/* The definition that a module owns or has imported, or null. */
static const predicate *held_definition(predicate *p)
{
    if (!p || (p->target && !(p->flags & PRED_IMPORTED)))
        return NULL;
    p = definition_of(p);
    return p->flags & PRED_DEFINED ? p : NULL;
}

static const predicate *visible_definition(machine *m, module *in, cell functor)
{
    for (; in; in = in->parent) {
        const predicate *p = held_definition(find_predicate(m, in, functor));
        if (p)
            return p;
        if (in->other_parents.count > 0 && functor_arity(functor) <= MAX_PREDICATE_ARITY)
            return resolve_predicate(m, in, functor, false);
    }
    return NULL;
}

static bool is_autoloading(machine *m)
{
    return flag_value(m, intern(m, "autoload")) != ATOM(false);
}

/* The library that a call would load, or null. */
static const library_file *library_on_offer(machine *m, cell functor)
{
    const library_file *library = exporting_library(m, functor);
    return library && (provides_built_in(m, library, functor) || is_autoloading(m)) ? library
                                                                                    : NULL;
}

const predicate *find_definition(machine *m, cell module_name, cell functor)
{
    module *in = find_module(m, module_name);
    const predicate *p = visible_definition(m, in ? in : m->user, functor);
    if (p || !library_on_offer(m, functor))
        return p;
    return autoload(m, functor);
}

const library_file *library_to_load(machine *m, cell module_name, cell functor)
{
    module *in = find_module(m, module_name);
    const library_file *library = library_on_offer(m, functor);
    bool is_needed = library && !visible_definition(m, in ? in : m->user, functor);
    return is_needed && !provides_built_in(m, library, functor) ? library : NULL;
}

cell split_module(machine *m, cell term, cell *module_name)
{
    term = strip_module_name(m, term, module_name);
    if (!has_functor(term, FUNCTOR(colon, 2)) || !is_var(arg_of(term, 0)))
        return term;
    *module_name = arg_of(term, 0);
    return strip_module_name(m, arg_of(term, 1), module_name);
}

/* Finding the predicates that match a pattern. */

typedef struct {
    cell module, name, arity; /* each may be unbound */
    int64_t hidden;           /* how many arguments the arity leaves out: 2 for Name//Arity */
} pattern;

/* main/0 stands in for a program's own, so it must not look like one. */
static bool counts_as_built_in(const machine *m, cell functor)
{
    return !m->flags.iso && !is_named(m, functor_name(functor), "main");
}

static bool is_current(machine *m, module *in, cell functor)
{
    const predicate *p = visible_definition(m, in, functor);
    if (p && !is_built_in(m, p))
        return true;
    const library_file *library = p ? NULL : exporting_library(m, functor);
    return (p || (library && provides_built_in(m, library, functor))) &&
           counts_as_built_in(m, functor);
}

/* Module:Name/Arity, as a term of three arguments. */
static void push_match(machine *m, cell_stack *found, pattern sought, cell module_name,
                       cell functor)
{
    cell arity = make_small_int((int64_t)functor_arity(functor) - sought.hidden);
    if (small_int_value(arity) >= 0 && (is_var(sought.arity) || sought.arity == arity))
        stack_push(m, found, make_term(m, ATOM(slash), module_name, functor_name(functor), arity));
}

static void push_held(machine *m, cell_stack *found, pattern sought, const module *in)
{
    bool by_name = is_atom(sought.name);
    for (predicate *p = by_name ? *predicate_bucket(in, sought.name) : in->predicates; p;
         p = by_name ? p->same_name : p->next_in_module) {
        const predicate *held = held_definition(p);
        if (held && !is_built_in(m, held) &&
            (!by_name || functor_name(p->functor) == sought.name) &&
            (in != m->system || atom_text(m, p->functor)[0] != '$'))
            push_match(m, found, sought, in->name, p->functor);
    }
}

/* Those of any arity that a module sees under one name. */
static void push_visible(machine *m, cell_stack *found, pattern sought, module *in)
{
    enum { WORD_BITS = 64 };
    uint64_t arities[MAX_PREDICATE_ARITY / WORD_BITS + 1] = {exported_arities(m, sought.name)};
    cell_stack lineage;
    stack_init(&lineage);
    make_builtin_records(m, sought.name);
    push_lineage(m, &lineage, in);
    while (lineage.count > 0)
        for (const predicate *p = *predicate_bucket((module *)stack_pop(&lineage), sought.name); p;
             p = p->same_name) {
            size_t arity = functor_arity(p->functor);
            if (functor_name(p->functor) == sought.name)
                arities[arity / WORD_BITS] |= UINT64_C(1) << arity % WORD_BITS;
        }
    for (size_t word = 0; word < COUNT_OF(arities); word++)
        for (uint64_t bits = arities[word]; bits; bits &= bits - 1) {
            cell functor = MAKE_FUNCTOR(sought.name, word * WORD_BITS + __builtin_ctzll(bits));
            if (is_current(m, in, functor))
                push_match(m, found, sought, in->name, functor);
        }
    stack_free(m, &lineage);
}

static cell matches(machine *m, pattern sought, bool with_inherited)
{
    cell_stack found;
    stack_init(&found);
    module *in = is_atom(sought.module) ? find_module(m, sought.module) : NULL;
    if (in && with_inherited && is_atom(sought.name))
        push_visible(m, &found, sought, in);
    else if (in)
        push_held(m, &found, sought, in);
    for (in = is_var(sought.module) ? first_module(m) : NULL; in; in = in->next)
        push_held(m, &found, sought, in);
    return make_list(m, found.count, found.items, NIL);
}

/* Takes the next match from a built-in's state, or NO_TERM, and leaves the rest for its retry. */
static cell next_match(machine *m, cell *state, pattern sought, bool with_inherited)
{
    if (is_small_int(*state))
        *state = matches(m, sought, with_inherited);
    if (*state == NIL)
        return NO_TERM;
    cell match = arg_of(*state, 0);
    *state = arg_of(*state, 1);
    if (*state != NIL)
        retry_later(m);
    return match;
}

static bool unify_match(machine *m, pattern sought, cell match)
{
    return match != NO_TERM && unify(m, sought.module, arg_of(match, 0)) &&
           unify(m, sought.name, arg_of(match, 1)) && unify(m, sought.arity, arg_of(match, 2));
}

/* An unbound indicator stays so: it is bound only once the choice point is there. */
static pattern need_pattern(machine *m, cell *indicator)
{
    pattern sought = {.module = calling_module(m)->name};
    cell t = *indicator = split_module(m, *indicator, &sought.module);
    if (is_var(t))
        return (pattern){sought.module, make_var(m), make_var(m), 0};
    sought.hidden = has_functor(t, FUNCTOR(int_divide, 2)) ? 2 : 0;
    if (!sought.hidden && !has_functor(t, FUNCTOR(slash, 2)))
        type_error(m, "predicate_indicator", t);
    sought.name = split_module(m, arg_of(t, 0), &sought.module);
    sought.arity = arg_of(t, 1);
    if (!(is_var(sought.name) || is_atom(sought.name)) ||
        !(is_var(sought.arity) || (is_integer(sought.arity) && need_int(m, sought.arity) >= 0)))
        type_error(m, "predicate_indicator", t);
    return sought;
}

/** current_predicate(:Indicator) is nondet.
 * Indicator is Name/Arity for a predicate that the module defines or has imported. If Name is
 * given, those that it inherits count too, and outside ISO mode so do the built-in ones. One that a
 * library would load on first use does not. */
static bool bi_current_predicate(machine *m, cell *args)
{
    cell indicator = args[0];
    pattern sought = need_pattern(m, &indicator);
    if (is_atom(sought.module) && is_atom(sought.name) && !is_var(sought.arity)) {
        module *in = find_module(m, sought.module);
        int64_t arity = need_int(m, sought.arity);
        return in && arity <= MAX_PREDICATE_ARITY &&
               is_current(m, in, MAKE_FUNCTOR(sought.name, arity + sought.hidden));
    }
    return unify_match(m, sought, next_match(m, &args[1], sought, true)) &&
           (!is_var(indicator) ||
            unify(m, indicator, make_term(m, ATOM(slash), sought.name, sought.arity)));
}

static cell most_general(machine *m, cell name, size_t arity)
{
    if (arity == 0)
        return name;
    cell head = make_unfilled(m, MAKE_FUNCTOR(name, arity));
    for (size_t i = 0; i < arity; i++)
        args_of(head)[i] = tag_pointer(&args_of(head)[i], TAG_REF);
    return head;
}

/** current_predicate(?Name, :Head) is nondet.
 * Head, whose name is Name, is a predicate that the module defines or has imported. If Head is
 * given, it is enough that it can be called: it may be inherited, built in or in a library. */
static bool bi_current_predicate2(machine *m, cell *args)
{
    pattern sought = {calling_module(m)->name, args[0], NO_TERM, 0};
    cell name = args[0], head = split_module(m, args[1], &sought.module);
    if (is_var(head)) {
        if (!is_var(name) && !is_atom(name))
            return false;
        sought.arity = make_var(m);
        cell match = next_match(m, &args[2], sought, false);
        return unify_match(m, sought, match) &&
               unify(m, head,
                     most_general(m, arg_of(match, 1), (size_t)small_int_value(arg_of(match, 2))));
    }
    if (!is_callable(head))
        return false;
    cell functor = functor_of(head);
    sought.name = functor_name(functor);
    sought.arity = make_small_int((int64_t)functor_arity(functor));
    if (is_var(sought.module))
        return unify_match(m, sought, next_match(m, &args[2], sought, false)) &&
               unify(m, name, sought.name);
    module *in = find_module(m, sought.module);
    const predicate *p = visible_definition(m, in ? in : m->user, functor);
    bool is_there = p ? !is_built_in(m, p) || !is_named(m, sought.name, "main")
                      : library_on_offer(m, functor) != NULL;
    return is_there && unify(m, name, sought.name);
}

/* '$module_predicates'(+Module, ?Name, -Indicators): what the module defines or has imported. */
static bool bi_module_predicates(machine *m, cell *args)
{
    const module *in = find_module(m, need_atom(m, args[0]));
    cell_stack found;
    stack_init(&found);
    bool by_name = is_atom(args[1]);
    if (in == m->system)
        make_builtin_records(m, by_name ? args[1] : NO_TERM);
    predicate *p = !in ? NULL : by_name ? *predicate_bucket(in, args[1]) : in->predicates;
    for (; p; p = by_name ? p->same_name : p->next_in_module)
        if (held_definition(p) && (is_var(args[1]) || functor_name(p->functor) == args[1]))
            stack_push(m, &found, make_indicator(m, p->functor));
    return unify(m, args[2], make_list(m, found.count, found.items, NIL));
}

/* '$visible_predicate'(+Module, +Indicator): it is there without loading, and is not built in. */
static bool bi_visible_predicate(machine *m, cell *args)
{
    module *in = find_module(m, need_atom(m, args[0]));
    if (!in)
        in = m->user;
    cell functor = need_indicator(m, args[1], &in);
    const predicate *p = visible_definition(m, in, functor);
    return p && !is_built_in(m, p);
}

/* '$split_module'(:Term, -Module, -Plain): as strip_module/3, but Module may be unbound. */
static bool bi_split_module(machine *m, cell *args)
{
    cell name = calling_module(m)->name, plain = split_module(m, args[0], &name);
    return unify(m, args[1], name) && unify(m, args[2], plain);
}

const builtin inspection_builtins[] = {
    {"current_predicate", 1, bi_current_predicate, BUILTIN_RETRIES},
    {"current_predicate", 2, bi_current_predicate2, BUILTIN_RETRIES},
    {"$module_predicates", 3, bi_module_predicates, 0},
    {"$visible_predicate", 2, bi_visible_predicate, 0},
    {"$split_module", 3, bi_split_module, 0},
    {0},
};
