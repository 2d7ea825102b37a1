/* builtins/loader/libraries.c: loads the embedded libraries, each on its first use.
 *
 * A predicate may be looked up anywhere, in the compiler too, so loading runs no Prolog code, binds
 * nothing and gives back the heap that it used. A load that raises is undone. */
#include "builtins/loader/dcg.h"
#include "builtins/loader/loader.h"
#include "syntax/read.h"

static source_unit *load_library(machine *m, const library_file *library);

/* The library that exports a predicate, or null. */
static const library_file *exporting_library(const machine *m, cell functor)
{
    const atom *name = atom_of(m, functor);
    size_t low = 0, high = library_export_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        const library_export *entry = &library_exports[middle];
        int order = strcmp(name->text, library_export_names + entry->name);
        if (order == 0)
            order = (int)functor_arity(functor) - entry->arity;
        if (order == 0)
            return strlen(name->text) == name->size ? &library_files[entry->file] : NULL;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}

bool is_system_library(const library_file *library)
{
    return strncmp(library->name, "system/", strlen("system/")) == 0;
}

/* Spells out a path such as dcg/basics; returns false if the term is not one. */
static bool spell_path(machine *m, buffer *out, cell path)
{
    cell directory = has_functor(path, FUNCTOR(slash, 2)) ? arg_of(path, 0) : NO_TERM;
    cell name = directory == NO_TERM ? path : arg_of(path, 1);
    if (!is_atom(name) || (directory != NO_TERM && !is_atom(directory)))
        return false;
    if (directory != NO_TERM) {
        buffer_add_string(m, out, atom_text(m, directory));
        buffer_add_byte(m, out, '/');
    }
    buffer_add_string(m, out, atom_text(m, name));
    return true;
}

static const library_file *find_library(machine *m, cell path)
{
    buffer name;
    buffer_init(&name);
    const library_file *found = NULL;
    if (spell_path(m, &name, path))
        for (const library_file *library = library_files; library->name; library++)
            if (strcmp(library->name, buffer_string(&name)) == 0)
                found = library;
    buffer_free(m, &name);
    return found;
}

static void define_operators(machine *m, module *in, cell declaration)
{
    int priority = (int)need_int(m, arg_of(declaration, 0));
    cell type = need_atom(m, arg_of(declaration, 1)), names = arg_of(declaration, 2);
    if (!is_pair(names))
        names = make_pair(m, names, NIL);
    for (; is_pair(names); names = arg_of(names, 1))
        define_operator(m, in, priority, type, need_atom(m, arg_of(names, 0)));
}

static bool is_goal(machine *m, cell goal, const char *name, size_t arity)
{
    return functor_of(goal) == MAKE_FUNCTOR(intern(m, name), arity);
}

/* Whether the program has made a module its own, rather than just name it or add to its hooks. */
static bool is_in_use(const machine *m, const module *namesake)
{
    for (const predicate *p = namesake->predicates; p; p = p->next_in_module)
        if (p->flags & PRED_DEFINED && !(p->flags & PRED_MULTIFILE))
            return !namesake->library;
    return unit_of_module(m, namesake) != NULL;
}

static void declare_module(machine *m, source_unit *unit, cell name, cell exports)
{
    const module *namesake = find_module(m, need_atom(m, name));
    if (namesake && is_in_use(m, namesake))
        name = unused_module_name(m, name);
    module *in = get_module(m, name);
    in->library = true;
    in->parent = m->system;
    unit->module = m->source_module = in;
    for (; is_pair(exports); exports = arg_of(exports, 1)) {
        cell item = need_callable(m, arg_of(exports, 0));
        if (is_goal(m, item, "op", 3)) {
            define_operators(m, in, item);
            add_note(m, unit, make_term(m, intern(m, "$exported_op"), in->name, item));
        } else {
            module *ignored = in;
            get_predicate(m, in, need_indicator(m, item, &ignored))->flags |= PRED_EXPORTED;
        }
    }
}

static void use_library(machine *m, module *in, cell spec)
{
    const library_file *library =
        is_goal(m, need_callable(m, spec), "library", 1) ? find_library(m, arg_of(spec, 0)) : NULL;
    if (!library)
        existence_error(m, "source_sink", spec);
    const module *from = load_library(m, library)->module;
    for (predicate *p = from->predicates; p; p = p->next_in_module)
        if (p->flags & PRED_EXPORTED)
            import_predicate(m, in, p);
}

static void run_directive(machine *m, source_unit *unit, cell goal)
{
    if (is_goal(m, goal, "module", 2))
        declare_module(m, unit, arg_of(goal, 0), arg_of(goal, 1));
    else if (is_goal(m, goal, "use_module", 1))
        use_library(m, unit->module, arg_of(goal, 0));
    else if (is_goal(m, goal, "op", 3))
        define_operators(m, unit->module, goal);
    else if (!run_declaration(m, unit, unit->module, goal))
        domain_error(m, "library_directive", goal);
}

static void read_library(machine *m, void *data)
{
    source_unit *unit = data;
    source in = source_from_text(unit->library->text, unit->library->size);
    in.name = unit->name;
    unload_unit(m, unit); /* in case undoing an earlier attempt ran out of memory too */
    m->source_module = m->system;
    for (cell *top = m->H;; m->H = top) {
        read_options options = {.library = true, .double_quotes = ATOM(string)};
        cell term = read_term(m, &in, &options);
        if (term == NO_TERM)
            break;
        if (has_functor(term, FUNCTOR(dcg_arrow, 2)))
            term = translate_grammar_rule(m, term);
        if (has_functor(term, FUNCTOR(neck, 1)))
            run_directive(m, unit, need_callable(m, arg_of(term, 0)));
        else
            add_source_clause(m, unit, unit->module, term, options.line);
    }
}

static source_unit *load_library(machine *m, const library_file *library)
{
    source_unit *unit = get_unit(m, intern(m, library->name), library);
    if (unit->module)
        return unit;
    cell *top = m->H;
    module *outer = m->source_module;
    bool loaded = protect(m, read_library, unit);
    m->source_module = outer;
    m->H = top;
    if (!loaded) {
        unload_unit(m, unit);
        raise_again(m);
    }
    return unit;
}

predicate *autoload(machine *m, cell functor)
{
    const library_file *library = exporting_library(m, functor);
    if (!library)
        return NULL;
    predicate *p = find_predicate(m, load_library(m, library)->module, functor);
    return p && p->flags & PRED_DEFINED ? p : NULL;
}

/* '$load_library'(+Path, -Module): fails if there is no such library. */
static bool bi_load_library(machine *m, cell *args)
{
    const library_file *library = find_library(m, args[0]);
    return library && unify(m, args[1], load_library(m, library)->module->name);
}

/* '$libraries'(-Names): all but those that hold built-in predicates. */
static bool bi_libraries(machine *m, cell *args)
{
    cell list = NIL;
    for (const library_file *library = library_files; library->name; library++)
        if (!is_system_library(library))
            list = make_pair(m, intern(m, library->name), list);
    return unify(m, args[0], list);
}

/* '$library_exports'(-Pairs): Name/Arity-Library for all that loads on first use. */
static bool bi_library_exports(machine *m, cell *args)
{
    cell list = NIL;
    for (size_t i = library_export_count; i-- > 0;) {
        const library_export *entry = &library_exports[i];
        cell functor = MAKE_FUNCTOR(intern(m, library_export_names + entry->name), entry->arity);
        cell library = intern(m, library_files[entry->file].name);
        list = make_pair(m, make_term(m, ATOM(minus), make_indicator(m, functor), library), list);
    }
    return unify(m, args[0], list);
}

const builtin library_builtins[] = {
    {"$load_library", 2, bi_load_library, 0},
    {"$libraries", 1, bi_libraries, 0},
    {"$library_exports", 1, bi_library_exports, 0},
    {0},
};
