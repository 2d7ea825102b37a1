/* wam/atoms/buckets.c: taking an atom out of the hash table, and resizing it. */
#include "wam/atoms/buckets.h"

#include <stdlib.h>

#include "wam/memory/allocate.h"

/* Closes the gap by moving back the entries that had probed past it. */
void remove_bucket(bucket_table *t, bucket entry)
{
    bucket *buckets = t->items;
    size_t mask = t->mask, gap = entry.hash & mask;
    while (buckets[gap].index != entry.index)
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

bool resize_buckets(machine *m, bucket_table *t, size_t count)
{
    bucket_table resized = {try_reallocate(m, NULL, count * sizeof(bucket)), .mask = count - 1};
    if (!resized.items)
        return false;
    memset(resized.items, 0, count * sizeof(bucket));
    for (size_t i = 0; t->items && i <= t->mask; i++)
        if (t->items[i].hash)
            insert_bucket(&resized, t->items[i]);
    free(t->items);
    *t = resized;
    return true;
}
