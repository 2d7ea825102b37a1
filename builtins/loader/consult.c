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
#include "wam/terms/interrupts.h"

enum { CLAUSES_BETWEEN_POLLS = 1024 };

/* Storing a clause. */

/* The module's record, if it has one, of the predicate that a clause is for. A hook is declared. */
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
    if (!is_callable(term))
        return NULL;
    predicate *p = find_predicate(m, in, functor_of(term));
    if (p && p == current_load(m)->latest)
        return p;
    if (is_named(m, in->name, "prolog")) /* all of this module's predicates are hooks */
        define_predicate(m, in, functor_of(term))->flags |= PRED_MULTIFILE;
    else
        declare_if_hook(m, in, functor_of(term));
    return find_predicate(m, in, functor_of(term));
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
            imported->flags & PRED_MULTIFILE ||
            flag_value(m, intern(m, "warn_override_implicit_import")) == ATOM(false))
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

/* The place of the first `$` among the goals of a body, or null. */
static cell *find_guard(const machine *m, cell *body)
{
    for (size_t left = (size_t)(m->H - heap_base(m)); left > 0; left--) { /* it may be cyclic */
        if (!has_functor(deref(*body), FUNCTOR(comma, 2)))
            return is_named(m, deref(*body), "$") ? body : NULL;
        if (is_named(m, arg_of(deref(*body), 0), "$"))
            return body;
        body = &args_of(deref(*body))[1];
    }
    return NULL;
}

/* Head :- First, $, Rest   becomes   Head :- First, !, '$det_guard'(Rest). */
static cell translate_guards(machine *m, cell rule)
{
    if (m->flags.iso || !find_guard(m, &args_of(rule)[1]) ||
        resolve_predicate(m, m->source_module, MAKE_FUNCTOR(intern(m, "$"), 0), false))
        return rule;
    if (!is_acyclic(m, rule))
        representation_error(m, "acyclic_term");
    rule = deref(copy_term(m, rule, COPY_PLAIN));
    for (cell *place = &args_of(rule)[1]; (place = find_guard(m, place));) {
        cell rest = is_atom(deref(*place)) ? ATOM(true) : arg_of(deref(*place), 1);
        cell checked = make_term(m, intern(m, "$det_guard"), rest);
        *place = make_term(m, ATOM(comma), ATOM(cut), checked);
        place = args_of(checked);
    }
    return rule;
}

/* Returns a warning, or []. */
static cell store_clause(machine *m, load_frame *load, cell term)
{
    bool is_grammar_rule = has_functor(term, FUNCTOR(dcg_arrow, 2));
    if (is_grammar_rule)
        term = translate_grammar_rule(m, term);
    if (has_functor(term, FUNCTOR(neck, 2)) || has_functor(term, FUNCTOR(rule_arrow, 2)))
        term = translate_guards(m, term);
    predicate *p = predicate_of_clause(m, term);
    cell warning = p && p != load->latest ? change_predicate(m, load, p) : NIL;
    mark_file(m, load->unit, load->file);
    load->latest = add_source_clause(m, load->unit, m->source_module, term, load->line)->owner;
    load->unit->clause_count++;
    if (is_grammar_rule)
        load->latest->flags |= PRED_NON_TERMINAL;
    return warning;
}

/* '$store_clause'(+Clause, -Warning): Warning is [] if there is none. */
static bool bi_store_clause(machine *m, cell *args)
{
    return unify(m, args[1], store_clause(m, need_load(m), args[0]));
}

/* '$store_aside'(+Clause): as a helper, which does not part the clauses around it. */
static bool bi_store_aside(machine *m, cell *args)
{
    load_frame *load = need_load(m);
    predicate *latest = load->latest;
    store_clause(m, load, args[0]);
    load->latest = latest;
    return true;
}

/* '$mark_non_terminal': the latest clause was a grammar rule before it was expanded. */
static bool bi_mark_non_terminal(machine *m, cell *args)
{
    predicate *latest = need_load(m)->latest;
    if (latest)
        latest->flags |= PRED_NON_TERMINAL;
    return true;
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
        return !r->expands_goals;
    case FUNCTOR(colon, 2):
        return !r->expands_goals && is_atom(arg_of(term, 0));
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
    r->load->column = options.column;
    r->load->characters = options.characters;
    cell singletons = singleton_names(m, options.singletons);
    if (singletons != NIL || options.has_dot_calls || !is_plain_clause(r, term))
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

/** [:File|:Files] is det.
 * A list as a goal consults its files. */
static bool bi_consult_list(machine *m, cell *args)
{
    cell files = make_term(m, ATOM(colon), calling_module(m)->name, make_pair(m, args[0], args[1]));
    return continue_in_system(m, make_term(m, intern(m, "consult"), files));
}

const builtin consult_builtins[] = {
    {"$store_clause", 2, bi_store_clause, 0},
    {"$store_aside", 1, bi_store_aside, 0},
    {"$mark_non_terminal", 0, bi_mark_non_terminal, 0},
    {"$load_terms", 3, bi_load_terms, 0},
    {".", 2, bi_consult_list, 0},
    {0},
};
