/* wam/atoms/atom.c: interning atoms. */
#include "wam/atoms/atom.h"

#include <stdlib.h>

#include "wam/atoms/blocks.h"
#include "wam/atoms/utf8.h"
#include "wam/memory/allocate.h"
#include "wam/memory/raise.h"

enum { MIN_BUCKETS = 4096 };

#define CHECK_FITS(name, spelling) \
    _Static_assert(offsetof(atom, text) + sizeof(spelling) <= 64, #name);
PREDEFINED_ATOMS(CHECK_FITS)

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
    t->stats.bytes += atom_footprint(b, a);
    if (UNLIKELY(t->stats.bytes > t->limit) && !m->atoms_due)
        request_atom_collection(m);
}

static cell add_atom(machine *m, const char *text, size_t size, uint32_t hash, uint32_t size_class)
{
    atom_table *t = m->atom_table;
    if (size > INT32_MAX)
        memory_error(m);
    if (2 * t->buckets.entries > t->buckets.mask &&
        !resize_buckets(m, &t->buckets, 2 * (t->buckets.mask + 1)))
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
    insert_bucket(&t->buckets, (bucket){hash, index});
    count_as_live(m, b, a);
    return MAKE_ATOM(index);
}

cell intern_bytes(machine *m, const char *text, size_t size)
{
    atom_table *t = m->atom_table;
    uint32_t hash = hash_text(text, size);
    const bucket *buckets = t->buckets.items;
    for (size_t i = hash & t->buckets.mask; buckets[i].hash; i = (i + 1) & t->buckets.mask) {
        if (buckets[i].hash != hash)
            continue;
        uint32_t index = buckets[i].index;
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
    return m->atom_table->buckets.entries < 16384;
}

uint32_t atom_hash(const char *text, size_t size)
{
    return hash_text(text, size);
}

/* The first index with this hash, or 0. */
static uint32_t likely_index(const atom_table *t, uint32_t hash)
{
    size_t i = hash & t->buckets.mask;
    while (t->buckets.items[i].hash && t->buckets.items[i].hash != hash)
        i = (i + 1) & t->buckets.mask;
    return t->buckets.items[i].index;
}

/* A look-up follows three links, and each pass fetches one. */
void prefetch_atoms(const machine *m, const uint32_t *hashes, size_t count)
{
    const atom_table *t = m->atom_table;
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&t->buckets.items[hashes[i] & t->buckets.mask]);
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&m->atoms[likely_index(t, hashes[i])]);
    for (size_t i = 0; i < count; i++) {
        const atom *a = m->atoms[likely_index(t, hashes[i])];
        __builtin_prefetch(&a->size);
        __builtin_prefetch(a->text);
    }
}

void atoms_init(machine *m)
{
    atom_table *t = m->atom_table = allocate_zeroed(m, sizeof *t);
    clear_block_lists(t);
    t->limit = LEAST_ATOM_BUDGET;
    if (!resize_buckets(m, &t->buckets, MIN_BUCKETS))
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
    free_blocks(m);
    free(t->buckets.items);
    free(t);
    free(m->atoms);
    m->atom_table = NULL;
    m->atoms = NULL;
}

bool atom_collection_due(const machine *m)
{
    return m->atoms_due;
}

void request_atom_collection(machine *m)
{
    m->atoms_due = true;
    request_collection(m);
}

void mark_atom(machine *m, uint32_t index)
{
    m->atom_table->blocks[index / BLOCK_SLOTS].marked |= slot_bit(index);
}

bool is_atom_marked(const machine *m, uint32_t index)
{
    return m->atom_table->blocks[index / BLOCK_SLOTS].marked & slot_bit(index);
}

atom_statistics atom_stats(const machine *m)
{
    const atom_table *t = m->atom_table;
    atom_statistics stats = t->stats;
    stats.unswept = t->buckets.entries - stats.count;
    for (size_t i = 0; i < t->block_count; i++)
        stats.blocks += t->blocks[i].used != 0;
    return stats;
}
