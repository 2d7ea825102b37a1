/* wam/atoms/atom.c: interning atoms, and sweeping away the dead ones.
 *
 * This is block-structured mark and sweep with lazy sweeping, as in Jones, Hosking and Moss, "The
 * Garbage Collection Handbook". A block has 64 slots of one size class, and an atom's index is its
 * block's number followed by its slot's, so marking sets a bit without touching the atom.
 *
 * Invariant: between collections, an atom that is in use but not marked is dead and waits to be
 * swept. It is still in the hash table, and looking it up marks it again. */
#include "wam/atoms/atom.h"

#include <stdlib.h>

#include "wam/atoms/utf8.h"
#include "wam/memory/allocate.h"
#include "wam/memory/clock.h"
#include "wam/memory/pool.h"
#include "wam/memory/raise.h"

enum {
    BLOCK_SLOTS = 64,
    MAX_BLOCKS = UINT32_MAX / BLOCK_SLOTS,
    MIN_BUCKETS = 4096,
    MIN_BUDGET = 1 << 20,
    NO_BLOCK = MAX_BLOCKS,
};

/* The atoms of a large block are allocated one by one. */
static const uint16_t slot_sizes[] = {48, 64, 80, 96, 128, 192, 256};
enum { PREDEFINED_CLASS = 1, LARGE_CLASS = COUNT_OF(slot_sizes), CLASS_COUNT };

#define CHECK_FITS(name, spelling) \
    _Static_assert(offsetof(atom, text) + sizeof(spelling) <= 64, #name);
PREDEFINED_ATOMS(CHECK_FITS)

typedef struct {
    uint64_t used, marked; /* a bit for each slot */
    char *slots;
    uint32_t next; /* in its class's list, or in the list of released blocks */
    uint32_t size_class;
} block;

/* Open addressing with linear probing. No atom's hash is 0, which marks an empty bucket. */
typedef struct {
    uint32_t hash, index;
} bucket;

typedef struct atom_table {
    bucket *buckets;
    size_t bucket_mask, entries;
    block *blocks;
    size_t block_count, block_capacity;
    uint32_t available[CLASS_COUNT]; /* blocks that may have a free or a dead slot */
    uint32_t released;
    size_t limit; /* on stats.bytes */
    uint64_t marking_since;
    atom_statistics stats;
} atom_table;

INLINE uint64_t slot_bit(uint32_t index)
{
    return UINT64_C(1) << index % BLOCK_SLOTS;
}

/* Takes the lowest slot out of a set of slots, and returns its atom's index. */
INLINE uint32_t take_slot(uint32_t block_number, uint64_t *slots)
{
    uint32_t slot = (uint32_t)__builtin_ctzll(*slots);
    *slots &= *slots - 1;
    return block_number * BLOCK_SLOTS + slot;
}

INLINE size_t record_size(size_t text_size)
{
    return offsetof(atom, text) + text_size + 1;
}

static size_t footprint(const block *b, const atom *a)
{
    return b->size_class == LARGE_CLASS ? record_size(a->size) : slot_sizes[b->size_class];
}

/* The hash table. */

INLINE uint64_t mix(uint64_t state, uint64_t word)
{
    __uint128_t product = (__uint128_t)(state ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

INLINE uint64_t load_bytes(const char *from, size_t count)
{
    uint64_t word = 0;
    memcpy(&word, from, count);
    return word;
}

/* The last word overlaps the one before it, so that no byte is read singly. */
INLINE uint32_t hash_text(const char *text, size_t size)
{
    uint64_t state = size * UINT64_C(0xD6E8FEB86659FD93), last = 0;
    if (size >= 8) {
        for (size_t i = 0; i + 8 < size; i += 8)
            state = mix(state, load_bytes(text + i, 8));
        last = load_bytes(text + size - 8, 8);
    } else if (size >= 4) {
        last = load_bytes(text, 4) << 32 | load_bytes(text + size - 4, 4);
    } else if (size > 0) {
        const unsigned char *bytes = (const unsigned char *)text;
        last = (uint64_t)bytes[0] << 16 | (uint64_t)bytes[size / 2] << 8 | bytes[size - 1];
    }
    return (uint32_t)mix(mix(state, last), size) | UINT32_C(1) << 31;
}

static void insert_bucket(bucket *buckets, size_t mask, bucket entry)
{
    size_t i = entry.hash & mask;
    while (buckets[i].hash)
        i = (i + 1) & mask;
    buckets[i] = entry;
}

/* Closes the gap by moving back the entries that had probed past it. */
static void remove_bucket(atom_table *t, const atom *a)
{
    bucket *buckets = t->buckets;
    size_t mask = t->bucket_mask, gap = a->hash & mask;
    while (buckets[gap].index != a->index)
        gap = (gap + 1) & mask;
    for (size_t i = (gap + 1) & mask; buckets[i].hash; i = (i + 1) & mask) {
        if (((i - buckets[i].hash) & mask) >= ((i - gap) & mask)) {
            buckets[gap] = buckets[i];
            gap = i;
        }
    }
    buckets[gap] = (bucket){0, 0};
    t->entries--;
}

static bool resize_buckets(machine *m, size_t count)
{
    atom_table *t = m->atom_table;
    bucket *buckets = try_reallocate(m, NULL, count * sizeof *buckets);
    if (!buckets)
        return false;
    memset(buckets, 0, count * sizeof *buckets);
    for (size_t i = 0; t->buckets && i <= t->bucket_mask; i++)
        if (t->buckets[i].hash)
            insert_bucket(buckets, count - 1, t->buckets[i]);
    free(t->buckets);
    t->buckets = buckets;
    t->bucket_mask = count - 1;
    return true;
}

/* Blocks. */

static void free_slots(machine *m, block *b)
{
    if (b->slots)
        pool_give(m, b->slots, (size_t)BLOCK_SLOTS * slot_sizes[b->size_class]);
    b->slots = NULL;
}

static void sweep_block(machine *m, uint32_t number)
{
    atom_table *t = m->atom_table;
    block *b = &t->blocks[number];
    for (uint64_t dead = b->used & ~b->marked; dead;) {
        uint32_t index = take_slot(number, &dead);
        remove_bucket(t, m->atoms[index]);
        if (b->size_class == LARGE_CLASS)
            free(m->atoms[index]);
        m->atoms[index] = NULL;
    }
    b->used = b->marked;
}

static void push_block(atom_table *t, uint32_t *list, uint32_t number)
{
    t->blocks[number].next = *list;
    *list = number;
}

static void extend_blocks(machine *m)
{
    atom_table *t = m->atom_table;
    if (t->block_count == MAX_BLOCKS)
        memory_error(m);
    if (t->block_count == t->block_capacity) {
        size_t larger = t->block_capacity ? 2 * t->block_capacity : 64;
        m->atoms = reallocate(m, m->atoms, larger * BLOCK_SLOTS * sizeof(atom *));
        t->blocks = reallocate(m, t->blocks, larger * sizeof(block));
        t->block_capacity = larger;
    }
    t->blocks[t->block_count] = (block){0};
    push_block(t, &t->released, (uint32_t)t->block_count++);
}

static void add_block(machine *m, uint32_t size_class)
{
    atom_table *t = m->atom_table;
    if (t->released == NO_BLOCK)
        extend_blocks(m);
    uint32_t number = t->released;
    block *b = &t->blocks[number];
    if (size_class != LARGE_CLASS)
        b->slots = pool_take(m, (size_t)BLOCK_SLOTS * slot_sizes[size_class]);
    b->size_class = size_class;
    t->released = b->next;
    push_block(t, &t->available[size_class], number);
}

/* The number of a block with a free slot. This is where sweeping is done. */
static uint32_t find_room(machine *m, uint32_t size_class)
{
    atom_table *t = m->atom_table;
    uint32_t *list = &t->available[size_class];
    for (; *list != NO_BLOCK; *list = t->blocks[*list].next) {
        sweep_block(m, *list);
        if (~t->blocks[*list].used)
            return *list;
    }
    add_block(m, size_class);
    return *list;
}

/* Interning. */

static uint32_t class_for(size_t text_size)
{
    uint32_t size_class = 0;
    while (size_class < LARGE_CLASS && slot_sizes[size_class] < record_size(text_size))
        size_class++;
    return size_class;
}

static void count_as_live(machine *m, block *b, const atom *a)
{
    atom_table *t = m->atom_table;
    b->marked |= slot_bit(a->index);
    t->stats.count++;
    t->stats.bytes += footprint(b, a);
    if (UNLIKELY(t->stats.bytes > t->limit) && !m->atoms_due)
        request_atom_collection(m);
}

static cell add_atom(machine *m, const char *text, size_t size, uint32_t hash, uint32_t size_class)
{
    atom_table *t = m->atom_table;
    if (size > INT32_MAX)
        memory_error(m);
    if (2 * t->entries > t->bucket_mask && !resize_buckets(m, 2 * (t->bucket_mask + 1)))
        memory_error(m);
    uint32_t number = find_room(m, size_class);
    block *b = &t->blocks[number];
    uint64_t vacant = ~b->used;
    uint32_t index = take_slot(number, &vacant);
    atom *a = size_class == LARGE_CLASS
                  ? allocate(m, record_size(size))
                  : (atom *)(b->slots + (size_t)(index % BLOCK_SLOTS) * slot_sizes[size_class]);
    *a = (atom){.size = (uint32_t)size,
                .length = (uint32_t)utf8_length(text, size),
                .hash = hash,
                .index = index};
    memcpy(a->text, text, size);
    a->text[size] = '\0';
    m->atoms[index] = a;
    b->used |= slot_bit(index);
    insert_bucket(t->buckets, t->bucket_mask, (bucket){hash, index});
    t->entries++;
    count_as_live(m, b, a);
    return MAKE_ATOM(index);
}

cell intern_bytes(machine *m, const char *text, size_t size)
{
    atom_table *t = m->atom_table;
    uint32_t hash = hash_text(text, size);
    for (size_t i = hash & t->bucket_mask; t->buckets[i].hash; i = (i + 1) & t->bucket_mask) {
        if (t->buckets[i].hash != hash)
            continue;
        uint32_t index = t->buckets[i].index;
        const atom *a = m->atoms[index];
        if (a->size != size || memcmp(a->text, text, size) != 0)
            continue;
        block *b = &t->blocks[index / BLOCK_SLOTS];
        if (UNLIKELY(!(b->marked & slot_bit(index)))) {
            t->stats.freed--;
            count_as_live(m, b, a);
        }
        return MAKE_ATOM(index);
    }
    return add_atom(m, text, size, hash, class_for(size));
}

bool atom_table_fits_cache(const machine *m)
{
    return m->atom_table->entries < 16384;
}

uint32_t atom_hash(const char *text, size_t size)
{
    return hash_text(text, size);
}

/* The first index with this hash, or 0. */
static uint32_t likely_index(const atom_table *t, uint32_t hash)
{
    size_t i = hash & t->bucket_mask;
    while (t->buckets[i].hash && t->buckets[i].hash != hash)
        i = (i + 1) & t->bucket_mask;
    return t->buckets[i].index;
}

/* A look-up follows three links, and each pass fetches one. */
void prefetch_atoms(const machine *m, const uint32_t *hashes, size_t count)
{
    const atom_table *t = m->atom_table;
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&t->buckets[hashes[i] & t->bucket_mask]);
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&m->atoms[likely_index(t, hashes[i])]);
    for (size_t i = 0; i < count; i++) {
        const atom *a = m->atoms[likely_index(t, hashes[i])];
        __builtin_prefetch(&a->size);
        __builtin_prefetch(a->text);
    }
}

static void clear_block_lists(atom_table *t)
{
    for (size_t i = 0; i < CLASS_COUNT; i++)
        t->available[i] = NO_BLOCK;
    t->released = NO_BLOCK;
}

void atoms_init(machine *m)
{
    atom_table *t = m->atom_table = allocate_zeroed(m, sizeof *t);
    clear_block_lists(t);
    t->limit = MIN_BUDGET;
    if (!resize_buckets(m, MIN_BUCKETS))
        memory_error(m);

        /* They share a size class, so they get consecutive indexes. */
#define AS_TEXT(name, spelling) spelling "\0"
    const char *text = PREDEFINED_ATOMS(AS_TEXT);
    for (size_t i = 0; i < PREDEFINED_ATOM_COUNT; i++) {
        size_t size = strlen(text);
        make_permanent(m, add_atom(m, text, size, hash_text(text, size), PREDEFINED_CLASS));
        text += size + 1;
    }
}

void atoms_free(machine *m)
{
    atom_table *t = m->atom_table;
    if (!t)
        return;
    for (uint32_t number = 0; number < t->block_count; number++) {
        block *b = &t->blocks[number];
        while (b->size_class == LARGE_CLASS && b->used)
            free(m->atoms[take_slot(number, &b->used)]);
        free_slots(m, b);
    }
    free(t->blocks);
    free(t->buckets);
    free(t);
    free(m->atoms);
    m->atom_table = NULL;
    m->atoms = NULL;
}

/* Collection. */

bool atom_collection_due(const machine *m)
{
    return m->atoms_due;
}

void request_atom_collection(machine *m)
{
    m->atoms_due = true;
    request_collection(m);
}

void begin_atom_marking(machine *m)
{
    atom_table *t = m->atom_table;
    t->marking_since = monotonic_ns();
    for (size_t i = 0; i < t->block_count; i++)
        t->blocks[i].marked = 0;
}

void mark_atom(machine *m, uint32_t index)
{
    m->atom_table->blocks[index / BLOCK_SLOTS].marked |= slot_bit(index);
}

bool is_atom_marked(const machine *m, uint32_t index)
{
    return m->atom_table->blocks[index / BLOCK_SLOTS].marked & slot_bit(index);
}

/* These cannot be left to the sweep: current_op/3 may hand out an atom without interning it, and
 * the atom may then stop being an operator. */
static void mark_anchored_atoms(machine *m, uint32_t number)
{
    const block *b = &m->atom_table->blocks[number];
    for (uint64_t unmarked = b->used & ~b->marked; unmarked;) {
        const atom *a = m->atoms[take_slot(number, &unmarked)];
        if (a->permanent || a->predicates || a->operators || a->global)
            mark_atom(m, a->index);
    }
}

static size_t live_bytes(const machine *m, uint32_t number)
{
    const block *b = &m->atom_table->blocks[number];
    if (b->size_class != LARGE_CLASS)
        return (size_t)__builtin_popcountll(b->marked) * slot_sizes[b->size_class];
    size_t bytes = 0;
    for (uint64_t live = b->marked; live;)
        bytes += footprint(b, m->atoms[take_slot(number, &live)]);
    return bytes;
}

/* Releases a wholly dead block, and queues any other that has room for lazy sweeping. Large atoms
 * hold too much memory to wait. */
static void file_block(machine *m, uint32_t number)
{
    atom_table *t = m->atom_table;
    block *b = &t->blocks[number];
    if (!b->marked || b->size_class == LARGE_CLASS)
        sweep_block(m, number);
    if (b->marked) {
        if (~b->marked)
            push_block(t, &t->available[b->size_class], number);
        return;
    }
    free_slots(m, b);
    if (number + 1 == t->block_count)
        t->block_count--;
    else
        push_block(t, &t->released, number);
}

/* After a peak, keeps only the buckets that the next budget could fill. */
static void shrink_buckets(machine *m, size_t budget)
{
    const atom_table *t = m->atom_table;
    size_t wanted = 4 * (t->entries + budget / slot_sizes[0]), count = t->bucket_mask + 1;
    while (count / 2 >= wanted)
        count /= 2;
    if (count <= t->bucket_mask)
        resize_buckets(m, count);
}

void end_atom_marking(machine *m, size_t scanned)
{
    atom_table *t = m->atom_table;
    atom_statistics *stats = &t->stats;
    size_t before = stats->count;
    stats->count = stats->bytes = 0;
    clear_block_lists(t);
    /* From the top, so that the lists hand out low indexes first and the table can shrink. */
    for (uint32_t number = (uint32_t)t->block_count; number-- > 0;) {
        mark_anchored_atoms(m, number);
        stats->count += (size_t)__builtin_popcountll(t->blocks[number].marked);
        stats->bytes += live_bytes(m, number);
        file_block(m, number);
    }
    size_t budget = MIN_BUDGET + stats->bytes + scanned / 2;
    shrink_buckets(m, budget);
    t->limit = stats->bytes + budget;
    m->atoms_due = false;
    stats->freed += before - stats->count;
    stats->collections++;
    stats->ns += monotonic_ns() - t->marking_since;
}

atom_statistics atom_stats(const machine *m)
{
    const atom_table *t = m->atom_table;
    atom_statistics stats = t->stats;
    stats.unswept = t->entries - stats.count;
    for (size_t i = 0; i < t->block_count; i++)
        stats.blocks += t->blocks[i].used != 0;
    return stats;
}
