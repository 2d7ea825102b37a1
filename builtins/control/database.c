/* builtins/control/database.c: adding, reading and removing clauses, ISO 8.8 and 8.9. */
#include "wam/database/database.h"

#include "builtins/args.h"
#include "builtins/control/tables.h"
#include "wam/database/cursor.h"
#include "wam/database/iso.h"
#include "wam/database/match.h"
#include "wam/emulator/retry.h"

static bool add(machine *m, const cell *args, enum clause_origin origin)
{
    bool wants_reference = functor_arity(m->running->functor) == 2;
    if (wants_reference && !is_var(args[1]))
        uninstantiation_error(m, args[1]);
    clause *c = add_clause(m, calling_module(m), args[0], origin);
    return !wants_reference || unify(m, args[1], clause_reference(m, c));
}

/** asserta(:Clause) is det.
 * asserta(:Clause, -Reference) is det.
 * Adds Clause before the others of its predicate, which must be dynamic or new. */
static bool bi_asserta(machine *m, cell *args)
{
    return add(m, args, ASSERT_FIRST);
}

/** assertz(:Clause) is det.
 * assertz(:Clause, -Reference) is det.
 * assert(:Clause) is det.
 * assert(:Clause, -Reference) is det.
 * Adds Clause after the others of its predicate, which must be dynamic or new. Calls that are
 * already running do not see it. */
static bool bi_assertz(machine *m, cell *args)
{
    return add(m, args, ASSERT_LAST);
}

static const cell *head_args(cell head)
{
    return is_compound(head) ? args_of(head) : NULL;
}

static bool unify_clause(machine *m, const clause *c, cell head, cell body)
{
    if (!c->is_rule)
        return (body == ATOM(true) || unify(m, body, ATOM(true))) &&
               match_head(m, c, head_args(head));
    cell own_body = match_clause(m, c, head_args(head));
    return own_body != NO_TERM && unify(m, body, own_body);
}

/* Takes the qualifiers off a term. A module that does not exist is not made: it is null. */
static cell strip_known_module(machine *m, cell term, module **in)
{
    if (!has_functor(term, FUNCTOR(colon, 2)))
        return term;
    cell name = NO_TERM;
    term = strip_module_name(m, term, &name);
    if (name != NO_TERM)
        *in = find_module(m, name);
    return term;
}

/* The next clause for a built-in that walks them, with a choice point if there may be another.
 * `find` gives the predicate, or null, on the first call. */
static clause *next_candidate(machine *m, cell *args, module *in, cell head,
                              predicate *(*find)(machine *m, module *in, cell functor))
{
    cell *state = args + functor_arity(m->running->functor);
    clause_cursor cursor;
    if (state[CURSOR_OWNER] != make_small_int(0)) {
        cursor_restore(&cursor, state, head_args(head));
    } else {
        predicate *p = find(m, in, functor_of(head));
        if (!p)
            return NULL;
        if (UNLIKELY(p->flags & PRED_WATCHED) && m->hooks.inspected)
            m->hooks.inspected(m, p);
        cursor_open(m, &cursor, p, head_args(head));
    }
    clause *c = cursor_next(&cursor);
    if (cursor_has_more(&cursor)) {
        cursor_save(&cursor, state);
        retry_later(m);
        cursor_note_saved(m, &cursor, m->B->args + (state - args));
    }
    return c;
}

static predicate *visible_predicate(machine *m, module *in, cell functor)
{
    predicate *p = resolve_predicate(m, in ? in : m->user, functor, true);
    return p && !p->builtin ? p : NULL;
}

static predicate *changeable_predicate(machine *m, module *in, cell functor)
{
    return in ? modifiable_predicate(m, in, functor) : NULL;
}

static predicate *readable_predicate(machine *m, module *in, cell functor)
{
    in = in ? in : m->user;
    predicate *p = resolve_predicate(m, in, functor, !m->flags.iso);
    if (p && p->flags & PRED_DYNAMIC)
        return p;
    bool is_private = p && (p->builtin || (m->flags.iso && !calling_module(m)->library));
    if (is_private || (is_iso_predicate(m, functor) && !is_redefined(m, in, functor)))
        permission_error(m, "access", "private_procedure", make_indicator(m, functor));
    return p;
}

static bool read_referenced(machine *m, const clause *c, cell head, cell body)
{
    cell own_head, own_body;
    load_clause(m, c, &own_head, &own_body);
    if (is_var(head) && c->owner->module != calling_module(m))
        own_head = make_term(m, ATOM(colon), c->owner->module->name, own_head);
    if (has_functor(head, FUNCTOR(colon, 2)))
        own_head = make_term(m, ATOM(colon), c->owner->module->name, own_head);
    return unify(m, head, own_head) && unify(m, body, own_body);
}

/** clause(:Head, ?Body) is nondet.
 * clause(:Head, ?Body, ?Reference) is nondet.
 * Head :- Body is a clause, with Body true for a fact. With --iso, only dynamic predicates can be
 * read. */
static bool bi_clause(machine *m, cell *args)
{
    bool has_reference = functor_arity(m->running->functor) == 3;
    if (has_reference && !is_var(args[2])) {
        const clause *c = referenced_clause(m, args[2]);
        return c && read_referenced(m, c, args[0], args[1]);
    }
    module *in = calling_module(m);
    cell head = need_callable(m, strip_known_module(m, args[0], &in));
    if (!is_var(args[1]) && !is_callable(args[1]))
        type_error(m, "callable", args[1]);
    clause *c = next_candidate(m, args, in, head, readable_predicate);
    return c && unify_clause(m, c, head, args[1]) &&
           (!has_reference || unify(m, args[2], clause_reference(m, c)));
}

/* clause/2 for the tracer and listing/1, which read static code under --iso too. */
static bool bi_any_clause(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell head = need_callable(m, strip_known_module(m, args[0], &in));
    const clause *c = next_candidate(m, args, in, head, visible_predicate);
    return c && unify_clause(m, c, head, args[1]);
}

/** retract(:Clause) is nondet.
 * Removes the first clause that unifies with Clause, and on backtracking the next. */
static bool bi_retract(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell head = strip_known_module(m, args[0], &in), body = ATOM(true);
    if (has_functor(head, FUNCTOR(neck, 2))) {
        body = arg_of(head, 1);
        head = strip_known_module(m, arg_of(head, 0), &in);
    }
    clause *c = next_candidate(m, args, in, need_callable(m, head), changeable_predicate);
    if (!c || !unify_clause(m, c, head, body))
        return false;
    erase_clause(m, c);
    return true;
}

/** retractall(:Head) is det.
 * Removes every clause whose head unifies with Head. An unknown predicate becomes dynamic. */
static bool bi_retractall(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell head = need_callable(m, strip_module(m, args[0], &in)), *H = m->H;
    predicate *p = modifiable_predicate(m, in, functor_of(head));
    clause_cursor cursor;
    cursor_open(m, &cursor, p ? p : dynamic_predicate(m, in, functor_of(head)), head_args(head));
    for (clause *c; (c = cursor_next(&cursor)); m->H = H) {
        trial t = trial_begin(m);
        bool matches = match_head(m, c, head_args(head));
        trial_undo(m, t);
        if (matches)
            erase_clause(m, c);
    }
    return true;
}

/** abolish(:Indicator) is det.
 * abolish(:Name, +Arity) is det.
 * Removes a predicate altogether. One that is imported only stops being so. With --iso, only a
 * dynamic one may be removed. */
static bool bi_abolish(machine *m, cell *args)
{
    module *in = calling_module(m);
    bool in_two = functor_arity(m->running->functor) == 2;
    cell indicator =
        in_two ? make_term(m, ATOM(slash), strip_module(m, args[0], &in), args[1]) : args[0];
    cell functor = need_indicator(m, indicator, &in);
    predicate *p = find_predicate(m, in, functor);
    bool is_own = p && p->flags & PRED_DEFINED && !is_built_in_module(m, in);
    if (!is_own || m->flags.iso)
        modifiable_predicate(m, in, functor); /* for its errors */
    if (p && !is_built_in_module(m, definition_of(p)->module))
        undefine_predicate(m, p);
    return true;
}

/** erase(+Reference) is semidet.
 * Removes the clause or the record that Reference stands for. Fails if it has gone already. */
static bool bi_erase(machine *m, cell *args)
{
    clause *c = referenced_clause(m, args[0]);
    if (!c)
        return false;
    if (!(c->owner->flags & PRED_DYNAMIC) && is_built_in_module(m, c->owner->module))
        permission_error(m, "modify", "static_procedure", predicate_indicator(m, c->owner));
    erase_clause(m, c);
    return true;
}

/* Counting goes on from the clause that was counted last, so a loop over the numbers is linear. */
static clause *start_counting(const machine *m, const predicate *p, size_t *number)
{
    const counted_clause *last = &m->database->last_counted;
    bool goes_on = last->owner == p && last->generation >= p->changed && last->number <= *number;
    *number = goes_on ? last->number : 1;
    return goes_on ? last->clause : first_clause(p);
}

/* '$nth_clause'(:Head, +Number, -Reference) */
static bool bi_nth_clause(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell head = need_callable(m, strip_known_module(m, args[0], &in));
    int64_t wanted = need_int(m, args[1]);
    const predicate *p = visible_predicate(m, in, functor_of(head));
    if (!p || wanted < 1 || wanted > p->clause_count)
        return false;
    size_t number = (size_t)wanted;
    clause *c = start_counting(m, p, &number);
    for (; number < (size_t)wanted; number++)
        c = next_clause(c);
    m->database->last_counted = (counted_clause){p, c, number, m->generation};
    return unify(m, args[2], clause_reference(m, c));
}

/* '$clause_number'(+Reference, -Module:Head, -Number), where Head has only variables. */
static bool bi_clause_number(machine *m, cell *args)
{
    clause *wanted = referenced_clause(m, args[0]);
    if (!wanted)
        return false;
    const predicate *p = wanted->owner;
    size_t number = SIZE_MAX, arity = functor_arity(p->functor);
    const clause *c = start_counting(m, p, &number);
    if (clause_rank(&c->node) > clause_rank(&wanted->node)) {
        c = first_clause(p);
        number = 1;
    }
    for (; c != wanted; number++)
        c = next_clause(c);
    m->database->last_counted = (counted_clause){p, wanted, number, m->generation};
    cell head = arity > 0 ? make_unfilled(m, p->functor) : functor_name(p->functor);
    for (size_t i = 0; i < arity; i++)
        args_of(head)[i] = make_var(m);
    return unify(m, args[1], make_term(m, ATOM(colon), p->module->name, head)) &&
           unify(m, args[2], make_small_int((int64_t)number));
}

const builtin database_builtins[] = {
    {"asserta", 1, bi_asserta, 0},
    {"asserta", 2, bi_asserta, 0},
    {"assertz", 1, bi_assertz, 0},
    {"assertz", 2, bi_assertz, 0},
    {"assert", 1, bi_assertz, 0},
    {"assert", 2, bi_assertz, 0},
    {"clause", 2, bi_clause, BUILTIN_WALKS_CLAUSES},
    {"clause", 3, bi_clause, BUILTIN_WALKS_CLAUSES},
    {"$clause", 2, bi_any_clause, BUILTIN_WALKS_CLAUSES},
    {"retract", 1, bi_retract, BUILTIN_WALKS_CLAUSES},
    {"retractall", 1, bi_retractall, 0},
    {"abolish", 1, bi_abolish, 0},
    {"abolish", 2, bi_abolish, 0},
    {"erase", 1, bi_erase, 0},
    {"$nth_clause", 3, bi_nth_clause, 0},
    {"$clause_number", 3, bi_clause_number, 0},
    {0},
};
