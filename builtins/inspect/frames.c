/* builtins/inspect/frames.c: making frames, and working out those that last calls have removed. */
#include "builtins/inspect/frames.h"

#include "builtins/loader/loader.h"
#include "wam/code/block.h"

enum { MAX_EXPLORED = 64, MAX_DEDUCED = 8 };

static cell place_of_clause(machine *m, const predicate *p, const clause *c)
{
    if (p->builtin)
        return intern(m, "library");
    if (!(p->flags & PRED_DEFINED) && !c)
        return intern(m, "internal");
    if (is_built_in_module(m, p->module) && (!c || clause_file(m, c) == NO_TERM))
        return intern(m, p->flags & PRED_EXPORTED ? "library" : "internal");
    if (!c && p->clause_count == 1)
        c = first_clause(p);
    cell file = c ? clause_file(m, c) : NO_TERM;
    return file ? make_term(m, ATOM(colon), file, make_small_int(c->line)) : intern(m, "unknown");
}

cell make_frame(machine *m, const predicate *p, const clause *c, size_t count)
{
    cell name = make_term(m, ATOM(colon), p->module->name, make_indicator(m, p->functor));
    return make_term(m, intern(m, "frame"), name, place_of_clause(m, p, c),
                     make_unsigned(m, count));
}

/* The last calls in a predicate's compiled clauses. One that was never compiled has never run. */
typedef struct {
    const clause *clause;
    instruction_reader reader;
} last_calls;

static last_calls last_calls_from(const clause *c)
{
    return (last_calls){c, c && c->code ? read_block(c->code) : (instruction_reader){0}};
}

static last_calls last_calls_of(const predicate *p)
{
    return last_calls_from(is_fact_table(p) ? NULL : first_clause(p));
}

static predicate *next_last_call(last_calls *rest)
{
    for (; rest->clause; *rest = last_calls_from(next_clause(rest->clause))) {
        enum opcode op;
        for (const struct insn_execute *i; (i = next_instruction(&rest->reader, &op));)
            if (op == OP_execute || op == OP_execute_on_list)
                return definition_of(i->a.predicate);
    }
    return NULL;
}

static bool is_among(const predicate *p, const predicate *const *seen, size_t count)
{
    while (count > 0 && seen[count - 1] != p)
        count--;
    return count > 0;
}

/* Whether last calls may lead from `start` to `goal` without going through `avoided`. */
static bool may_lead_to(const predicate *start, const predicate *goal, const predicate *avoided)
{
    const predicate *seen[MAX_EXPLORED] = {avoided, start};
    for (size_t next = 1, count = 2; next < count; next++) {
        const predicate *p = seen[next];
        if (p == goal || p->meta_args || (p->builtin && !p->builtin->function))
            return true;
        last_calls rest = last_calls_of(p);
        for (const predicate *callee; (callee = next_last_call(&rest));) {
            if (is_among(callee, seen, count))
                continue;
            if (count == MAX_EXPLORED)
                return true;
            seen[count++] = callee;
        }
    }
    return false;
}

/* Finds the one clause through which `p` can have been left on the way to `goal`, and the one
 * predicate that came next. Either is null if there are several, or none. */
static const predicate *only_way(const predicate *p, const predicate *goal, const clause **through)
{
    const predicate *only = NULL;
    last_calls rest = last_calls_of(p);
    size_t ways = 0;
    *through = NULL;
    for (const predicate *callee; (callee = next_last_call(&rest));) {
        if (callee == p || !may_lead_to(callee, goal, p))
            continue;
        *through = ways == 0 || *through == rest.clause ? rest.clause : NULL;
        only = ways++ == 0 || only == callee ? callee : NULL;
        if (!only && !*through)
            break;
    }
    return only;
}

/* The one clause of the program whose last goal is `p`, or null. */
static const clause *only_last_caller(machine *m, const predicate *p)
{
    const clause *only = NULL;
    for (const module *in = first_module(m); in; in = in->next) {
        for (const predicate *caller = in->predicates; caller; caller = caller->next_in_module) {
            last_calls rest = last_calls_of(caller);
            for (const predicate *callee; (callee = next_last_call(&rest));) {
                if (callee == p && only && only != rest.clause)
                    return NULL;
                only = callee == p ? rest.clause : only;
            }
        }
    }
    return only;
}

cell push_frames(machine *m, cell frames, const site *outer, const site *inner, size_t count)
{
    const predicate *p = outer && outer->callee ? definition_of(outer->callee) : NULL;
    const predicate *goal = inner->predicate;
    const clause *through = NULL;
    for (size_t steps = 0; p && p != goal && steps < MAX_DEDUCED; steps++) {
        const predicate *next = only_way(p, goal, &through);
        frames = make_pair(m, make_frame(m, p, through, 1), frames);
        p = is_built_in_module(m, p->module) ? NULL : next;
    }
    if (!goal)
        return frames;
    if (!p && !(goal->flags & PRED_DEFINED) && (through = only_last_caller(m, goal)))
        frames = make_pair(m, make_frame(m, through->owner, through, 1), frames);
    return make_pair(m, make_frame(m, goal, inner->clause, count), frames);
}
