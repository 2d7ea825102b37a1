/* builtins/terms/hashing.c: hashing terms. No hash depends on an address, on the index of an atom
 * or on how a term shares its parts, so each is the same in every run. */
#include "builtins/terms/sha1.h"
#include "builtins/terms/terms.h"
#include "syntax/cell_map.h"
#include "wam/memory/overwrite.h"

enum { HASH_BITS = 24 };

INLINE uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 29;
}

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

/* Reads the term as a tree, down to `depth`, and therefore has to stop somewhere. Returns false if
 * it meets a variable. */
static bool hash_term(machine *m, cell term, size_t depth, uint64_t *hash)
{
    enum { HASHED_CELLS = 1 << 16 };
    cell_stack pending;
    stack_init(&pending);
    cell_range range = {&term, &term + (depth > 0)};
    cell t = NIL;
    *hash = 1;
    for (size_t read = 0; read < HASHED_CELLS && (range.next != range.end || pending.count);) {
        if (range.next == range.end) {
            depth = stack_pop(&pending);
            range = pop_range(&pending);
        }
        if (is_var(t = deref(*range.next++)))
            break;
        *hash = mix_root(m, *hash, t);
        read += is_box(t) ? box_words(*box_of(t)) : 1;
        if (is_compound(t) && depth > 1) {
            if (range.next != range.end) {
                push_range(m, &pending, range);
                stack_push(m, &pending, depth);
            }
            range = argument_range(t);
            depth--;
        }
    }
    stack_free(m, &pending);
    return !is_var(t);
}

/** term_hash(@Term, -Hash) is det.
 * Hash is an integer below 2^24 that is equal for identical terms. It stays unbound if Term is not
 * ground. */
static bool bi_term_hash_2(machine *m, cell *args)
{
    uint64_t hash;
    return !is_ground(m, args[0]) || !hash_term(m, args[0], SIZE_MAX, &hash) ||
           unify_count(m, args[1], hash >> (64 - HASH_BITS));
}

/** term_hash(@Term, +Depth, +Range, -Hash) is det.
 * As term_hash/2, but Hash is below Range and only the top Depth levels of Term count. */
static bool bi_term_hash_4(machine *m, cell *args)
{
    size_t depth = (size_t)need_int(m, args[1]); /* a negative one is no limit */
    int64_t range = need_int(m, args[2]);
    if (range < 1)
        domain_error(m, "not_less_than_one", args[2]);
    uint64_t hash;
    return !hash_term(m, args[0], depth, &hash) ||
           unify_count(m, args[3], (hash >> 32) % (uint64_t)range);
}

/* Overwrites each variable with a cell that holds its number and is no term, so that variants
 * become identical. */
static void number_variables(machine *m, cell term, bool allow_attributes)
{
    if (!is_acyclic(m, term))
        type_error(m, "acyclic_term", term);
    cell_stack variables;
    stack_init(&variables);
    collect_variables(m, term, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        if (is_attvar(variables.items[i]) && !allow_attributes)
            type_error(m, "free_of_attvar", term);
        overwrite(m, address_of(variables.items[i]), i << 3 | TAG_HEADER);
    }
}

/** variant_hash(@Term, -Hash) is det.
 * Hash is an integer below 2^24 that is equal for terms that are variants. Term is not cyclic. */
static bool bi_variant_hash(machine *m, cell *args)
{
    size_t log_start = m->overwrites.count;
    uint64_t hash;
    number_variables(m, args[0], true);
    hash_term(m, args[0], SIZE_MAX, &hash);
    restore_overwrites(m, log_start);
    return unify_count(m, args[1], hash >> (64 - HASH_BITS));
}

/* A compound term is described by its root and its arguments, with the digest of each compound
 * argument standing for it. So a shared part is read once. */
typedef struct {
    cell_map numbers; /* of the digests, from 1 */
    struct {
        sha1_digest *items;
        size_t count, capacity;
    } digests;
} digest_table;

/* Seven bits to a byte, with the top bit set in all but the last. */
static void add_number(sha1 *state, uint64_t number)
{
    for (; number >= 0x80; number >>= 7)
        sha1_add_byte(state, (uint8_t)(number | 0x80));
    sha1_add_byte(state, (uint8_t)number);
}

static void add_root(machine *m, sha1 *state, cell t)
{
    if (is_pair(t)) {
        add_number(state, TAG_LIST);
    } else if (is_callable(t)) {
        const atom *name = atom_of(m, functor_of(t));
        add_number(state, (uint64_t)functor_arity(functor_of(t)) << 3 | tag_of(t));
        add_number(state, name->size);
        sha1_add(state, name->text, name->size);
    } else if (is_box(t)) {
        add_number(state, TAG_BOX);
        sha1_add(state, box_of(t), (1 + box_words(*box_of(t))) * sizeof(cell));
    } else {
        add_number(state, t);
    }
}

/* A term that is small as a tree is described by its roots in breadth-first order, which takes one
 * digest in place of one for each part. Returns false for a larger one. */
static bool digest_small_term(machine *m, cell term, sha1_digest *digest)
{
    enum { MOST_PARTS = 1 << 15 };
    cell_stack parts;
    stack_init(&parts);
    stack_push(m, &parts, term);
    for (size_t i = 0; i < parts.count; i++) {
        cell t = parts.items[i];
        size_t arity = is_compound(t) ? functor_arity(functor_of(t)) : 0;
        if (arity > MOST_PARTS - parts.count)
            return false;
        for (size_t j = 0; j < arity; j++)
            stack_push(m, &parts, arg_of(t, j));
    }
    sha1 state = sha1_start();
    add_number(&state, TAG_REF); /* as no description of a node starts */
    for (size_t i = 0; i < parts.count; i++)
        add_root(m, &state, parts.items[i]);
    stack_free(m, &parts);
    *digest = sha1_finish(&state);
    return true;
}

/* Every compound argument has its digest. */
static sha1_digest digest_of_node(machine *m, digest_table *table, cell t)
{
    sha1 state = sha1_start();
    add_root(m, &state, t);
    for (size_t i = 0; is_compound(t) && i < functor_arity(functor_of(t)); i++) {
        cell argument = arg_of(t, i);
        add_root(m, &state, argument);
        if (is_compound(argument))
            sha1_add(&state, &table->digests.items[*cell_map_at(m, &table->numbers, argument) - 1],
                     sizeof(sha1_digest));
    }
    return sha1_finish(&state);
}

static sha1_digest digest_of_term(machine *m, cell term)
{
    digest_table table = {0};
    cell_stack pending; /* NO_TERM above a term means that its arguments are done */
    stack_init(&pending);
    stack_push(m, &pending, term);
    while (pending.count > 0) {
        cell t = stack_pop(&pending);
        if (t == NO_TERM) {
            t = stack_pop(&pending);
            sha1_digest digest = digest_of_node(m, &table, t);
            MAKE_SCRATCH_ROOM(m, &table.digests);
            table.digests.items[table.digests.count++] = digest;
            *cell_map_at(m, &table.numbers, t) = table.digests.count;
        } else if (is_compound(t) && !*cell_map_at(m, &table.numbers, t)) {
            stack_push(m, &pending, t);
            stack_push(m, &pending, NO_TERM);
            for (size_t i = functor_arity(functor_of(t)); i-- > 0;)
                stack_push(m, &pending, arg_of(t, i));
        }
    }
    return digest_of_node(m, &table, term);
}

/** variant_sha1(@Term, -Hash) is det.
 * Hash is an atom of 40 hexadecimal digits, which is equal for terms that are variants and, short
 * of an attack on SHA-1, for no others. Term has no cycles and no attributed variables. */
static bool bi_variant_sha1(machine *m, cell *args)
{
    size_t log_start = m->overwrites.count;
    number_variables(m, args[0], false);
    sha1_digest digest;
    if (!digest_small_term(m, deref(args[0]), &digest))
        digest = digest_of_term(m, deref(args[0]));
    restore_overwrites(m, log_start);
    char digits[2 * sizeof digest];
    for (size_t i = 0; i < sizeof digits; i++)
        digits[i] = "0123456789abcdef"[digest.words[i / 8] >> (28 - i % 8 * 4) & 15];
    return unify(m, args[1], intern_bytes(m, digits, sizeof digits));
}

const builtin hash_builtins[] = {
    {"term_hash", 2, bi_term_hash_2, BUILTIN_INLINE},
    {"term_hash", 4, bi_term_hash_4, 0},
    {"variant_hash", 2, bi_variant_hash, 0},
    {"variant_sha1", 2, bi_variant_sha1, 0},
    {0},
};
