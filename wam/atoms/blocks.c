/* wam/atoms/blocks.c: finding room for an atom. */
#include "wam/atoms/blocks.h"

#include <stdlib.h>

#include "wam/memory/allocate.h"
#include "wam/memory/pool.h"
#include "wam/memory/raise.h"

void clear_block_lists(atom_table *t)
{
    for (size_t i = 0; i < CLASS_COUNT; i++)
        t->available[i] = NO_BLOCK;
    t->released = NO_BLOCK;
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

uint32_t find_room(machine *m, uint32_t size_class)
{
    atom_table *t = m->atom_table;
    uint32_t *list = &t->available[size_class];
    for (; *list != NO_BLOCK; *list = t->blocks[*list].next) {
        const block *b = &t->blocks[*list];
        if (b->used != b->marked)
            t->sweep(m, *list);
        if (~b->used)
            return *list;
    }
    add_block(m, size_class);
    return *list;
}

void free_slots(machine *m, block *b)
{
    if (b->slots)
        pool_give(m, b->slots, (size_t)BLOCK_SLOTS * slot_sizes[b->size_class]);
    b->slots = NULL;
}

void free_blocks(machine *m)
{
    atom_table *t = m->atom_table;
    for (uint32_t number = 0; number < t->block_count; number++) {
        block *b = &t->blocks[number];
        while (b->size_class == LARGE_CLASS && b->used)
            free(m->atoms[take_slot(number, &b->used)]);
        free_slots(m, b);
    }
    free(t->blocks);
}
