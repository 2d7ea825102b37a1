/* wam/key.c: the keys that must be computed, as hashes. */
#include "wam/key.h"

enum { KEYED_SUBTERMS = 512 };

cell box_key(const cell *box)
{
    cell hash = 0;
    for (size_t i = 0; i <= box_words(*box); i++)
        hash = mix_key(hash, box[i]);
    return (hash & ~TAG_MASK) | TAG_BOX;
}

/* Terms that unify, and have no variable among their first subterms in breadth-first order, agree
 * on those. Stopping there bounds the time, on a cyclic term too. */
cell deep_key_from(uintptr_t base, cell t)
{
    cell subterms[KEYED_SUBTERMS], hash = 0;
    subterms[0] = t;
    for (size_t i = 0, count = 1; i < count; i++) {
        t = base ? subterms[i] : deref(subterms[i]);
        cell key = key_from(base, t);
        if (key == NO_KEY)
            return NO_KEY;
        hash = mix_key(hash, key);
        size_t arity = is_compound(t) ? functor_arity(key) : 0;
        for (size_t j = 0; j < arity && count < KEYED_SUBTERMS; j++)
            subterms[count++] = args_of(base + t)[j];
    }
    return hash | 1;
}
