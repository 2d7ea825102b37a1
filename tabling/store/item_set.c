/* tabling/store/item_set.c: growing a set, and taking items out of it. */
#include "tabling/store/item_set.h"

#include "tabling/store/space.h"

void grow_item_set(machine *m, item_set *set)
{
    size_t size = set->size ? 2 * set->size : 16;
    item_set larger = {space_take_zeroed(m, size * sizeof(item_slot)), 0, size};
    for (size_t i = 0; i < set->size; i++)
        if (set->slots[i].item)
            put_item(&larger, set->slots[i].hash, set->slots[i].item);
    space_give(m, set->slots, set->size * sizeof(item_slot));
    *set = larger;
}

static void free_if_empty(machine *m, item_set *set)
{
    if (set->count == 0) {
        space_give(m, set->slots, set->size * sizeof(item_slot));
        *set = (item_set){0};
    }
}

static item_slot take_out(item_set *set, size_t i)
{
    item_slot taken = set->slots[i];
    set->slots[i].item = NULL;
    set->count--;
    return taken;
}

/* An item behind a gap may belong before it. */
static void put_again(item_set *set, size_t i)
{
    item_slot moved = take_out(set, i);
    put_item(set, moved.hash, moved.item);
}

void remove_item(machine *m, item_set *set, uint32_t hash, const void *item)
{
    size_t mask = set->size - 1, i = hash & mask;
    while (set->slots[i].item != item)
        i = (i + 1) & mask;
    take_out(set, i);
    for (i = (i + 1) & mask; set->slots[i].item; i = (i + 1) & mask)
        put_again(set, i);
    free_if_empty(m, set);
}

/* Starting at an empty slot, so that no run of items is entered in its middle, lets every item
 * that is put again land in a slot that has been passed. */
void keep_items(machine *m, item_set *set, item_test *keeps, void *data)
{
    enum { LOOK_AHEAD = 16 };
    size_t mask = set->size - 1, start = 0;
    while (start < set->size && set->slots[start].item)
        start++;
    bool after_gap = false;
    for (size_t n = 1; n < set->size; n++) {
        size_t i = (start + n) & mask;
        __builtin_prefetch(set->slots[(i + LOOK_AHEAD) & mask].item);
        if (!set->slots[i].item) {
            after_gap = false;
        } else if (!keeps(m, set->slots[i].item, data)) {
            take_out(set, i);
            after_gap = true;
        } else if (after_gap) {
            put_again(set, i);
        }
    }
    free_if_empty(m, set);
}
