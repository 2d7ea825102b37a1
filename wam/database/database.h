/* wam/database/database.h: the state of the database, and adding and erasing clauses. */
#ifndef LUGE_WAM_DATABASE_DATABASE_H
#define LUGE_WAM_DATABASE_DATABASE_H

#include "wam/database/bag.h"
#include "wam/database/compiled.h"
#include "wam/database/reclaim.h"
#include "wam/database/reference.h"

/* A clause and its number, which hold while its predicate does not change. */
typedef struct {
    const predicate *owner;
    clause *clause;
    size_t number;
    uint64_t generation;
} counted_clause;

typedef struct database {
    module *modules, *last_module;
    module **module_buckets; /* by name; at least one for each module */
    size_t module_count, bucket_count;
    struct {
        clause **items;
        size_t count, capacity;
    } erased;                    /* not yet freed */
    struct code_block *retired;  /* selection code that has been replaced */
    ptrdiff_t until_reclaim;     /* counts down as clauses and code pile up */
    struct shape_table *shapes;  /* see wam/database/shapes/table.h; null until it is needed */
    counted_clause last_counted; /* by nth_clause/3 */
    struct {
        bool depth;         /* a call may be under call_with_depth_limit/3 */
        size_t undo_pin;    /* 0 until undo/1 is used */
        int64_t undo_goals; /* that wait for backtracking */
    } watched;              /* belongs to builtins/control/watcher.c */
    size_t alive, bytes;
    uint64_t freed;
} database;

/* Counts towards the next reclaim_clauses, a large thing for more than a small one. */
INLINE void add_waste(machine *m, size_t bytes)
{
    m->database->until_reclaim -= (ptrdiff_t)(1 + bytes / 4096);
    if (m->database->until_reclaim < 0)
        m->heap_limit = NULL;
}

/* Frees all of a predicate's clauses, when the machine is destroyed. */
void free_clauses(machine *m, predicate *p);
void free_clause(machine *m, clause *c);

enum clause_origin { ASSERT_FIRST, ASSERT_LAST, CONSULT };

/* Adds Head, Head :- Body or Head => Body, which may be qualified with modules. Raises the errors
 * of assertz/1, except that CONSULT may add to a static predicate, and makes a new one static. */
clause *add_clause(machine *m, module *in, cell term, enum clause_origin origin);

/* The last step of that, for a checked Head or Head :- Body in the module of `p`. */
clause *insert_clause(machine *m, predicate *p, cell term, enum clause_origin origin);

/* The dynamic predicate that a change in this module would touch, or null. It is the module's own,
 * one that the module has imported or called, or one of luge's; not one that it would merely
 * inherit. Raises a permission error for a static one. The second makes one if need be. */
predicate *modifiable_predicate(machine *m, module *in, cell functor);
predicate *dynamic_predicate(machine *m, module *in, cell functor);

/* The clause stays readable until the next safe point. */
void erase_clause(machine *m, clause *c);

typedef struct {
    size_t alive, erased; /* erased, but not yet freed */
    size_t bytes;
    uint64_t freed;
} clause_statistics;

clause_statistics clause_stats(const machine *m);

/* For collectors outside the heap: visits the record of every clause that has not been freed. */
void visit_clause_images(machine *m, image_visitor *visit, void *data);

#endif
