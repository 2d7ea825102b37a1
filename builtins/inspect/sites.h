/* builtins/inspect/sites.h: from addresses of code to predicates and clauses. */
#ifndef LUGE_BUILTINS_INSPECT_SITES_H
#define LUGE_BUILTINS_INSPECT_SITES_H

#include "wam/code/instructions.h"
#include "wam/database/database.h"

typedef struct {
    const code *address;  /* just past an instruction; it may be stale, or the machine's own */
    predicate *predicate; /* null if the address is in none */
    const clause *clause; /* in selection code, the clause to be tried next; may be null */
    predicate *callee;    /* what the instruction calls, or null */
    bool in_builtin;      /* the callee is an inline built-in */
    bool has_environment; /* the clause has its own here, so the machine's CP is out of date */
} site;

/* Fills in sites that have only their addresses. It takes one pass over the database. */
void locate_sites(machine *m, site *sites, size_t count);

/* A table of facts has no code, and is too long to look through for any. */
INLINE bool is_fact_table(const predicate *p)
{
    return p->clause_count > 1000 && !first_clause(p)->is_rule && !p->clauses.last->clause->is_rule;
}

/* Steps through the instructions of a block. */
typedef struct {
    const uint8_t *opcode, *end;
    const code *next;
} instruction_reader;

instruction_reader read_block(const struct code_block *block);

/* Returns the next instruction, or null. */
const void *next_instruction(instruction_reader *reader, enum opcode *op);

#endif
