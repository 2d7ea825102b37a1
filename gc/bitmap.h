/* gc/bitmap.h: the m and f bits, two for each heap cell, kept beside the heap.
 *
 * Marking sets m on a live cell that holds a term or a header, and f on one that is part of an
 * object: a compound term, a box or an attributed variable. Gathering clears m as it goes, and
 * leaves the two bits with their roles exchanged.
 *
 *                            after marking   after gathering
 *     garbage                    - -              - -
 *     a variable on its own      m -              - f
 *     a cell of an object        m f              - f
 *     a raw word of a box        - f              m -
 *
 * Invariant: between collections every bit is clear. */
#ifndef LUGE_GC_BITMAP_H
#define LUGE_GC_BITMAP_H

#include "wam/cell.h"

enum { GROUP_CELLS = 64, GROUP_BYTES = GROUP_CELLS * sizeof(cell) };

/* The bits of 64 cells, starting at an aligned address. */
typedef struct {
    uint64_t m, f;
} bit_group;

/* A table with an entry for each group of the heap. It is the address that the entry for address
 * zero would have, so a look-up needs no subtraction. */
typedef uintptr_t side_table;

INLINE void *side_entry(side_table table, const cell *p, size_t entry_size)
{
    return (void *)(table + (uintptr_t)p / GROUP_BYTES * entry_size);
}

INLINE bit_group *group_of(side_table bits, const cell *p)
{
    return side_entry(bits, p, sizeof(bit_group));
}

INLINE cell *first_cell_of(side_table bits, const bit_group *group)
{
    return (cell *)(((uintptr_t)group - bits) * (GROUP_BYTES / sizeof(bit_group)));
}

INLINE unsigned place_of(const cell *p)
{
    return (uintptr_t)p / sizeof(cell) % GROUP_CELLS;
}

INLINE uint64_t bit_of(const cell *p)
{
    return UINT64_C(1) << place_of(p);
}

/* The cells of p's group that lie below p. */
INLINE uint64_t bits_below(const cell *p)
{
    return bit_of(p) - 1;
}

/* The cells of p's group from p up to `end`, which is above p and may lie in a later group. */
INLINE uint64_t bits_between(const cell *p, const cell *end)
{
    bool same_group = place_of(p) + (size_t)(end - p) < GROUP_CELLS;
    return ~bits_below(p) & (same_group ? bits_below(end) : UINT64_MAX);
}

INLINE cell *next_group_start(const cell *p)
{
    return (cell *)p + (GROUP_CELLS - place_of(p));
}

INLINE unsigned lowest_bit(uint64_t bits)
{
    return (unsigned)__builtin_ctzll(bits);
}

INLINE unsigned highest_bit(uint64_t bits)
{
    return 63 ^ (unsigned)__builtin_clzll(bits);
}

/* Taking the lowest bit of a word over and over is much quicker than taking the highest. */
INLINE uint64_t reverse_bits(uint64_t bits)
{
    const uint64_t nibbles = UINT64_MAX / 17, pairs = UINT64_MAX / 5, singles = UINT64_MAX / 3;
    bits = __builtin_bswap64(bits);
    bits = (bits & nibbles) << 4 | (bits >> 4 & nibbles);
    bits = (bits & pairs) << 2 | (bits >> 2 & pairs);
    return (bits & singles) << 1 | (bits >> 1 & singles);
}

INLINE size_t count_bits(uint64_t bits)
{
    return (size_t)__builtin_popcountll(bits);
}

/* The same, for a word that usually has few. Not every processor has the instruction. */
INLINE size_t count_few_bits(uint64_t bits)
{
    uint64_t rest = bits & (bits - 1), more = rest & (rest - 1);
    return more ? count_bits(bits) : (size_t)(bits != 0) + (rest != 0);
}

INLINE bool has_m(side_table bits, const cell *p)
{
    return group_of(bits, p)->m >> place_of(p) & 1;
}

INLINE bool has_f(side_table bits, const cell *p)
{
    return group_of(bits, p)->f >> place_of(p) & 1;
}

INLINE uint64_t live_bits(const bit_group *group)
{
    return group->m | group->f;
}

INLINE bool is_live(side_table bits, const cell *p)
{
    return live_bits(group_of(bits, p)) >> place_of(p) & 1;
}

/* The processor does not foresee live cells that lie at uneven distances. A pass over them asks for
 * those that are GROUPS_AHEAD of it. */
enum { GROUPS_AHEAD = 8 };

INLINE void prefetch_group(side_table bits, const bit_group *group)
{
    enum { LINE_CELLS = 8 };
    const cell *cells = first_cell_of(bits, group);
    for (size_t place = 0; place < GROUP_CELLS; place += LINE_CELLS)
        __builtin_prefetch(cells + ((uint8_t)(live_bits(group) >> place) ? place : 0));
}

enum bit_values { NEITHER_BIT, M_BIT, F_BIT, BOTH_BITS };

/* Gives every cell from `start` up to `end` the same two bits. Returns how many had m before. */
size_t fill_bits(side_table bits, const cell *start, const cell *end, enum bit_values values);

size_t count_live(side_table bits, const cell *start, const cell *end);

/* A block is a run of live cells. The first function finds the dead cell that ends the block, and
 * the second the first cell of the block that ends below `end`. Either block may be empty. */
cell *block_end(side_table bits, const cell *start);
cell *block_start(side_table bits, const cell *end);

#endif
