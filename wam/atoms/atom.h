/* wam/atoms/atom.h: the atom table. An atom's record never moves while the atom lives. */
#ifndef LUGE_WAM_ATOMS_ATOM_H
#define LUGE_WAM_ATOMS_ATOM_H

#include "wam/machine.h"

/* Every atom has a few places in which the layers above keep what they know about a name, so that
 * finding it takes no search. The table knows only that an atom lives while any is not zero. */
enum atom_link { LINK_OPERATORS, ATOM_LINK_COUNT };
enum atom_number { NUMBER_GLOBAL, NUMBER_EVALUABLE, ATOM_NUMBER_COUNT };

typedef struct atom {
    void *links[ATOM_LINK_COUNT];
    uint32_t numbers[ATOM_NUMBER_COUNT];
    uint32_t size;   /* in bytes */
    uint32_t length; /* in characters */
    uint32_t hash;
    uint32_t index : 31;
    uint32_t permanent : 1; /* never collected */
    char text[];            /* UTF-8, which may hold zeros, followed by a zero */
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

/* `name` is an atom or a functor. */

INLINE void *atom_link(const machine *m, cell name, enum atom_link which)
{
    return atom_of(m, name)->links[which];
}

INLINE void set_atom_link(machine *m, cell name, enum atom_link which, void *value)
{
    atom_of(m, name)->links[which] = value;
}

INLINE uint32_t atom_number(const machine *m, cell name, enum atom_number which)
{
    return atom_of(m, name)->numbers[which];
}

INLINE void set_atom_number(machine *m, cell name, enum atom_number which, uint32_t value)
{
    atom_of(m, name)->numbers[which] = value;
}

/* The table asks for a full collection when it has used up its budget, or when told to. */
bool atom_collection_due(const machine *m);
void request_atom_collection(machine *m);

/* For use during a collection: see gc/outside/lazy_sweep.h. */
void mark_atom(machine *m, uint32_t index);
bool is_atom_marked(const machine *m, uint32_t index);

typedef struct {
    size_t count, bytes; /* of the atoms not known to be dead */
    size_t unswept;      /* dead, but still in the table */
    size_t blocks;
    uint64_t collections;
    uint64_t freed; /* found dead, less those that were looked up again */
    uint64_t freed_bytes;
} atom_statistics;

atom_statistics atom_stats(const machine *m);

#endif
