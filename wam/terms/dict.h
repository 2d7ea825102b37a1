/* wam/terms/dict.h: dicts, which are written Tag{Key:Value, ...}.
 *
 * A dict is the structure '$dict'(Tag, Value1, Key1, ...). Its keys are atoms or small integers, in
 * the standard order and without repeats, so that dicts unify and compare as any structure does. A
 * program can spoil the keys with setarg/3, so nothing may rely on them for safety. */
#ifndef LUGE_WAM_TERMS_DICT_H
#define LUGE_WAM_TERMS_DICT_H

#include "wam/machine.h"

typedef struct {
    cell value, key;
} dict_entry;

INLINE bool is_dict(cell t)
{
    return is_struct(t) && functor_name(*struct_of(t)) == ATOM(dollar_dict) &&
           functor_arity(*struct_of(t)) % 2 == 1;
}

INLINE bool is_dict_key(cell t)
{
    return is_atom(t) || is_small_int(t);
}

INLINE cell dict_tag(cell dict)
{
    return arg_of(dict, 0);
}

INLINE size_t dict_size(cell dict)
{
    return functor_arity(*struct_of(dict)) / 2;
}

/* The cells of an entry are not dereferenced. */
INLINE dict_entry *dict_entries(cell dict)
{
    return (dict_entry *)(struct_of(dict) + 2);
}

/* Whether the keys are as they should be. */
bool is_well_formed_dict(machine *m, cell dict);

/* The entry for a dereferenced key, or null. */
dict_entry *find_in_dict(machine *m, cell dict, cell key);

/* Sorts entries, whose keys are dereferenced. Returns a key that occurs twice, or NO_TERM. */
cell sort_dict_entries(machine *m, dict_entry *entries, size_t count);

/* A dict of entries that are sorted. */
cell make_dict(machine *m, cell tag, const dict_entry *entries, size_t count);

/* The entries of both dicts under the tag of `old`. For a key in both, `new` has the say. */
cell merge_dicts(machine *m, cell old, cell new);

#endif
