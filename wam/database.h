/* wam/database.h: clauses, under the logical update view.
 *
 * A clause is stored as a record and compiled when it first runs. A call sees the clauses that
 * were alive in the generation when it began. */
#ifndef LUGE_WAM_DATABASE_H
#define LUGE_WAM_DATABASE_H

#include "wam/predicate.h"
#include "wam/record.h"

#define STILL_ALIVE UINT64_MAX

struct clause {
    chain_node node; /* in the predicate's list of all clauses */
    uint64_t born, died;
    predicate *owner;
    struct code_block *code; /* null until it is compiled */
    uint32_t source;         /* the loader's number for the file; 0 for an asserted clause */
    uint32_t line;
    uint32_t handle; /* the index of its reference, if it has one */
    bool is_rule;    /* the record is Head :- Body, rather than Head */
    bool at_front;   /* added by asserta; with `born`, this gives the clause's rank */
    /* The record follows. */
};

INLINE record *clause_record(const clause *c)
{
    return (record *)(c + 1);
}

enum clause_origin { ASSERT_FIRST, ASSERT_LAST, CONSULT };

/* Adds Head, Head :- Body or Head => Body, which may be qualified with modules. Raises the errors
 * of assertz/1, except that CONSULT may add to a static predicate, and makes a new one static. */
clause *add_clause(machine *m, module *in, cell term, enum clause_origin origin);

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
typedef void image_visitor(const cell *cells, size_t size, void *data);
void visit_clause_images(machine *m, image_visitor *visit, void *data);
void visit_transient_images(machine *m, image_visitor *visit, void *data);

#endif
