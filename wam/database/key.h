/* wam/database/key.h: what indexing and type tests see of a term. */
#ifndef LUGE_WAM_DATABASE_KEY_H
#define LUGE_WAM_DATABASE_KEY_H

#include "wam/cell.h"

/* Two terms whose keys differ cannot unify, unless one is a variable, which has no key. */
#define NO_KEY ((cell)0)

INLINE uint32_t hash_key(cell key)
{
    return (uint32_t)(((key ^ key >> 32) * UINT64_C(0x9E3779B97F4A7C15)) >> 32);
}

cell box_key(const cell *box);

/* A deep key stands for a few arguments and their first subterms in breadth-first order, less the
 * holes: a bit for each place in that order where the call has a variable. A head with a variable
 * elsewhere has no deep key, and nor has a call for which a plain key would say as much. */
cell deep_key_of_call(const cell *args, size_t count, uint64_t *holes);
cell deep_key_of_head(uintptr_t base, const cell *args, size_t count, uint64_t holes);

/* The key of a dereferenced term, whose pointers are offsets from `base`. */
INLINE cell key_from(uintptr_t base, cell t)
{
    if (is_struct(t))
        return *struct_of(base + t);
    if (!is_pointer(t))
        return t;
    if (is_pair(t))
        return FUNCTOR_LIST;
    return is_var(t) ? NO_KEY : box_key(box_of(base + t));
}

INLINE cell key_of(cell t)
{
    return key_from(0, t);
}

/* A set of types has a bit for each tag, and further bits to tell boxes apart. */
enum type {
    TYPE_VARIABLE = 1 << TAG_REF | 1 << TAG_ATTVAR,
    TYPE_STRUCT = 1 << TAG_STRUCT,
    TYPE_LIST = 1 << TAG_LIST,
    TYPE_SMALL_INT = 1 << TAG_INT,
    TYPE_ATOM = 1 << TAG_ATOM,
    TYPE_HANDLE = 1 << 8,
    TYPE_FLOAT = 1 << (8 + HEADER_FLOAT),
    TYPE_BIG_INT = 1 << (8 + HEADER_BIG_INT),
    TYPE_STRING = 1 << (8 + HEADER_STRING),
    TYPE_FRACTION = 1 << 12,

    TYPE_INTEGER = TYPE_SMALL_INT | TYPE_BIG_INT,
    TYPE_NUMBER = TYPE_INTEGER | TYPE_FLOAT | TYPE_FRACTION,
    TYPE_ATOMIC = TYPE_NUMBER | TYPE_ATOM | TYPE_STRING | TYPE_HANDLE,
    TYPE_COMPOUND = TYPE_STRUCT | TYPE_LIST,
    TYPE_ANY = TYPE_VARIABLE | TYPE_ATOMIC | TYPE_COMPOUND,
};

INLINE uint32_t type_of(cell t)
{
    if (UNLIKELY(is_box(t)))
        return is_fraction(t) ? TYPE_FRACTION : TYPE_HANDLE << header_kind(*box_of(t));
    return UNLIKELY(is_handle(t)) ? TYPE_HANDLE : 1U << tag_of(t);
}

#endif
