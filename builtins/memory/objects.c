/* builtins/memory/objects.c: objects that hold a term, and forcing the collectors outside the heap.
 */
#include "builtins/memory/objects.h"

#include <stdlib.h>

#include "builtins/args.h"
#include "wam/emulator/stack_limit.h"
#include "wam/objects/object.h"

/* Such an object's data is the record of its term. */

static void release_term(machine *m, void *data)
{
    free(data);
}

static const record *term_contents(void *data)
{
    return data;
}

static const object_type term_object = {"store", release_term, term_contents};

static cell need_term_object(machine *m, cell t)
{
    if (!object_data(m, need_nonvar(m, t), &term_object))
        type_error(m, "store_reference", t);
    return t;
}

/** store_new(+Term, -Ref) is det.
 * Ref is a new object that holds a copy of Term. The object survives backtracking, may refer
 * to other objects or to itself, and is freed when nothing can reach it. */
static bool bi_store_new(machine *m, cell *args)
{
    if (!is_var(args[1]))
        uninstantiation_error(m, args[1]);
    return unify(m, args[1], object_new(m, &term_object, record_new(m, args[0], COPY_ATTRIBUTES)));
}

/** store_get(+Ref, -Term) is semidet.
 * Unifies Term with a fresh copy of the term in the object. */
static bool bi_store_get(machine *m, cell *args)
{
    return unify(m, args[1], object_load(m, need_term_object(m, args[0])));
}

/** store_set(+Ref, +Term) is det.
 * Puts a copy of Term in the object. Backtracking does not undo this. */
static bool bi_store_set(machine *m, cell *args)
{
    cell ref = need_term_object(m, args[0]);
    object_replace(m, ref, record_new(m, args[1], COPY_ATTRIBUTES));
    return true;
}

/* Erased clauses hold atoms and handles, so they go first. */
static void collect_now(machine *m, void (*request)(machine *m))
{
    collect_clauses(m);
    request(m);
    if (m->hooks.collect)
        m->hooks.collect(m, 0, COLLECT_FULL);
}

/** garbage_collect_atoms is det.
 * Frees the atoms that nothing refers to. This also happens by itself. */
static bool bi_garbage_collect_atoms(machine *m, cell *args)
{
    collect_now(m, request_atom_collection);
    return true;
}

/** garbage_collect_store is det.
 * Frees every object that cannot be reached. This also happens
 * by itself. statistics(store_objects, N) counts what is left. */
static bool bi_garbage_collect_store(machine *m, cell *args)
{
    collect_now(m, request_object_collection);
    return true;
}

const builtin object_builtins[] = {
    {"store_new", 2, bi_store_new, 0},
    {"store_get", 2, bi_store_get, BUILTIN_INLINE},
    {"store_set", 2, bi_store_set, 0},
    {"garbage_collect_atoms", 0, bi_garbage_collect_atoms, 0},
    {"garbage_collect_store", 0, bi_garbage_collect_store, 0},
    {0},
};
