/* builtins/terms/whole.c: copying, measuring and hashing whole terms. */
#include "builtins/terms/terms.h"
#include "wam/terms/record.h"

static bool unify_copy(machine *m, cell *args, enum copy_mode mode)
{
    return unify(m, args[1], is_ground(m, args[0]) ? args[0] : copy_term(m, args[0], mode));
}

/** copy_term(@Term, -Copy) is det.
 * Copy is Term with fresh variables, which get copies of any attributes. A ground Term is its own
 * copy; see duplicate_term/2. */
static bool bi_copy_term(machine *m, cell *args)
{
    return unify_copy(m, args, COPY_ATTRIBUTES);
}

/** copy_term_nat(@Term, -Copy) is det.
 * As copy_term/2, but the fresh variables have no attributes. */
static bool bi_copy_term_nat(machine *m, cell *args)
{
    return unify_copy(m, args, COPY_PLAIN);
}

/** duplicate_term(@Term, -Copy) is det.
 * As copy_term/2, but Copy shares nothing with Term, so setarg/3 on one leaves the other alone. */
static bool bi_duplicate_term(machine *m, cell *args)
{
    return unify(m, args[1], copy_term(m, args[0], COPY_ATTRIBUTES));
}

/** term_size(@Term, -Cells) is det.
 * Cells is the number of 8-byte heap cells that a copy of Term takes, shared parts counted once. */
static bool bi_term_size(machine *m, cell *args)
{
    return unify_count(m, args[1], image_prepare(m, args[0], COPY_ATTRIBUTES) - 1);
}

INLINE uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 29;
}

/* Depends on no address or atom index, so it is the same in every run. */
static uint64_t mix_root(const machine *m, uint64_t hash, cell t)
{
    if (is_callable(t)) {
        cell functor = functor_of(t);
        return mix(hash, (uint64_t)functor_arity(functor) << 32 | atom_of(m, functor)->hash);
    }
    if (!is_box(t))
        return mix(hash, t);
    for (size_t i = 0; i <= box_words(*box_of(t)); i++)
        hash = mix(hash, box_of(t)[i]);
    return hash;
}

/* Reads the term as a tree, so that equal terms agree however they share, and therefore has to stop
 * somewhere. */
static uint64_t hash_term(machine *m, cell term)
{
    enum { HASHED_CELLS = 1 << 16 };
    cell_stack pending;
    stack_init(&pending);
    cell_range range = {&term, &term + 1};
    uint64_t hash = 1;
    for (size_t read = 0; read < HASHED_CELLS && (range.next != range.end || pending.count);) {
        if (range.next == range.end)
            range = pop_range(&pending);
        cell t = deref(*range.next++);
        hash = mix_root(m, hash, t);
        read += is_box(t) ? box_words(*box_of(t)) : 1;
        if (is_compound(t)) {
            push_range(m, &pending, range);
            range = argument_range(t);
        }
    }
    stack_free(m, &pending);
    return hash;
}

/** term_hash(@Term, -Hash) is det.
 * Hash is an integer below 2^24 that is equal for identical terms. It stays unbound if Term is not
 * ground. */
static bool bi_term_hash(machine *m, cell *args)
{
    return !is_ground(m, args[0]) || unify_count(m, args[1], hash_term(m, args[0]) >> 40);
}

const builtin whole_term_builtins[] = {
    {"copy_term", 2, bi_copy_term, BUILTIN_INLINE},
    {"copy_term_nat", 2, bi_copy_term_nat, BUILTIN_INLINE},
    {"duplicate_term", 2, bi_duplicate_term, BUILTIN_INLINE},
    {"term_size", 2, bi_term_size, 0},
    {"term_hash", 2, bi_term_hash, BUILTIN_INLINE},
    {0},
};
