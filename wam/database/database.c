/* wam/database/database.c: adding and erasing clauses. */
#include "wam/database/database.h"

#include "wam/code/block.h"
#include "wam/database/body.h"
#include "wam/database/cursor.h"
#include "wam/database/index.h"
#include "wam/memory/allocate.h"
#include "wam/memory/pool.h"
#include "wam/objects/object.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

static size_t clause_bytes(size_t cells)
{
    return sizeof(clause) + sizeof(record) + cells * sizeof(cell);
}

static void note_change(machine *m, predicate *p)
{
    p->changed = ++m->generation;
    p->quiet_calls = 0;
    if (p->flags & PRED_DYNAMIC ? p->body != p->body_stub.start : !p->builtin)
        retire_selection(m, p);
}

static void report_change(machine *m, predicate *p)
{
    if (UNLIKELY(p->flags & PRED_WATCHED) && m->hooks.changed)
        m->hooks.changed(m, p);
}

/* Adding */

typedef struct {
    cell head, body; /* the body is NO_TERM for a fact */
    module *head_module, *body_module;
    bool single_sided;
} clause_parts;

/* Head, Guard => Body is kept as Head :- Guard, !, Body, and its predicate is flagged. */
static void split_rule(machine *m, clause_parts *parts)
{
    parts->single_sided = true;
    parts->body = make_term(m, ATOM(comma), ATOM(cut), parts->body);
    if (has_functor(parts->head, FUNCTOR(comma, 2))) {
        parts->body = make_term(m, ATOM(comma), arg_of(parts->head, 1), parts->body);
        parts->head = arg_of(parts->head, 0);
    }
}

static clause_parts split_clause(machine *m, module *in, cell term)
{
    term = strip_module(m, term, &in);
    clause_parts parts = {term, NO_TERM, in, in, false};
    if (has_functor(term, FUNCTOR(neck, 2)) || has_functor(term, FUNCTOR(rule_arrow, 2))) {
        parts.head = arg_of(term, 0);
        parts.body = arg_of(term, 1) == ATOM(true) ? NO_TERM : arg_of(term, 1);
        if (*struct_of(term) == FUNCTOR(rule_arrow, 2)) {
            parts.body = arg_of(term, 1);
            split_rule(m, &parts);
        }
        parts.head = strip_module(m, parts.head, &parts.head_module);
    }
    if (is_var(parts.head))
        instantiation_error(m);
    if (!is_callable(parts.head))
        type_error(m, "callable", parts.head);
    if (functor_arity(functor_of(parts.head)) == 0)
        parts.head = functor_name(functor_of(parts.head)); /* f() is stored as f */
    return parts;
}

static cell stored_term(machine *m, const clause_parts *parts)
{
    if (parts->body == NO_TERM && !has_functor(parts->head, FUNCTOR(neck, 2)))
        return parts->head;
    cell body = parts->body == NO_TERM ? ATOM(true) : convert_body(m, parts->body);
    if (body == NO_TERM)
        type_error(m, "callable", parts->body);
    if (parts->body_module != parts->head_module)
        body = make_term(m, ATOM(colon), parts->body_module->name, body);
    return make_term(m, ATOM(neck), parts->head, body);
}

static predicate *assertable_predicate(machine *m, module *in, cell functor)
{
    predicate *p = find_predicate(m, in, functor);
    if (LIKELY(p && definition_of(p)->flags & PRED_DYNAMIC))
        return definition_of(p);
    predicate *visible = resolve_predicate(m, in, functor, false);
    if (visible && visible->flags & PRED_DYNAMIC && is_built_in_module(m, visible->module))
        return visible;
    if (p && p->flags & PRED_TABLED && p->clause_count == 0)
        return NULL; /* table/1 has not said whether it is static */
    bool is_static = p && (p->flags & PRED_DEFINED ||
                           (p->flags & PRED_IMPORTED && !definition_of(p)->module->library));
    if (is_static || is_protected(m, in, functor))
        permission_error(m, "modify", "static_procedure",
                         p ? predicate_indicator(m, p) : make_indicator(m, functor));
    return NULL;
}

/* The tests of a unit are part of the file around them, and may clear its predicates. */
predicate *modifiable_predicate(machine *m, module *in, cell functor)
{
    predicate *p = assertable_predicate(m, in, functor);
    if (p || !in->test_unit)
        return p;
    p = resolve_predicate(m, in, functor, false);
    return p && p->flags & PRED_DYNAMIC ? p : NULL;
}

predicate *dynamic_predicate(machine *m, module *in, cell functor)
{
    predicate *p = assertable_predicate(m, in, functor);
    if (!p) {
        p = define_predicate(m, in, functor);
        make_dynamic(m, p);
    }
    return p;
}

clause *insert_clause(machine *m, predicate *p, cell term, enum clause_origin origin)
{
    size_t size = image_prepare(m, term, COPY_PLAIN);
    clause *c = pool_take(m, clause_bytes(size));
    *c = (clause){.node.clause = c,
                  .born = m->generation + 1,
                  .died = STILL_ALIVE,
                  .owner = p,
                  .is_rule = has_functor(term, FUNCTOR(neck, 2)),
                  .at_front = origin == ASSERT_FIRST};
    clause_record(c)->size = size;
    image_store(m, size, clause_record(c)->cells, 0);
    if (!link_clause(m, c)) {
        pool_give(m, c, clause_bytes(size));
        memory_error(m);
    }
    retain_handles(m, clause_record(c));
    p->clause_count++;
    m->database->alive++;
    m->database->bytes += clause_bytes(size);
    note_change(m, p);
    report_change(m, p);
    return c;
}

clause *add_clause(machine *m, module *in, cell term, enum clause_origin origin)
{
    clause_parts parts = split_clause(m, in, term);
    term = stored_term(m, &parts);
    cell functor = functor_of(parts.head);
    predicate *p = origin == CONSULT ? define_predicate(m, parts.head_module, functor)
                                     : dynamic_predicate(m, parts.head_module, functor);
    if (UNLIKELY(parts.single_sided != !!(p->flags & PRED_SINGLE_SIDED))) {
        if (p->clause_count > 0)
            permission_error(m, "define", "procedure", predicate_indicator(m, p));
        p->flags ^= PRED_SINGLE_SIDED;
    }
    return insert_clause(m, p, term, origin);
}

/* Erasing */

void erase_clause(machine *m, clause *c)
{
    database *db = m->database;
    if (c->died != STILL_ALIVE)
        return;
    MAKE_ROOM(m, &db->erased);
    db->erased.items[db->erased.count++] = c;
    db->alive--;
    c->owner->clause_count--;
    note_change(m, c->owner);
    c->died = m->generation;
    if (!may_be_visited(m, c))
        unlink_clause(m, c); /* or each call would step over it until it is reclaimed */
    add_waste(m, clause_bytes(clause_record(c)->size));
    report_change(m, c->owner);
}

void free_clause(machine *m, clause *c)
{
    forget_reference(m, c);
    if (m->objects)
        release_handles(m, clause_record(c));
    free_code(m, c->code);
    m->database->bytes -= clause_bytes(clause_record(c)->size);
    m->database->freed++;
    pool_give(m, c, clause_bytes(clause_record(c)->size));
}

void free_clauses(machine *m, predicate *p)
{
    while (p->clauses.last) {
        clause *c = p->clauses.last->clause;
        unlink_clause(m, c);
        free_clause(m, c);
    }
    free_indexes(p);
    free_code(m, p->selection);
}

clause_statistics clause_stats(const machine *m)
{
    const database *db = m->database;
    return (clause_statistics){db->alive, db->erased.count, db->bytes, db->freed};
}

void visit_clause_images(machine *m, image_visitor *visit, void *data)
{
    for (size_t i = 0; i < m->database->erased.count; i++) {
        const clause *c = m->database->erased.items[i];
        if (c->unlinked)
            visit(clause_record(c)->cells, clause_record(c)->size, data);
    }
    for (const module *in = first_module(m); in; in = in->next)
        for (const predicate *p = in->predicates; p; p = p->next_in_module)
            for (const chain_node *node = p->clauses.last; node; node = node->previous)
                visit(clause_record(node->clause)->cells, clause_record(node->clause)->size, data);
}
