/* tabling/store/item_set.h: a hash set of pointers, with open addressing. A slot keeps its item's
 * hash, so neither a search that fails nor growing has to look at the items. */
#ifndef LUGE_TABLING_STORE_ITEM_SET_H
#define LUGE_TABLING_STORE_ITEM_SET_H

#include "wam/machine.h"

typedef struct __attribute__((packed)) {
    void *item; /* null in an empty slot */
    uint32_t hash;
} item_slot;

/* All zeros is the empty set. */
typedef struct {
    item_slot *slots;
    size_t count, size; /* of the items, and of the slots: a power of two */
} item_set;

/* Each word has its own multiplier, so that the multiplications can overlap. */
INLINE uint32_t hash_words(const cell *words, size_t count)
{
    const uint64_t golden = 0x9E3779B97F4A7C15, step = 0x3C6EF372FE94F82A;
    uint64_t sum = 0, multiplier = golden;
    for (size_t i = 0; i < count; i++, multiplier += step) {
        __uint128_t product = (__uint128_t)words[i] * multiplier;
        sum += (uint64_t)product ^ (uint64_t)(product >> 64);
    }
    return (uint32_t)((sum ^ sum >> 32) * golden >> 32);
}

INLINE bool same_words(const cell *a, const cell *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

/* The item that has these `count` words at `offset` bytes from its start, or null. */
INLINE void *find_item(const item_set *set, uint32_t hash, size_t offset, const cell *key,
                       size_t count)
{
    if (set->count == 0)
        return NULL;
    for (size_t mask = set->size - 1, i = hash & mask;; i = (i + 1) & mask) {
        char *item = set->slots[i].item;
        if (!item ||
            (set->slots[i].hash == hash && same_words((const cell *)(item + offset), key, count)))
            return item;
    }
}

void grow_item_set(machine *m, item_set *set);

/* Makes room for one more item, so that put_item cannot fail. */
INLINE void reserve_item(machine *m, item_set *set)
{
    if (UNLIKELY(3 * set->count >= 2 * set->size))
        grow_item_set(m, set);
}

INLINE void put_item(item_set *set, uint32_t hash, void *item)
{
    size_t mask = set->size - 1, i = hash & mask;
    while (set->slots[i].item)
        i = (i + 1) & mask;
    set->slots[i] = (item_slot){item, hash};
    set->count++;
}

/* These two never raise, and free the slots of a set that they leave empty. */
void remove_item(machine *m, item_set *set, uint32_t hash, const void *item);

typedef bool item_test(machine *m, void *item, void *data);
void keep_items(machine *m, item_set *set, item_test *keeps, void *data);

/* Iterates: `*place` starts at 0, and the last call returns null. */
INLINE void *next_item(const item_set *set, size_t *place)
{
    while (*place < set->size) {
        void *item = set->slots[(*place)++].item;
        if (item)
            return item;
    }
    return NULL;
}

#endif
