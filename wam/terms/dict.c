/* wam/terms/dict.c: making and searching dicts. */
#include "wam/terms/dict.h"

#include <stdlib.h>

#include "wam/terms/compare.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

/* Up to here, looking at each key is quicker than comparing the text of a few. */
enum { FEW_ENTRIES = 32 };

bool is_well_formed_dict(machine *m, cell dict)
{
    const dict_entry *entries = dict_entries(dict);
    for (size_t i = 0; i < dict_size(dict); i++)
        if (!is_dict_key(deref(entries[i].key)) ||
            (i > 0 && compare_terms(m, entries[i - 1].key, entries[i].key) >= 0))
            return false;
    return true;
}

dict_entry *find_in_dict(machine *m, cell dict, cell key)
{
    dict_entry *low = dict_entries(dict), *high = low + dict_size(dict);
    while (high - low > FEW_ENTRIES) {
        dict_entry *middle = low + (high - low) / 2;
        if (compare_terms(m, key, middle->key) < 0)
            high = middle;
        else
            low = middle;
    }
    for (; low < high; low++)
        if (deref(low->key) == key)
            return low;
    return NULL;
}

static int compare_entries(const void *a, const void *b, void *m)
{
    return compare_terms(m, ((const dict_entry *)a)->key, ((const dict_entry *)b)->key);
}

cell sort_dict_entries(machine *m, dict_entry *entries, size_t count)
{
    if (count > 1)
        qsort_r(entries, count, sizeof *entries, compare_entries, m);
    for (size_t i = 1; i < count; i++)
        if (entries[i - 1].key == entries[i].key)
            return entries[i].key;
    return NO_TERM;
}

static cell unfilled_dict(machine *m, cell tag, size_t count)
{
    if (count > MAX_ARITY / 2)
        representation_error(m, "max_arity");
    cell dict = make_unfilled(m, FUNCTOR(dollar_dict, 1 + 2 * count));
    args_of(dict)[0] = tag;
    return dict;
}

cell make_dict(machine *m, cell tag, const dict_entry *entries, size_t count)
{
    cell dict = unfilled_dict(m, tag, count);
    if (count > 0)
        memcpy(dict_entries(dict), entries, count * sizeof *entries);
    return dict;
}

/* The first entry from `from` on whose key is not below this one. It gallops, so that a merge makes
 * few comparisons when one of the dicts is small. */
static const dict_entry *skip_keys_below(machine *m, const dict_entry *from, const dict_entry *end,
                                         cell key)
{
    ptrdiff_t step = 1;
    for (; step <= end - from && compare_terms(m, from[step - 1].key, key) < 0; step *= 2)
        from += step;
    while (step /= 2)
        if (step <= end - from && compare_terms(m, from[step - 1].key, key) < 0)
            from += step;
    return from;
}

cell merge_dicts(machine *m, cell old, cell new)
{
    cell dict = unfilled_dict(m, dict_tag(old), dict_size(old) + dict_size(new));
    const dict_entry *kept = dict_entries(old), *end = kept + dict_size(old);
    dict_entry *to = dict_entries(dict);
    for (size_t i = 0; i < dict_size(new); i++) {
        dict_entry added = dict_entries(new)[i];
        for (const dict_entry *stop = skip_keys_below(m, kept, end, added.key); kept < stop;)
            *to++ = *kept++;
        kept += kept < end && deref(kept->key) == deref(added.key);
        *to++ = added;
    }
    while (kept < end)
        *to++ = *kept++;
    m->H = (cell *)to;
    *struct_of(dict) = FUNCTOR(dollar_dict, m->H - args_of(dict));
    return dict;
}
