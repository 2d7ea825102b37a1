/* wam/database/clause.h: a stored clause, and reading it.
 *
 * A clause is stored as a record and compiled when it needs code. A call sees the clauses that were
 * alive in the generation when it began. */
#ifndef LUGE_WAM_DATABASE_CLAUSE_H
#define LUGE_WAM_DATABASE_CLAUSE_H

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
    uint8_t runs;    /* how often it has run without code */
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

/* Iterates over the clauses that are alive now. Erasing on the way is allowed. */
clause *first_clause(const predicate *p);
clause *next_clause(const clause *c);

/* Puts a fresh copy on the heap. The body of a fact is `true`. */
void load_clause(machine *m, const clause *c, cell *head, cell *body);

#endif
