/* builtins/loader/sources.c: which source each clause and declaration came from. */
#include "builtins/loader/loader.h"

static source_unit **unit_bucket(const machine *m, cell name)
{
    return &m->loader->unit_buckets[index_of(name) % UNIT_BUCKET_COUNT];
}

source_unit *find_unit(const machine *m, cell name, const library_file *library)
{
    source_unit *unit = *unit_bucket(m, name);
    while (unit && (unit->name != name || unit->library != library))
        unit = unit->same_bucket;
    return unit;
}

source_unit *get_unit(machine *m, cell name, const library_file *library)
{
    source_unit *unit = find_unit(m, name, library);
    if (unit)
        return unit;
    struct loader *loader = m->loader;
    MAKE_ROOM(m, &loader->units);
    unit = allocate_zeroed(m, sizeof *unit);
    loader->units.items[loader->units.count++] = unit;
    unit->number = (uint32_t)loader->units.count;
    unit->name = make_permanent(m, name);
    unit->library = library;
    unit->same_bucket = *unit_bucket(m, name);
    return *unit_bucket(m, name) = unit;
}

void set_unit_module(source_unit *unit, module *declared)
{
    if (unit->module)
        unit->module->unit = NULL;
    unit->module = declared;
    if (declared)
        declared->unit = unit;
}

load_frame *current_load(const machine *m)
{
    size_t depth = m->loader->loads.count;
    return depth > 0 ? &m->loader->loads.items[depth - 1] : NULL;
}

load_frame *need_load(machine *m)
{
    load_frame *load = current_load(m);
    if (!load)
        existence_error(m, "load_context", intern(m, "source"));
    return load;
}

void mark_file(machine *m, source_unit *unit, cell file)
{
    size_t count = unit->marks.count;
    if (file == (count > 0 ? unit->marks.items[count - 1].file : unit->name))
        return;
    MAKE_ROOM(m, &unit->marks);
    unit->marks.items[unit->marks.count++] = (file_mark){m->generation, file};
}

cell clause_file(const machine *m, const clause *c)
{
    const source_unit *unit = c->source ? m->loader->units.items[c->source - 1] : NULL;
    if (!unit || unit->library)
        return NO_TERM;
    cell file = unit->name;
    for (size_t i = 0; i < unit->marks.count && unit->marks.items[i].generation < c->born; i++)
        file = unit->marks.items[i].file;
    return file;
}

void protect_library_predicate(machine *m, const predicate *p)
{
    if (p && p->module->library && p->flags & PRED_DEFINED &&
        !(p->flags & (PRED_DYNAMIC | PRED_MULTIFILE)))
        permission_error(m, "modify", "static_procedure", predicate_indicator(m, p));
}

void add_contribution(machine *m, source_unit *unit, predicate *p, uint32_t declared)
{
    size_t count = unit->contributions.count;
    make_permanent(m, p->functor);
    if (count > 0 && unit->contributions.items[count - 1].predicate == p) {
        unit->contributions.items[count - 1].declared |= declared;
        return;
    }
    MAKE_ROOM(m, &unit->contributions);
    unit->contributions.items[unit->contributions.count++] = (contribution){p, declared};
}

static bool follows_own_clause(const clause *c)
{
    const chain_node *previous = c->node.previous;
    return previous && previous->clause->source == c->source &&
           previous->clause->died == STILL_ALIVE;
}

clause *add_source_clause(machine *m, source_unit *unit, module *in, cell term, int64_t line)
{
    MAKE_ROOM(m, &unit->contributions); /* so that nothing can fail once the clause is in */
    clause *c = add_clause(m, in, term, CONSULT);
    c->source = unit->number;
    c->line = (uint32_t)line;
    if (!follows_own_clause(c))
        add_contribution(m, unit, c->owner, 0);
    return c;
}

static bool is_declared_by_another(const machine *m, const source_unit *unit, const predicate *p)
{
    for (size_t i = 0; i < m->loader->units.count; i++) {
        const source_unit *other = m->loader->units.items[i];
        for (size_t j = 0; other != unit && j < other->contributions.count; j++)
            if (other->contributions.items[j].predicate == p &&
                other->contributions.items[j].declared)
                return true;
    }
    return false;
}

static bool is_left_unsupported(const machine *m, const source_unit *unit, contribution c)
{
    const predicate *p = c.predicate;
    if (p->clause_count > 0 || p->target || p->builtin)
        return false;
    if (p->flags & PRED_DYNAMIC && !(c.declared & PRED_DYNAMIC))
        return false;
    if (p->flags & PRED_TABLED && !(c.declared & PRED_TABLED))
        return false;
    return !(p->flags & (PRED_DYNAMIC | PRED_MULTIFILE)) || !is_declared_by_another(m, unit, p);
}

void unload_unit(machine *m, source_unit *unit)
{
    set_unit_module(unit, NULL);
    for (size_t i = 0; i < unit->contributions.count; i++) {
        contribution next = unit->contributions.items[i];
        for (clause *c = first_clause(next.predicate); c; c = next_clause(c))
            if (c->source == unit->number)
                erase_clause(m, c);
        if (is_left_unsupported(m, unit, next))
            undefine_predicate(m, next.predicate);
    }
    unit->contributions.count = unit->marks.count = unit->clause_count = 0;
}

void add_note(machine *m, source_unit *unit, cell fact)
{
    make_dynamic(m, define_predicate(m, m->system, functor_of(fact)));
    if (unit)
        add_source_clause(m, unit, m->system, fact, 0);
    else
        add_clause(m, m->system, fact, ASSERT_LAST);
}

predicate *find_notes(machine *m, const char *name, size_t arity)
{
    return find_predicate(m, m->system, MAKE_FUNCTOR(intern(m, name), arity));
}

/* '$note'(+Fact): calls a note. There may never have been one of its kind. */
static bool bi_note(machine *m, cell *args)
{
    const predicate *p = find_predicate(m, m->system, functor_of(need_callable(m, args[0])));
    return p && p->flags & PRED_DYNAMIC && continue_in_system(m, args[0]);
}

/* '$add_note'(+Fact): the note belongs to the source that is being consulted, if any. */
static bool bi_add_note(machine *m, cell *args)
{
    const load_frame *load = current_load(m);
    cell fact = need_callable(m, args[0]);
    if (atom_text(m, functor_of(fact))[0] != '$')
        domain_error(m, "note", fact);
    add_note(m, load ? load->unit : NULL, fact);
    return true;
}

/* '$unload_source'(+Name) */
static bool bi_unload_source(machine *m, cell *args)
{
    source_unit *unit = find_unit(m, need_atom(m, args[0]), NULL);
    if (!unit)
        return true;
    for (predicate *p = unit->module ? unit->module->predicates : NULL; p; p = p->next_in_module)
        p->flags &= ~(uint32_t)PRED_EXPORTED;
    unload_unit(m, unit);
    return true;
}

/* '$source_predicates'(+Name, -Indicators): those that the source touched, in order, perhaps with
 * repeats. */
static bool bi_source_predicates(machine *m, cell *args)
{
    const source_unit *unit = find_unit(m, need_atom(m, args[0]), NULL);
    cell list = NIL;
    for (size_t i = unit ? unit->contributions.count : 0; i-- > 0;) {
        const predicate *p = unit->contributions.items[i].predicate;
        if (p->module != m->system || atom_text(m, p->functor)[0] != '$')
            list = make_pair(m, qualified_indicator(m, p), list);
    }
    return unify(m, args[1], list);
}

/* '$source_touched'(+Name, +Module, +Indicator): it is among those. */
static bool bi_source_touched(machine *m, cell *args)
{
    const source_unit *unit = find_unit(m, need_atom(m, args[0]), NULL);
    module *in = find_module(m, need_atom(m, args[1]));
    cell functor = need_indicator(m, args[2], &in);
    const predicate *p = in ? existing_predicate(in, functor) : NULL;
    for (size_t i = 0; unit && p && i < unit->contributions.count; i++)
        if (unit->contributions.items[i].predicate == p)
            return true;
    return false;
}

/* '$load_count'(+Name, -Count) */
static bool bi_load_count(machine *m, cell *args)
{
    const source_unit *unit = find_unit(m, need_atom(m, args[0]), NULL);
    return unify(m, args[1], make_small_int(unit ? unit->load_count : 0));
}

/* '$source_clause_count'(+Name, -Count) */
static bool bi_source_clause_count(machine *m, cell *args)
{
    const source_unit *unit = find_unit(m, need_atom(m, args[0]), NULL);
    return unify(m, args[1], make_unsigned(m, unit ? unit->clause_count : 0));
}

const builtin source_builtins[] = {
    {"$source_clause_count", 2, bi_source_clause_count, 0},
    {"$load_count", 2, bi_load_count, 0},
    {"$note", 1, bi_note, 0},
    {"$add_note", 1, bi_add_note, 0},
    {"$unload_source", 1, bi_unload_source, 0},
    {"$source_predicates", 2, bi_source_predicates, 0},
    {"$source_touched", 3, bi_source_touched, 0},
    {0},
};
