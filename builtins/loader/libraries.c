/* builtins/loader/libraries.c: loads the embedded libraries, each on its first use.
 *
 * A predicate may be looked up anywhere, in the compiler too, so loading runs no Prolog code, binds
 * nothing and gives back the heap that it used. A load that raises is undone. */
#include <stdlib.h>

#include "builtins/loader/dcg.h"
#include "builtins/loader/inflate.h"
#include "builtins/loader/loader.h"
#include "syntax/read.h"

static source_unit *load_library(machine *m, const library_file *library);

static bool is_export_of(const machine *m, const library_export *entry, cell name)
{
    return entry < library_exports + library_export_count &&
           is_named(m, name, library_export_names + entry->name);
}

enum { FILTER_WORDS = 512, SEARCHES_WORTH_A_FILTER = 1000 };

static uint64_t *make_export_filter(void)
{
    uint64_t *filter = calloc(FILTER_WORDS, sizeof *filter);
    for (size_t i = 0; filter && i < library_export_count; i++) {
        const char *text = library_export_names + library_exports[i].name;
        uint32_t hash = atom_hash(text, strlen(text));
        filter[hash / 64 % FILTER_WORDS] |= UINT64_C(1) << hash % 64;
    }
    return filter;
}

/* A program that asks which predicates exist mostly asks about names that no library has. */
static bool may_be_exported(const machine *m, cell name)
{
    struct loader *loader = m->loader;
    if (++loader->export_searches == SEARCHES_WORTH_A_FILTER)
        loader->export_filter = make_export_filter();
    uint32_t hash = atom_of(m, name)->hash;
    return !loader->export_filter ||
           loader->export_filter[hash / 64 % FILTER_WORDS] >> hash % 64 & 1;
}

/* Where the exports of a name start, if there are any. */
static const library_export *first_export(const machine *m, cell name)
{
    if (!may_be_exported(m, name))
        return library_exports + library_export_count;
    size_t low = 0, high = library_export_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (strcmp(atom_text(m, name), library_export_names + library_exports[middle].name) <= 0)
            high = middle;
        else
            low = middle + 1;
    }
    return &library_exports[low];
}

const library_file *exporting_library(const machine *m, cell functor)
{
    cell name = functor_name(functor);
    for (const library_export *e = first_export(m, name); is_export_of(m, e, name); e++)
        if (e->arity == functor_arity(functor))
            return &library_files[e->file];
    return NULL;
}

uint64_t exported_arities(const machine *m, cell name)
{
    uint64_t arities = 0;
    for (const library_export *e = first_export(m, name); is_export_of(m, e, name); e++)
        arities |= e->arity < 64 ? UINT64_C(1) << e->arity : 0;
    return arities;
}

static bool is_system_library(const library_file *library)
{
    return strncmp(library->name, "system/", strlen("system/")) == 0;
}

/* Other systems have these built in, and programs that interpret Prolog rely on being told so. */
static const struct {
    char name[22];
    uint8_t least_arity, greatest_arity;
} honorary_built_ins[] = {
    {"append", 1, 1},
    {"call_cleanup", 3, 3},
    {"call_dcg", 3, 3},
    {"call_with_depth_limit", 3, 3},
    {"copy_stream_data", 2, 3},
    {"date_time_stamp", 2, 2},
    {"findnsols", 4, 5},
    {"format_time", 3, 4},
    {"get", 1, 2},
    {"prolog_cut_to", 1, 1},
    {"prolog_current_choice", 1, 1},
    {"put", 1, 2},
    {"read_clause", 3, 3},
    {"see", 1, 1},
    {"seeing", 1, 1},
    {"seen", 0, 0},
    {"skip", 1, 2},
    {"stamp_date_time", 3, 3},
    {"stream_position_data", 3, 3},
    {"tell", 1, 1},
    {"telling", 1, 1},
    {"told", 0, 0},
};

bool provides_built_in(const machine *m, const library_file *library, cell functor)
{
    if (is_system_library(library))
        return true;
    size_t arity = functor_arity(functor);
    for (size_t i = 0; i < COUNT_OF(honorary_built_ins); i++)
        if (honorary_built_ins[i].name[0] == atom_text(m, functor)[0] &&
            arity >= honorary_built_ins[i].least_arity &&
            arity <= honorary_built_ins[i].greatest_arity &&
            is_named(m, functor_name(functor), honorary_built_ins[i].name))
            return true;
    return false;
}

cell library_path(machine *m, const library_file *library, const char *extension)
{
    buffer path;
    buffer_init(&path);
    buffer_add_string(m, &path, LIBRARY_HOME "/library/");
    buffer_add_string(m, &path, library->name);
    buffer_add_string(m, &path, extension);
    cell name = intern_bytes(m, path.bytes, path.size);
    buffer_free(m, &path);
    return name;
}

/* Whether a term such as dcg/basics or 'dcg/basics' spells the first `size` bytes of a path. */
static bool spells_path(const machine *m, cell term, const char *path, size_t size)
{
    for (; has_functor(term, FUNCTOR(slash, 2)); term = arg_of(term, 0)) {
        cell last = arg_of(term, 1);
        if (!is_atom(last) || atom_of(m, last)->size >= size)
            return false;
        size -= atom_of(m, last)->size + 1;
        if (path[size] != '/' ||
            memcmp(path + size + 1, atom_text(m, last), atom_of(m, last)->size) != 0)
            return false;
    }
    return is_atom(term) && atom_of(m, term)->size == size &&
           memcmp(path, atom_text(m, term), size) == 0;
}

/* The folder clp/ is on the search path, as well as the top one. */
static const char *short_name(const library_file *library)
{
    return library->name + (strncmp(library->name, "clp/", strlen("clp/")) ? 0 : strlen("clp/"));
}

static const library_file *find_library(const machine *m, cell path)
{
    for (const library_file *library = library_files; library->name; library++) {
        const char *name = library->name, *inner = short_name(library);
        if (spells_path(m, path, name, strlen(name)) || spells_path(m, path, inner, strlen(inner)))
            return library;
    }
    return NULL;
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
    return namesake->unit != NULL;
}

static void export_operators(machine *m, source_unit *unit, cell declaration)
{
    add_note(m, unit, make_term(m, intern(m, "$exported_op"), unit->module->name, declaration));
}

static void declare_module(machine *m, source_unit *unit, cell name, cell exports)
{
    const module *namesake = find_module(m, need_atom(m, name));
    if (namesake && is_in_use(m, namesake))
        name = unused_module_name(m, name);
    module *in = get_module(m, name);
    in->library = true;
    in->parent = m->system;
    set_unit_module(unit, m->source_module = in);
    for (; is_pair(exports); exports = arg_of(exports, 1)) {
        cell item = need_callable(m, arg_of(exports, 0));
        if (is_goal(m, item, "op", 3)) {
            define_operators(m, in, item);
            export_operators(m, unit, item);
        } else {
            module *ignored = in;
            get_predicate(m, in, need_indicator(m, item, &ignored))->flags |= PRED_EXPORTED;
        }
    }
}

static void import_operators(machine *m, source_unit *unit, const module *from, bool reexport)
{
    const predicate *notes = find_notes(m, "$exported_op", 2);
    for (const clause *c = notes ? first_clause(notes) : NULL; c; c = next_clause(c)) {
        if (c->source != from->unit->number)
            continue;
        cell note, body;
        load_clause(m, c, &note, &body);
        define_operators(m, unit->module, arg_of(deref(note), 1));
        if (reexport)
            export_operators(m, unit, arg_of(deref(note), 1));
    }
}

static void use_library(machine *m, source_unit *unit, cell spec, bool reexport)
{
    const library_file *library =
        is_goal(m, need_callable(m, spec), "library", 1) ? find_library(m, arg_of(spec, 0)) : NULL;
    if (!library)
        existence_error(m, "source_sink", spec);
    const module *from = load_library(m, library)->module;
    for (predicate *p = from->predicates; p; p = p->next_in_module)
        if (p->flags & PRED_EXPORTED && import_predicate(m, unit->module, p) && reexport)
            get_predicate(m, unit->module, p->functor)->flags |= PRED_EXPORTED;
    import_operators(m, unit, from, reexport);
}

static void run_directive(machine *m, source_unit *unit, cell goal)
{
    if (is_named(m, goal, "import_only"))
        return; /* scripts/embed-library has left the exports out of the index */
    if (is_goal(m, goal, "module", 2))
        declare_module(m, unit, arg_of(goal, 0), arg_of(goal, 1));
    else if (is_goal(m, goal, "use_module", 1) || is_goal(m, goal, "reexport", 1))
        use_library(m, unit, arg_of(goal, 0), is_goal(m, goal, "reexport", 1));
    else if (is_goal(m, goal, "op", 3))
        define_operators(m, unit->module, goal);
    else if (run_declaration(m, unit, unit->module, goal) != ATOM(true))
        domain_error(m, "library_directive", goal);
}

static source library_source(machine *m, const library_file *library)
{
    if (!library->is_packed)
        return source_from_text(library->text, library->size);
    char *text = scratch_alloc(m, library->size + 1);
    inflate_text(m, library->text, text);
    text[library->size] = '\0';
    return source_from_text(text, library->size);
}

static void read_library(machine *m, void *data)
{
    source_unit *unit = data;
    source in = library_source(m, unit->library);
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
    scratch_release(m);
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

/* '$library_file'(+Path, -File): fails if there is no such library. Loads nothing. */
static bool bi_library_file(machine *m, cell *args)
{
    const library_file *library = find_library(m, args[0]);
    return library && unify(m, args[1], library_path(m, library, ".pl"));
}

/* '$load_library'(+Path, -Module): fails if there is no such library. */
static bool bi_load_library(machine *m, cell *args)
{
    const library_file *library = find_library(m, args[0]);
    return library && unify(m, args[1], load_library(m, library)->module->name);
}

/* '$libraries'(-Names): all but those that hold built-in predicates or parts of clpfd. */
static bool bi_libraries(machine *m, cell *args)
{
    cell list = NIL;
    for (const library_file *library = library_files; library->name; library++)
        if (!is_system_library(library) && !strstr(library->name, "clp/fd_"))
            list = make_pair(m, intern(m, short_name(library)), list);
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
    {"$library_file", 2, bi_library_file, 0},
    {"$libraries", 1, bi_libraries, 0},
    {"$library_exports", 1, bi_library_exports, 0},
    {0},
};
