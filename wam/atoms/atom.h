/* wam/atoms/atom.h: the atom table. An atom's record never moves while the atom lives. */
#ifndef LUGE_WAM_ATOMS_ATOM_H
#define LUGE_WAM_ATOMS_ATOM_H

#include "wam/machine.h"

typedef struct atom {
    predicate *predicates;          /* with this name, of any arity and in any module */
    struct operator_def *operators; /* belongs to syntax/ */
    uint32_t size;                  /* in bytes */
    uint32_t length;                /* in characters */
    uint32_t hash;
    uint32_t index;
    uint32_t global;    /* its global variable, for builtins/; 0 for none */
    uint16_t evaluable; /* its place among the evaluables, for wam/arithmetic/eval.h; 0 for none */
    bool permanent;     /* never collected, like any atom with predicates, operators or a global */
    char text[];        /* UTF-8, which may hold zeros, followed by a zero */
} atom;

void atoms_init(machine *m);
void atoms_free(machine *m);

/* The atom with this text, which is valid UTF-8. Atoms are collected only at safe points, so C
 * code that keeps one beyond its built-in must pin it or make it permanent. */
cell intern_bytes(machine *m, const char *text, size_t size);

INLINE cell intern(machine *m, const char *text)
{
    return intern_bytes(m, text, strlen(text));
}

/* For a caller that can foresee which texts it will intern: starts all their cache misses at once.
 */
bool atom_table_fits_cache(const machine *m);
uint32_t atom_hash(const char *text, size_t size);
void prefetch_atoms(const machine *m, const uint32_t *hashes, size_t count);

/* The record of an atom, or of a functor's name. */
INLINE atom *atom_of(const machine *m, cell c)
{
    return m->atoms[index_of(c)];
}

INLINE const char *atom_text(const machine *m, cell c)
{
    return atom_of(m, c)->text;
}

/* Whether a dereferenced term is the atom with this text. */
INLINE bool is_named(const machine *m, cell t, const char *text)
{
    return is_atom(t) && atom_of(m, t)->size == strlen(text) && strcmp(atom_text(m, t), text) == 0;
}

INLINE cell make_permanent(machine *m, cell a)
{
    atom_of(m, a)->permanent = true;
    return a;
}

/* Collection, which gc/outside/ drives: begin, mark every atom in use, then end. None raises. */

/* The table asks for a full collection when it has used up its budget, or when told to. */
bool atom_collection_due(const machine *m);
void request_atom_collection(machine *m);

void begin_atom_marking(machine *m);
void mark_atom(machine *m, uint32_t index);
bool is_atom_marked(const machine *m, uint32_t index);

/* `scanned` is the bytes that marking had to read; the next budget is in proportion to them. */
void end_atom_marking(machine *m, size_t scanned);

typedef struct {
    size_t count, bytes; /* of the atoms not known to be dead */
    size_t unswept;      /* dead, but still in the table */
    size_t blocks;
    uint64_t collections;
    uint64_t freed; /* found dead, less those that were looked up again */
    uint64_t ns;    /* spent marking and in the sweeping that cannot wait */
} atom_statistics;

atom_statistics atom_stats(const machine *m);

#endif
