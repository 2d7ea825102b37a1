/* wam/atoms/blocks.h: the blocks in which atoms lie.
 *
 * A block has 64 slots of one size class, and an atom's index is its block's number followed by its
 * slot's, so marking sets a bit without touching the atom.
 *
 * Invariant: between collections, an atom that is in use but not marked is dead and waits to be
 * swept. It is still in the hash table, and looking it up marks it again. */
#ifndef LUGE_WAM_ATOMS_BLOCKS_H
#define LUGE_WAM_ATOMS_BLOCKS_H

#include "wam/atoms/atom.h"
#include "wam/atoms/buckets.h"

enum {
    BLOCK_SLOTS = 64,
    MAX_BLOCKS = INT32_MAX / BLOCK_SLOTS,
    NO_BLOCK = MAX_BLOCKS,
    LEAST_ATOM_BUDGET = 1 << 20, /* bytes of new atoms between collections */
};

/* The atoms of a large block are allocated one by one. */
static const uint16_t slot_sizes[] = {48, 64, 80, 96, 128, 192, 256};
enum { PREDEFINED_CLASS = 1, LARGE_CLASS = COUNT_OF(slot_sizes), CLASS_COUNT };

typedef struct {
    uint64_t used, marked; /* a bit for each slot */
    char *slots;
    uint32_t next; /* in its class's list, or in the list of released blocks */
    uint32_t size_class;
} block;

typedef struct atom_table {
    bucket_table buckets;
    block *blocks;
    size_t block_count, block_capacity;
    uint32_t available[CLASS_COUNT]; /* blocks that may have a free or a dead slot */
    uint32_t released;
    /* Frees a block's dead atoms. The collection that leaves any sets this. */
    void (*sweep)(machine *m, uint32_t block_number);
    size_t limit; /* on stats.bytes */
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

INLINE size_t atom_footprint(const block *b, const atom *a)
{
    return b->size_class == LARGE_CLASS ? record_size(a->size) : slot_sizes[b->size_class];
}

INLINE void push_block(atom_table *t, uint32_t *list, uint32_t number)
{
    t->blocks[number].next = *list;
    *list = number;
}

void clear_block_lists(atom_table *t);

/* The number of a block with a free slot. */
uint32_t find_room(machine *m, uint32_t size_class);

/* Gives back the memory of a block that is empty. */
void free_slots(machine *m, block *b);

void free_blocks(machine *m);

#endif
