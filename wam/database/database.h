/* wam/database/database.h: clauses, under the logical update view.
 *
 * A clause is stored as a record and compiled when it first runs. A call sees the clauses that
 * were alive in the generation when it began. */
#ifndef LUGE_WAM_DATABASE_DATABASE_H
#define LUGE_WAM_DATABASE_DATABASE_H

#include "wam/database/predicate.h"
#include "wam/terms/record.h"

#define STILL_ALIVE UINT64_MAX

struct clause {
    chain_node node;       /* in the predicate's list of all clauses */
    chain_node keyed_node; /* in its first index, which so costs no further cache miss */
    uint64_t born, died;
    predicate *owner;
    struct code_block *code; /* null until it is compiled */
    uint32_t source;         /* the loader's number for the file; 0 for an asserted clause */
    uint32_t line;
    uint32_t handle; /* one more than the index of its reference; 0 for none */
    bool is_rule;    /* the record is Head :- Body, rather than Head */
    bool at_front;   /* added by asserta; with `born`, this gives the clause's rank */
    bool unlinked;   /* erased, and out of its chains, but not yet freed */
    /* The record follows. */
};

INLINE record *clause_record(const clause *c)
{
    return (record *)(c + 1);
}

/* A pointer of a record is an offset: this gives the arguments of a compound term in one. */
INLINE const cell *record_args(const cell *cells, cell compound)
{
    return cells + compound / sizeof(cell) + is_struct(compound);
}

/* The arguments of the head, as they lie in the record. */
INLINE const cell *clause_head_args(const clause *c)
{
    const cell *cells = clause_record(c)->cells;
    return record_args(cells, c->is_rule ? cells[2] : cells[0]);
}

/* A static predicate of up to this many clauses gets compiled code to choose among them. A larger
 * one is indexed like a dynamic one, and its facts are never compiled. */
enum { MAX_COMPILED_SELECTION = 200 };

INLINE bool is_selected_by_index(const predicate *p)
{
    return p->flags & PRED_DYNAMIC ||
           (p->clause_count > MAX_COMPILED_SELECTION && !(p->flags & PRED_SINGLE_SIDED));
}

typedef struct database {
    module *modules, *last_module;
    module **module_buckets; /* by name; at least one for each module */
    size_t module_count, bucket_count;
    struct {
        clause **items;
        size_t count, capacity;
    } erased;                   /* not yet freed */
    struct code_block *retired; /* selection code that has been replaced */
    ptrdiff_t until_reclaim;    /* counts down as clauses and code pile up */
    size_t alive, bytes;
    uint64_t freed;
} database;

/* Makes a predicate choose its clauses afresh at the next call. */
void retire_selection(machine *m, predicate *p);

/* Has the program's clauses compiled again when they next run. */
void discard_compiled_code(machine *m, bool of_libraries_too);

/* Frees all of a predicate's clauses, when the machine is destroyed. */
void free_clauses(machine *m, predicate *p);
void free_clause(machine *m, clause *c);

/* The handle that stands for a clause, and back: null once the clause has been erased. */
cell clause_reference(machine *m, clause *c);
clause *referenced_clause(machine *m, cell reference);

enum clause_origin { ASSERT_FIRST, ASSERT_LAST, CONSULT };

/* Adds Head, Head :- Body or Head => Body, which may be qualified with modules. Raises the errors
 * of assertz/1, except that CONSULT may add to a static predicate, and makes a new one static. */
clause *add_clause(machine *m, module *in, cell term, enum clause_origin origin);

/* The dynamic predicate that a module sees under this name, or null if it has none that a change
 * would touch. Raises a permission error for a static one. The second makes one if need be. */
predicate *modifiable_predicate(machine *m, module *in, cell functor);
predicate *dynamic_predicate(machine *m, module *in, cell functor);

/* The clause's code, compiled now if need be. */
const code *clause_code(machine *m, clause *c);

/* The program's predicate that has this address in its code, or null. Slow: it is for messages. */
const predicate *predicate_at(machine *m, const code *address);

/* Unifies the arguments of a fact with these. */
bool match_head(machine *m, const clause *c, const cell *args);

/* The clause stays readable until the next safe point. */
void erase_clause(machine *m, clause *c);

/* Iterates over the clauses that are alive now. Erasing on the way is allowed. */
clause *first_clause(const predicate *p);
clause *next_clause(const clause *c);

/* Puts a fresh copy on the heap. The body of a fact is `true`. */
void load_clause(machine *m, const clause *c, cell *head, cell *body);

/* Frees the erased clauses and the code that nothing can still run. Call at a safe point. The
 * machine does so by itself as they pile up. */
void reclaim_clauses(machine *m);

typedef struct {
    size_t alive, erased; /* erased, but not yet freed */
    size_t bytes;
    uint64_t freed;
} clause_statistics;

clause_statistics clause_stats(const machine *m);

/* For collectors outside the heap. The first visits the record of every clause that has not been
 * freed. The second visits the images that hold no counts on their handles: the answers that
 * findall/3 has gathered so far, and the exception in flight. */
void visit_clause_images(machine *m, image_visitor *visit, void *data);
void visit_transient_images(machine *m, image_visitor *visit, void *data);

#endif
