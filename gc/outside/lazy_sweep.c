/* gc/outside/lazy_sweep.c: block-structured mark and sweep with lazy sweeping, as in Jones, Hosking
 * and Moss, "The Garbage Collection Handbook".
 *
 * After marking, a wholly dead block is released. The others are swept one at a time, when
 * find_room() comes to them. */
#include "gc/outside/lazy_sweep.h"

#include <stdlib.h>

#include "wam/atoms/blocks.h"

static void sweep_block(machine *m, uint32_t number)
{
    atom_table *t = m->atom_table;
    block *b = &t->blocks[number];
    for (uint64_t dead = b->used & ~b->marked; dead;) {
        uint32_t index = take_slot(number, &dead);
        remove_bucket(&t->buckets, (bucket){m->atoms[index]->hash, index});
        if (b->size_class == LARGE_CLASS)
            free(m->atoms[index]);
        m->atoms[index] = NULL;
    }
    b->used = b->marked;
}

void begin_atom_marking(machine *m)
{
    atom_table *t = m->atom_table;
    t->sweep = sweep_block;
    for (size_t i = 0; i < t->block_count; i++)
        t->blocks[i].marked = 0;
}

static bool is_anchored(const atom *a)
{
    uintptr_t anchors = a->permanent;
    for (size_t i = 0; i < ATOM_LINK_COUNT; i++)
        anchors |= (uintptr_t)a->links[i];
    for (size_t i = 0; i < ATOM_NUMBER_COUNT; i++)
        anchors |= a->numbers[i];
    return anchors != 0;
}

/* These cannot be left to the sweep: current_op/3 may hand out an atom without interning it, and
 * the atom may then stop being an operator. */
static void mark_anchored_atoms(machine *m, uint32_t number)
{
    const block *b = &m->atom_table->blocks[number];
    for (uint64_t unmarked = b->used & ~b->marked; unmarked;) {
        const atom *a = m->atoms[take_slot(number, &unmarked)];
        if (is_anchored(a))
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
        bytes += atom_footprint(b, m->atoms[take_slot(number, &live)]);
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
    atom_table *t = m->atom_table;
    size_t wanted = 4 * (t->buckets.entries + budget / slot_sizes[0]), count = t->buckets.mask + 1;
    while (count / 2 >= wanted)
        count /= 2;
    if (count <= t->buckets.mask)
        resize_buckets(m, &t->buckets, count);
}

void end_atom_marking(machine *m, size_t scanned)
{
    atom_table *t = m->atom_table;
    atom_statistics *stats = &t->stats;
    const atom_statistics before = *stats;
    stats->count = stats->bytes = 0;
    clear_block_lists(t);
    /* From the top, so that the lists hand out low indexes first and the table can shrink. */
    for (uint32_t number = (uint32_t)t->block_count; number-- > 0;) {
        mark_anchored_atoms(m, number);
        stats->count += (size_t)__builtin_popcountll(t->blocks[number].marked);
        stats->bytes += live_bytes(m, number);
        file_block(m, number);
    }
    size_t budget = LEAST_ATOM_BUDGET + stats->bytes + scanned / 2;
    shrink_buckets(m, budget);
    t->limit = stats->bytes + budget;
    m->atoms_due = false;
    stats->freed += before.count - stats->count;
    stats->freed_bytes += before.bytes - stats->bytes;
    stats->collections++;
}
