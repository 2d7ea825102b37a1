/* gc/bitmap.c: the operations on m and f bits that span groups. */
#include "gc/bitmap.h"

size_t fill_bits(side_table bits, const cell *start, const cell *end, enum bit_values values)
{
    size_t marked = 0;
    for (const cell *p = start; p < end; p = next_group_start(p)) {
        bit_group *group = group_of(bits, p);
        uint64_t range = bits_between(p, end);
        if (group->m & range)
            marked += count_bits(group->m & range);
        group->m = values & M_BIT ? group->m | range : group->m & ~range;
        group->f = values & F_BIT ? group->f | range : group->f & ~range;
    }
    return marked;
}

size_t count_live(side_table bits, const cell *start, const cell *end)
{
    size_t count = 0;
    for (const cell *p = start; p < end; p = next_group_start(p))
        count += count_bits(live_bits(group_of(bits, p)) & bits_between(p, end));
    return count;
}

cell *block_end(side_table bits, const cell *start)
{
    const bit_group *group = group_of(bits, start);
    uint64_t dead = ~live_bits(group) & ~bits_below(start);
    while (!dead)
        dead = ~live_bits(++group);
    return first_cell_of(bits, group) + lowest_bit(dead);
}

cell *block_start(side_table bits, const cell *end)
{
    const bit_group *group = group_of(bits, end);
    uint64_t dead = ~live_bits(group) & bits_below(end);
    while (!dead)
        dead = ~live_bits(--group);
    return first_cell_of(bits, group) + highest_bit(dead) + 1;
}
