/* builtins/loader/consult.c: the inner loop of consult/1.
 *
 * Plain clauses and grammar rules go from the reader to the database without leaving C. Whatever
 * needs more is handed to library/system/consult.pl as an event. */
#include "builtins/io/stream.h"
#include "builtins/loader/dcg.h"
#include "builtins/loader/loader.h"
#include "syntax/prefetch.h"
#include "syntax/read.h"
#include "wam/atoms/utf8.h"
#include "wam/emulator/retry.h"
#include "wam/terms/interrupts.h"

enum style_check { CHECK_SINGLETON = 1, CHECK_DISCONTIGUOUS = 2 };
enum { CLAUSES_BETWEEN_POLLS = 1024 };

static load_frame *need_load(machine *m)
{
    load_frame *load = current_load(m);
    if (!load)
        existence_error(m, "load_context", intern(m, "source"));
    return load;
}

/* '$begin_load'(+Source, +Module) */
static bool bi_begin_load(machine *m, cell *args)
{
    struct loader *loader = m->loader;
    source_unit *unit = get_unit(m, need_atom(m, args[0]), NULL);
    module *into = need_module(m, args[1]);
    MAKE_ROOM(m, &loader->loads);
    loader->loads.items[loader->loads.count++] = (load_frame){.unit = unit,
                                                              .file = unit->name,
                                                              .outer_module = m->source_module,
                                                              .outer_style = loader->style_off};
    m->source_module = into;
    return true;
}

/* '$end_load' */
static bool bi_end_load(machine *m, cell *args)
{
    const load_frame *load = need_load(m);
    m->source_module = load->outer_module;
    m->loader->style_off = load->outer_style;
    if (load->outer_quotes != NO_TERM)
        m->flags.double_quotes = load->outer_quotes;
    m->loader->loads.count--;
    return true;
}

/* '$loading'(-Sources): those being consulted, innermost first, each as Source-File:Line. */
static bool bi_loading(machine *m, cell *args)
{
    cell list = NIL;
    for (size_t i = 0; i < m->loader->loads.count; i++) {
        const load_frame *load = &m->loader->loads.items[i];
        cell place = make_term(m, ATOM(colon), load->file, make_small_int(load->line));
        list = make_pair(m, make_term(m, ATOM(minus), load->unit->name, place), list);
    }
    return unify(m, args[0], list);
}

/** source_location(-File, -Line) is semidet.
 * The term that is being loaded starts at this line of this file. Fails if nothing is loading. */
static bool bi_source_location(machine *m, cell *args)
{
    const load_frame *load = current_load(m);
    return load && load->line > 0 && unify(m, args[0], load->file) &&
           unify(m, args[1], make_small_int(load->line));
}

/* '$set_source_location'(+File, +Line) */
static bool bi_set_source_location(machine *m, cell *args)
{
    load_frame *load = need_load(m);
    load->line = (uint32_t)need_size(m, args[1]);
    if (need_atom(m, args[0]) != load->file) {
        MAKE_ROOM(m, &load->unit->marks);
        load->file = make_permanent(m, args[0]);
        load->unit->marks.items[load->unit->marks.count++] = (file_mark){m->generation, args[0]};
    }
    return true;
}

/* Storing a clause. */

/* The module's record, if it has one, of the predicate that a clause is for. */
static predicate *predicate_of_clause(machine *m, cell term)
{
    module *in = m->source_module;
    term = strip_module(m, term, &in);
    if (has_functor(term, FUNCTOR(neck, 2))) {
        term = arg_of(term, 0);
    } else if (has_functor(term, FUNCTOR(rule_arrow, 2))) {
        term = arg_of(term, 0);
        if (has_functor(term, FUNCTOR(comma, 2)))
            term = arg_of(term, 0);
    }
    term = strip_module(m, term, &in);
    return is_callable(term) ? find_predicate(m, in, functor_of(term)) : NULL;
}

static cell clause_warning(machine *m, const char *kind, const predicate *p, cell detail)
{
    return make_term(m, intern(m, kind), predicate_indicator(m, p), detail);
}

static cell clause_place(machine *m, const clause *c)
{
    cell file = clause_file(m, c);
    return file == NO_TERM ? NIL : make_term(m, ATOM(colon), file, make_small_int(c->line));
}

/* Prepares for a clause that does not follow one of the same predicate: what another file gave a
 * static predicate is erased. Returns a warning, or []. */
static cell change_predicate(machine *m, const load_frame *load, predicate *p)
{
    if (p->target) {
        const predicate *imported = definition_of(p);
        if (!(p->flags & PRED_IMPORTED) || imported->module->library ||
            imported->flags & PRED_MULTIFILE)
            return NIL;
        return clause_warning(m, "overrides_import", p, imported->module->name);
    }
    protect_library_predicate(m, p);
    clause *first = first_clause(p);
    if (!first || p->flags & (PRED_DYNAMIC | PRED_MULTIFILE) || p->module == m->system)
        return NIL;
    if (first->source == load->unit->number) {
        bool allowed = p->flags & PRED_DISCONTIGUOUS || m->loader->style_off & CHECK_DISCONTIGUOUS;
        return allowed ? NIL : clause_warning(m, "discontiguous", p, clause_place(m, first));
    }
    cell warning = clause_warning(m, "redefined", p, clause_place(m, first));
    for (clause *c = first; c; c = next_clause(c))
        erase_clause(m, c);
    return warning;
}

/* Returns a warning, or []. */
static cell store_clause(machine *m, load_frame *load, cell term)
{
    if (has_functor(term, FUNCTOR(dcg_arrow, 2)))
        term = translate_grammar_rule(m, term);
    predicate *p = predicate_of_clause(m, term);
    cell warning = p && p != load->latest ? change_predicate(m, load, p) : NIL;
    load->latest = add_source_clause(m, load->unit, m->source_module, term, load->line)->owner;
    return warning;
}

/* '$store_clause'(+Clause, -Warning): Warning is [] if there is none. */
static bool bi_store_clause(machine *m, cell *args)
{
    return unify(m, args[1], store_clause(m, need_load(m), args[0]));
}

/* Expansion hooks. */

static bool has_clauses(machine *m, const module *in, cell functor)
{
    predicate *p = find_predicate(m, in, functor);
    return p && (p->flags & PRED_IMPORTED ? definition_of(p) : p)->clause_count > 0;
}

static void push_hook(machine *m, cell_stack *found, const module *in, cell name)
{
    cell arities = NIL;
    for (int arity = 2; arity <= 4; arity += 2)
        if (has_clauses(m, in, MAKE_FUNCTOR(name, arity)))
            arities = make_pair(m, make_small_int(arity), arities);
    for (size_t i = 0; i < found->count; i++)
        if (arg_of(found->items[i], 0) == in->name)
            return;
    if (arities != NIL)
        stack_push(m, found, make_term(m, ATOM(minus), in->name, arities));
}

/* Module-Arities for each module that has clauses for a hook: from the source module up, and then
 * the libraries that those have imported. */
static cell modules_with_hook(machine *m, cell name)
{
    cell_stack found;
    stack_init(&found);
    for (const module *in = m->source_module; in; in = in->parent)
        push_hook(m, &found, in, name);
    for (const module *in = m->source_module; in; in = in->parent)
        for (size_t i = 0; i < in->expanders.count; i++)
            push_hook(m, &found, in->expanders.items[i], name);
    cell list = make_list(m, found.count, found.items, NIL);
    stack_free(m, &found);
    return list;
}

/* '$hook_modules'(+Name, -Modules) */
static bool bi_hook_modules(machine *m, cell *args)
{
    return unify(m, args[1], modules_with_hook(m, need_atom(m, args[0])));
}

/* Reading. */

typedef struct {
    load_frame *load;
    stream *stream;
    bool store;   /* plain clauses, rather than hand every term over */
    bool storing; /* so an exception spoils only the clause in hand */
    cell term_hook, goal_hook;
    bool expands_terms, expands_goals;
    cell event;
} reading;

static void look_for_hooks(machine *m, reading *r)
{
    r->expands_terms = modules_with_hook(m, r->term_hook) != NIL;
    r->expands_goals = modules_with_hook(m, r->goal_hook) != NIL;
}

/* The names of the variables that occur once and do not start with an underscore. */
static cell singleton_names(machine *m, cell singletons)
{
    cell list = NIL, *end = &list;
    if (m->loader->style_off & CHECK_SINGLETON)
        return NIL;
    for (; is_pair(singletons); singletons = arg_of(singletons, 1)) {
        cell name = arg_of(arg_of(singletons, 0), 0);
        if (atom_text(m, name)[0] != '_') {
            *end = make_pair(m, name, NIL);
            end = &pair_of(*end)[1];
        }
    }
    return list;
}

static bool is_plain_clause(const reading *r, cell term)
{
    if (!r->store || r->expands_terms || !is_callable(term))
        return false;
    switch (functor_of(term)) {
    case FUNCTOR(neck, 1):
    case FUNCTOR(query, 1):
    case FUNCTOR_LIST:
    case FUNCTOR(nil, 0):
        return false;
    case FUNCTOR(neck, 2):
    case FUNCTOR(dcg_arrow, 2):
    case FUNCTOR(rule_arrow, 2):
    case FUNCTOR(colon, 2):
        return !r->expands_goals;
    default:
        return true;
    }
}

/* Returns an event, or NO_TERM if the term is dealt with. */
static cell load_term(machine *m, reading *r)
{
    read_options options = {.want_variables = true};
    cell term = read_term(m, stream_source(r->stream), &options);
    if (term == NO_TERM || (term = deref(term)) == ATOM(end_of_file))
        return ATOM(end_of_file);
    r->load->line = options.line;
    cell singletons = singleton_names(m, options.singletons);
    if (singletons != NIL || !is_plain_clause(r, term))
        return make_term(m, intern(m, "term"), term, options.variable_names, singletons);

    r->storing = true;
    cell warning = store_clause(m, r->load, term);
    r->storing = false;
    cell name = functor_name(r->load->latest->functor);
    if (name == r->term_hook || name == r->goal_hook)
        look_for_hooks(m, r);
    return warning == NIL ? NO_TERM : make_term(m, intern(m, "warning"), warning);
}

static bool has_bytes(machine *m, source *in, ptrdiff_t count)
{
    while (in->end - in->next < count)
        if (!in->refill || !in->refill(m, in))
            return false;
    return true;
}

/* Steps up to the end of a script's #! line. */
static void skip_interpreter_line(machine *m, source *in)
{
    if (in->characters > 0 || !has_bytes(m, in, 2) || memcmp(in->next, "#!", 2) != 0)
        return;
    while (has_bytes(m, in, 1) && *in->next != '\n') {
        utf8_next(&in->next);
        in->characters++;
        in->column++;
    }
}

static void load_until_event(machine *m, void *data)
{
    reading *r = data;
    source *in = stream_source(r->stream);
    skip_interpreter_line(m, in);
    cell *top = m->H;
    int64_t prefetched = 0;
    for (size_t count = 1; (r->event = load_term(m, r)) == NO_TERM; count++) {
        m->H = top;
        if (in->characters >= prefetched)
            prefetched = prefetch_names(m, in);
        if (count % CLAUSES_BETWEEN_POLLS == 0)
            poll_interrupts(m);
    }
}

static bool is_syntax_error(machine *m, cell ball)
{
    return has_functor(ball, FUNCTOR(error, 2)) &&
           has_functor(arg_of(ball, 0), MAKE_FUNCTOR(intern(m, "syntax_error"), 1));
}

/* '$load_terms'(+Stream, +Store, -Event): reads up to the next event, which is
 * term(Term, VariableNames, Singletons), warning(Message), error(Ball) or end_of_file. An error
 * after which reading cannot go on is raised. */
static bool bi_load_terms(machine *m, cell *args)
{
    reading r = {.load = need_load(m),
                 .stream = need_text_input(m, args[0]),
                 .store = need_bool(m, args[1]),
                 .term_hook = intern(m, "term_expansion"),
                 .goal_hook = intern(m, "goal_expansion")};
    look_for_hooks(m, &r);
    source *in = stream_source(r.stream);
    cell own_name = in->name;
    in->name = r.load->file; /* for syntax errors */
    bool raised = !protect(m, load_until_event, &r);
    in->name = own_name;
    if (raised) {
        cell ball = deref(take_ball(m));
        if (!r.storing && !is_syntax_error(m, ball))
            raise_term(m, ball);
        r.event = make_term(m, ATOM(error), ball);
    }
    return unify(m, args[2], r.event);
}

/** style_check(+Change) is semidet.
 * Turns a warning off with -Name or on with +Name, until the end of the file; ?(Name) asks whether
 * it is on. The names are `singleton` and `discontiguous`. `no_effect`, `var_branches` and
 * `charset` are accepted, and are always off. */
static bool bi_style_check(machine *m, cell *args)
{
    cell change = need_nonvar(m, args[0]);
    if (!is_compound(change) || functor_arity(functor_of(change)) != 1)
        domain_error(m, "style_check", change);
    cell action = functor_name(functor_of(change)), name = need_atom(m, arg_of(change, 0));
    unsigned check = 0;
    if (is_named(m, name, "singleton"))
        check = CHECK_SINGLETON;
    else if (is_named(m, name, "discontiguous"))
        check = CHECK_DISCONTIGUOUS;
    else if (!is_named(m, name, "no_effect") && !is_named(m, name, "var_branches") &&
             !is_named(m, name, "charset"))
        domain_error(m, "style_name", name);

    if (action == ATOM(plus))
        m->loader->style_off &= ~check;
    else if (action == ATOM(minus))
        m->loader->style_off |= check;
    else if (is_named(m, action, "?"))
        return check & ~m->loader->style_off;
    else
        domain_error(m, "style_check", change);
    return true;
}

/** [:File|:Files] is det.
 * A list as a goal consults its files. */
static bool bi_consult_list(machine *m, cell *args)
{
    cell files = make_term(m, ATOM(colon), calling_module(m)->name, make_pair(m, args[0], args[1]));
    cell goal = make_term(m, intern(m, "consult"), files);
    return continue_with(m, make_term(m, ATOM(colon), ATOM(system), goal));
}

const builtin consult_builtins[] = {
    {"$begin_load", 2, bi_begin_load, 0},
    {"$end_load", 0, bi_end_load, 0},
    {"$loading", 1, bi_loading, 0},
    {"source_location", 2, bi_source_location, 0},
    {"$set_source_location", 2, bi_set_source_location, 0},
    {"$store_clause", 2, bi_store_clause, 0},
    {"$hook_modules", 2, bi_hook_modules, 0},
    {"$load_terms", 3, bi_load_terms, 0},
    {"style_check", 1, bi_style_check, 0},
    {".", 2, bi_consult_list, 0},
    {0},
};
