/* wam/database/predicate.c: finding, linking and defining predicates, and keeping their entry
 * points. */
#include "wam/database/predicate.h"

#include <stdlib.h>

#include "wam/atoms/atom.h"
#include "wam/code/block.h"
#include "wam/code/routines.h"
#include "wam/database/database.h"
#include "wam/database/iso.h"
#include "wam/memory/allocate.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

static enum opcode builtin_opcode(const builtin *row)
{
    if (row->flags & BUILTIN_CALL)
        return OP_meta_call;
    if (row->flags & BUILTIN_JUMPS)
        return OP_jump_builtin;
    return row->flags & BUILTIN_CATCH ? OP_catch : OP_call_builtin;
}

/* Built-ins and meta-predicates need to know their caller's module, so each link to one has an
 * instruction of its own. */
static void choose_entry(machine *m, predicate *p)
{
    if (p->native)
        m->hooks.discard_native(m, p->native);
    if (p->target) {
        p->builtin = p->target->builtin;
        p->meta_args = p->target->meta_args;
        p->body = wrapped_body(p->target);
    }
    if (p->builtin)
        p->entry = write_stub(m, &p->stub, builtin_opcode(p->builtin), p);
    else if (!p->body || is_detoured(p))
        p->entry = write_stub(m, &p->stub, OP_undefined, p);
    else if (p->meta_args)
        p->entry = write_stub(m, &p->stub, OP_qualify, p);
    else
        p->entry = wrapped_body(p);
    p->list_entry = p->entry;
}

/* Visits the tree of links, each after its target. */
static void update_entry(machine *m, predicate *root)
{
    for (predicate *p = root;;) {
        choose_entry(m, p);
        if (p->links) {
            p = p->links;
            continue;
        }
        while (p != root && !p->next_link)
            p = p->target;
        if (p == root)
            return;
        p = p->next_link;
    }
}

void set_body(machine *m, predicate *p, const code *body)
{
    if (!body && p->flags & PRED_DEFINED)
        body = write_stub(m, &p->body_stub, is_selected_by_index(p) ? OP_select_clause : OP_compile,
                          p);
    if (body && block_of(body) && block_of(body)->native) /* made for a clause among others */
        m->hooks.discard_native(m, block_of(body)->native);
    p->body = body;
    update_entry(m, p);
}

void set_wrapper(machine *m, predicate *p, const code *wrapper)
{
    p->wrapper = wrapper;
    update_entry(m, p);
}

void change_flags(machine *m, predicate *p, uint32_t set, uint32_t cleared)
{
    p->flags = (p->flags & ~cleared) | set;
    update_entry(m, p);
}

static void add_to_bucket(predicate *p)
{
    predicate **bucket = predicate_bucket(p->module, p->functor);
    p->same_name = *bucket;
    *bucket = p;
}

static void remove_from_bucket(const predicate *p)
{
    predicate **place = predicate_bucket(p->module, p->functor);
    while (*place != p)
        place = &(*place)->same_name;
    *place = p->same_name;
}

static void add_buckets(machine *m, module *in)
{
    size_t count = in->bucket_mask ? 4 * (in->bucket_mask + 1) : 8;
    predicate **buckets = allocate_zeroed(m, count * sizeof(predicate *));
    if (in->bucket_mask)
        free(in->buckets);
    in->buckets = buckets;
    in->bucket_mask = count - 1;
    for (predicate *p = in->predicates; p; p = p->next_in_module)
        add_to_bucket(p);
}

static predicate *new_predicate(machine *m, module *in, cell functor)
{
    if (functor_arity(functor) > MAX_PREDICATE_ARITY)
        representation_error(m, "max_procedure_arity");
    if (in->predicate_count >= in->bucket_mask)
        add_buckets(m, in);
    predicate *p = allocate(m, sizeof *p);
    *p = (predicate){.functor = functor, .module = in};
    add_to_bucket(p);
    in->predicate_count++;
    *(in->last_predicate ? &in->last_predicate->next_in_module : &in->predicates) = p;
    in->last_predicate = p;
    update_entry(m, p);
    return p;
}

predicate *get_predicate(machine *m, module *in, cell functor)
{
    predicate *p = find_predicate(m, in, functor);
    return p ? p : new_predicate(m, in, functor);
}

static void set_target(machine *m, predicate *p, predicate *target)
{
    if (p->target) {
        predicate **place = &p->target->links;
        while (*place != p)
            place = &(*place)->next_link;
        *place = p->next_link;
        p->builtin = NULL;
        p->body = NULL;
        p->meta_args = 0;
    }
    p->target = target;
    if (target) {
        p->next_link = target->links;
        target->links = p;
    }
    update_entry(m, p);
}

static bool has_definition(predicate *p)
{
    return p && definition_of(p)->flags & PRED_DEFINED;
}

static bool leads_to(const predicate *from, const predicate *to)
{
    while (from && from != to)
        from = from->target;
    return from != NULL;
}

/* A look-up of a name through the parents of a module, which recurses. */
typedef struct {
    bool autoload;
    unsigned depth;
} search;

enum { MAX_INHERITANCE_DEPTH = 500 };

static bool link_within(machine *m, predicate *p, search s);

static predicate *linked_in(machine *m, module *parent, const predicate *p, search s)
{
    predicate *target = get_predicate(m, parent, p->functor);
    return !leads_to(target, p) && link_within(m, target, s) ? target : NULL;
}

/* Every parent is asked before a library is. */
static predicate *inherited(machine *m, const predicate *p, search s)
{
    const module *in = p->module;
    if (!in->parent)
        return s.autoload && m->hooks.autoload ? m->hooks.autoload(m, p->functor) : NULL;
    search without_loading = {false, s.depth};
    if (in->other_parents.count > 0) {
        predicate *found = linked_in(m, in->parent, p, without_loading);
        if (found && !definition_of(found)->module->library)
            return found;
    }
    for (size_t i = 0; i < in->other_parents.count; i++) {
        predicate *found = linked_in(m, in->other_parents.items[i], p, without_loading);
        if (found)
            return found;
    }
    return linked_in(m, in->parent, p, s);
}

static bool link_within(machine *m, predicate *p, search s)
{
    if (has_definition(p))
        return true;
    if (++s.depth > MAX_INHERITANCE_DEPTH)
        resource_error(m, "module_inheritance");
    if (p->flags & PRED_IMPORTED)
        return link_within(m, definition_of(p), s);
    predicate *target = inherited(m, p, s);
    if (!has_definition(target) || leads_to(target, p))
        return has_definition(p);
    set_target(m, p, target);
    return true;
}

bool link_predicate(machine *m, predicate *p, bool autoload)
{
    return link_within(m, p, (search){autoload, 0});
}

predicate *resolve_predicate(machine *m, module *in, cell functor, bool autoload)
{
    for (; in; in = in->parent) {
        predicate *p = find_predicate(m, in, functor);
        if (has_definition(p))
            return definition_of(p);
        if (UNLIKELY(in->other_parents.count > 0)) {
            p = get_predicate(m, in, functor);
            return link_predicate(m, p, autoload) ? definition_of(p) : NULL;
        }
    }
    predicate *loaded = autoload && m->hooks.autoload ? m->hooks.autoload(m, functor) : NULL;
    return has_definition(loaded) ? definition_of(loaded) : NULL;
}

/* Compiled code may have put the built-in meaning of the name in line. */
static void change_meaning(machine *m, predicate *p)
{
    if (p->flags & PRED_INLINED) {
        p->flags &= ~(uint32_t)PRED_INLINED;
        discard_compiled_code(m, false);
    }
}

void forget_inherited(machine *m, module *in)
{
    for (predicate *p = in->predicates; p; p = p->next_in_module)
        if (!(p->flags & (PRED_DEFINED | PRED_IMPORTED))) {
            change_meaning(m, p);
            if (p->target)
                set_target(m, p, NULL);
        }
}

static bool is_freed(const module *in, cell functor)
{
    const predicate *p = in->has_redefinitions ? existing_predicate(in, functor) : NULL;
    return p && p->flags & PRED_REDEFINED;
}

bool is_protected(const machine *m, const module *in, cell functor)
{
    return is_iso_predicate(m, functor) && !is_freed(in, functor);
}

bool is_redefined(const machine *m, const module *in, cell functor)
{
    while (in && !is_freed(in, functor))
        in = in->parent;
    return in != NULL;
}

predicate *define_predicate(machine *m, module *in, cell functor)
{
    predicate *p = get_predicate(m, in, functor);
    if (p->flags & PRED_DEFINED && !p->builtin)
        return p;
    if ((p->flags & PRED_IMPORTED || in == m->system) && definition_of(p)->flags & PRED_MULTIFILE)
        return definition_of(p);
    bool is_reserved = in == m->system && (p->builtin || p->target);
    if (is_reserved || (!in->library && is_protected(m, in, functor)))
        permission_error(m, "modify", "static_procedure", make_indicator(m, functor));
    change_meaning(m, p);
    set_target(m, p, NULL);
    p->builtin = NULL;
    p->flags = (p->flags & ~(uint32_t)PRED_IMPORTED) | PRED_DEFINED;
    set_body(m, p, NULL);
    return p;
}

bool import_predicate(machine *m, module *in, predicate *definition)
{
    predicate *p = get_predicate(m, in, definition->functor);
    if (p->flags & PRED_DEFINED || leads_to(definition, p))
        return leads_to(definition, p);
    if (!is_built_in_module(m, definition->module))
        change_meaning(m, p);
    p->flags |= PRED_IMPORTED;
    set_target(m, p, definition);
    return true;
}

void make_dynamic(machine *m, predicate *p)
{
    p->flags |= PRED_DYNAMIC;
    retire_selection(m, p);
}

void set_meta_args(machine *m, predicate *p, uint64_t meta_args)
{
    p->meta_args = meta_args;
    update_entry(m, p);
}

void undefine_predicate(machine *m, predicate *p)
{
    for (clause *c = first_clause(p); c; c = next_clause(c))
        erase_clause(m, c);
    bool is_watched = p->flags & (PRED_WATCHED | PRED_TABLED);
    p->flags &= PRED_EXPORTED | PRED_INLINED | PRED_REDEFINED;
    p->wrapper = NULL;
    free(p->meta_modes);
    p->meta_modes = NULL;
    p->builtin = NULL;
    p->meta_args = 0;
    set_target(m, p, NULL);
    retire_selection(m, p);
    if (is_watched && m->hooks.changed)
        m->hooks.changed(m, p);
}

void define_builtin(machine *m, module *in, const builtin *row)
{
    cell functor = MAKE_FUNCTOR(intern(m, row->name), row->arity);
    predicate *p =
        in == m->system ? get_predicate(m, in, functor) : define_predicate(m, in, functor);
    if (p->flags & PRED_DEFINED || p->target)
        undefine_predicate(m, p);
    p->flags |= PRED_DEFINED;
    p->builtin = row;
    update_entry(m, p);
}

enum { ROW_SLOTS = 2048 };

static size_t next_slot(size_t slot)
{
    return (slot + 1) % ROW_SLOTS;
}

void register_builtins(machine *m, const builtin *table)
{
    module *system = m->system;
    if (!system->rows)
        system->rows = allocate_zeroed(m, ROW_SLOTS * sizeof(builtin *));
    for (; table->name; table++) {
        if (++system->row_count > ROW_SLOTS / 2) {
            define_builtin(m, system, table);
            continue;
        }
        size_t slot = atom_hash(table->name, strlen(table->name)) % ROW_SLOTS;
        while (system->rows[slot])
            slot = next_slot(slot);
        system->rows[slot] = table;
    }
}

static void make_builtin_record(machine *m, cell name, const builtin *row)
{
    if (existing_predicate(m->system, MAKE_FUNCTOR(name, row->arity)))
        return;
    predicate *p = new_predicate(m, m->system, MAKE_FUNCTOR(name, row->arity));
    p->builtin = row;
    change_flags(m, p, PRED_DEFINED, 0);
}

void make_builtin_records(machine *m, cell name)
{
    const builtin **rows = m->system->rows;
    if (rows && name != NO_TERM)
        for (size_t i = atom_of(m, name)->hash % ROW_SLOTS; rows[i]; i = next_slot(i))
            if (is_named(m, name, rows[i]->name))
                make_builtin_record(m, name, rows[i]);
    for (size_t i = 0; rows && name == NO_TERM && i < ROW_SLOTS; i++)
        if (rows[i])
            make_builtin_record(m, intern(m, rows[i]->name), rows[i]);
}

cell predicate_indicator(machine *m, const predicate *p)
{
    cell indicator = make_indicator(m, p->functor);
    if (p->module == m->user || is_built_in_module(m, p->module))
        return indicator;
    return make_term(m, ATOM(colon), p->module->name, indicator);
}

static bool keeps_its_name(const machine *m, const predicate *p)
{
    return p->flags || p->meta_modes || p->clauses.last || p == m->entering ||
           atom_of(m, p->functor)->permanent;
}

/* The predicates of one name go together, and with them all the links between them. */
void sweep_predicates(machine *m)
{
    for (const module *in = first_module(m); in; in = in->next)
        for (const predicate *p = in->predicates; p; p = p->next_in_module)
            if (keeps_its_name(m, p))
                mark_atom(m, index_of(p->functor));
    for (module *in = first_module(m); in; in = in->next) {
        in->last_predicate = NULL;
        for (predicate **place = &in->predicates, *p; (p = *place);) {
            if (is_atom_marked(m, index_of(p->functor))) {
                in->last_predicate = p;
                place = &p->next_in_module;
            } else {
                *place = p->next_in_module;
                remove_from_bucket(p);
                in->predicate_count--;
                free_clauses(m, p);
                free(p);
            }
        }
    }
}
