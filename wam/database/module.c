/* wam/database/module.c: the list of modules, and goals that name one. */
#include <stdlib.h>

#include "wam/atoms/atom.h"
#include "wam/code/block.h"
#include "wam/database/database.h"
#include "wam/memory/allocate.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

module *first_module(machine *m)
{
    return m->database->modules;
}

static module **bucket_of(const database *db, cell name)
{
    return &db->module_buckets[index_of(name) & (db->bucket_count - 1)];
}

static void add_to_bucket(const database *db, module *added)
{
    added->same_bucket = *bucket_of(db, added->name);
    *bucket_of(db, added->name) = added;
}

static void make_buckets(machine *m, size_t count)
{
    database *db = m->database;
    module **buckets = allocate_zeroed(m, count * sizeof(module *));
    free(db->module_buckets);
    db->module_buckets = buckets;
    db->bucket_count = count;
    for (module *each = db->modules; each; each = each->next)
        add_to_bucket(db, each);
}

module *find_module(machine *m, cell name)
{
    module *found = *bucket_of(m->database, name);
    while (found && found->name != name)
        found = found->same_bucket;
    return found;
}

static __attribute__((noinline)) module *new_module(machine *m, cell name)
{
    database *db = m->database;
    if (db->module_count == db->bucket_count)
        make_buckets(m, 2 * db->bucket_count);
    module *made = allocate(m, sizeof *made);
    *made = (module){.name = make_permanent(m, name), .parent = m->user};
    add_to_bucket(db, made);
    db->module_count++;
    *(db->last_module ? &db->last_module->next : &db->modules) = made;
    return db->last_module = made;
}

module *get_module(machine *m, cell name)
{
    module *found = find_module(m, name);
    return found ? found : new_module(m, name);
}

void rename_module(machine *m, module *renamed, cell name)
{
    module **place = bucket_of(m->database, renamed->name);
    while (*place != renamed)
        place = &(*place)->same_bucket;
    *place = renamed->same_bucket;
    renamed->name = name;
    add_to_bucket(m->database, renamed);
}

cell strip_module(machine *m, cell term, module **in)
{
    cell name = NO_TERM, seen = NO_TERM;
    term = deref(term);
    for (size_t depth = 1; has_functor(term, FUNCTOR(colon, 2)) && is_atom(arg_of(term, 0));
         depth++) {
        if (term == seen)
            type_error(m, "acyclic_term", term);
        if ((depth & (depth - 1)) == 0)
            seen = term;
        name = arg_of(term, 0);
        term = arg_of(term, 1);
    }
    if (name != NO_TERM)
        *in = get_module(m, name);
    return term;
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
    return p->flags || p->clauses.last || p == m->entering || atom_of(m, p->functor)->permanent;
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
                atom_of(m, p->functor)->predicates = NULL;
                free_clauses(m, p);
                free(p);
            }
        }
    }
}

void modules_init(machine *m)
{
    m->database = allocate_zeroed(m, sizeof *m->database);
    make_buckets(m, 64);
    m->user = m->source_module = get_module(m, ATOM(user));
    m->system = m->user->parent = get_module(m, ATOM(system));
    m->system->parent = NULL;
}

void modules_free(machine *m)
{
    database *db = m->database;
    if (!db)
        return;
    for (size_t i = 0; i < db->erased.count; i++)
        if (db->erased.items[i]->unlinked)
            free_clause(m, db->erased.items[i]);
    for (module *in = db->modules, *next_module; in; in = next_module) {
        for (predicate *p = in->predicates, *next; p; p = next) {
            next = p->next_in_module;
            free_clauses(m, p);
            free(p);
        }
        next_module = in->next;
        free(in);
    }
    free_code(m, db->retired);
    free(db->module_buckets);
    free(db->erased.items);
    free(db);
}
