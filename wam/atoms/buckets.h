/* wam/atoms/buckets.h: the hash table that leads from a text to the index of its atom.
 * It uses open addressing with linear probing. */
#ifndef LUGE_WAM_ATOMS_BUCKETS_H
#define LUGE_WAM_ATOMS_BUCKETS_H

#include "wam/machine.h"

/* No atom's hash is 0, which marks an empty bucket. */
typedef struct {
    uint32_t hash, index;
} bucket;

typedef struct {
    bucket *items;
    size_t mask, entries;
} bucket_table;

INLINE uint64_t mix_word(uint64_t state, uint64_t word)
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
            state = mix_word(state, load_bytes(text + i, 8));
        last = load_bytes(text + size - 8, 8);
    } else if (size >= 4) {
        last = load_bytes(text, 4) << 32 | load_bytes(text + size - 4, 4);
    } else if (size > 0) {
        const unsigned char *bytes = (const unsigned char *)text;
        last = (uint64_t)bytes[0] << 16 | (uint64_t)bytes[size / 2] << 8 | bytes[size - 1];
    }
    return (uint32_t)mix_word(mix_word(state, last), size) | UINT32_C(1) << 31;
}

/* There must be room. */
INLINE void insert_bucket(bucket_table *t, bucket entry)
{
    size_t i = entry.hash & t->mask;
    while (t->items[i].hash)
        i = (i + 1) & t->mask;
    t->items[i] = entry;
    t->entries++;
}

void remove_bucket(bucket_table *t, bucket entry);

/* `count` is a power of two. False, with nothing changed, if memory is short. */
bool resize_buckets(machine *m, bucket_table *t, size_t count);

#endif
