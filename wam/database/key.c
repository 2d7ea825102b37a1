/* wam/database/key.c: the keys that must be computed, as hashes. */
#include "wam/database/key.h"

enum { KEYED_SUBTERMS = 512 };

static cell mix_key(cell hash, cell word)
{
    return (hash ^ hash >> 32 ^ word ^ word >> 29) * UINT64_C(0x9E3779B97F4A7C15);
}

cell box_key(const cell *box)
{
    cell hash = 0;
    for (size_t i = 0; i <= box_words(*box); i++)
        hash = mix_key(hash, box[i]);
    return (hash & ~TAG_MASK) | TAG_BOX;
}

/* Terms that unify, and have no variables but in the holes, are walked alike. The limit bounds the
 * time, on a cyclic term too. A call's terms are on the heap, and its variables make the holes. */
INLINE cell deep_key(uintptr_t base, const cell *terms, size_t count, uint64_t *holes, bool of_call)
{
    cell subterms[KEYED_SUBTERMS], hash = 0;
    size_t hashed = 0;
    for (size_t i = 0; i < count; i++)
        subterms[i] = terms[i];
    for (size_t i = 0; i < count; i++) {
        cell t = of_call ? deref(subterms[i]) : subterms[i], key = key_from(base, t);
        uint64_t place = i < 64 ? UINT64_C(1) << i : 0;
        if (of_call && key == NO_KEY)
            *holes |= place;
        if (*holes & place)
            continue;
        if (key == NO_KEY)
            return NO_KEY;
        hash = mix_key(hash, key);
        hashed++;
        size_t arity = is_compound(t) ? functor_arity(key) : 0;
        for (size_t j = 0; j < arity && count < KEYED_SUBTERMS; j++)
            subterms[count++] = args_of(base + t)[j];
    }
    return of_call && hashed < 2 ? NO_KEY : hash | 1;
}

cell deep_key_of_call(const cell *args, size_t count, uint64_t *holes)
{
    *holes = 0;
    return deep_key(0, args, count, holes, true);
}

cell deep_key_of_head(uintptr_t base, const cell *args, size_t count, uint64_t holes)
{
    return deep_key(base, args, count, &holes, false);
}
