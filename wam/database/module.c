/* wam/database/module.c: the modules, by name. */
#include "wam/database/module.h"

#include <stdlib.h>

#include "wam/atoms/atom.h"
#include "wam/code/block.h"
#include "wam/database/database.h"
#include "wam/memory/allocate.h"
#include "wam/terms/error.h"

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

static module *look_up(const machine *m, cell name)
{
    module *found = *bucket_of(m->database, name);
    while (found && found->name != name)
        found = found->same_bucket;
    return found;
}

module *find_module(machine *m, cell name)
{
    module *found = look_up(m, name);
    return found && !found->removed ? found : NULL;
}

static __attribute__((noinline)) module *new_module(machine *m, cell name)
{
    database *db = m->database;
    if (db->module_count == db->bucket_count)
        make_buckets(m, 2 * db->bucket_count);
    module *made = allocate(m, sizeof *made);
    *made = (module){.name = make_permanent(m, name), .parent = m->user};
    made->buckets = &made->predicates; /* one empty chain, until there is a predicate */
    add_to_bucket(db, made);
    db->module_count++;
    *(db->last_module ? &db->last_module->next : &db->modules) = made;
    return db->last_module = made;
}

module *get_module(machine *m, cell name)
{
    module *found = look_up(m, name);
    if (UNLIKELY(!found))
        return new_module(m, name);
    found->removed = false;
    return found;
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

cell strip_module_name(machine *m, cell term, cell *name)
{
    cell seen = NO_TERM;
    term = deref(term);
    for (size_t depth = 1; has_functor(term, FUNCTOR(colon, 2)) && is_atom(arg_of(term, 0));
         depth++) {
        if (term == seen)
            type_error(m, "acyclic_term", term);
        if ((depth & (depth - 1)) == 0)
            seen = term;
        *name = arg_of(term, 0);
        term = arg_of(term, 1);
    }
    return term;
}

cell strip_module(machine *m, cell term, module **in)
{
    cell name = NO_TERM;
    term = strip_module_name(m, term, &name);
    if (name != NO_TERM)
        *in = get_module(m, name);
    return term;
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
            free(p->meta_modes);
            free(p);
        }
        next_module = in->next;
        if (in->bucket_mask)
            free(in->buckets);
        free(in->other_parents.items);
        free(in->expanders.items);
        free(in->rows);
        free(in);
    }
    free_code(m, db->retired);
    free(db->module_buckets);
    free(db->shapes);
    free(db->erased.items);
    free(db);
}
