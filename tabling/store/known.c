/* tabling/store/known.c: keeping the height of the stack of known terms. On the heap it is stamped
 * with its era, since backtracking may bring back a height from an earlier one. */
#include "tabling/store/known.h"

#include "tabling/state.h"

enum { HEIGHT_BITS = 27 };

static size_t bytes_for(size_t capacity)
{
    return capacity * (sizeof(known_term) + 2 * sizeof(uint32_t));
}

static known_terms *find_height(machine *m)
{
    known_terms *known = &m->tabling->known;
    if (UNLIKELY(known->heap_changes != m->heap_changes)) {
        known->heap_changes = m->heap_changes;
        known->era++;
    }
    uint64_t stamp = (uint64_t)small_int_value(*backtrackable(m, KNOWN_HEIGHT));
    known->count = stamp >> HEIGHT_BITS == known->era ? stamp & ((1 << HEIGHT_BITS) - 1) : 0;
    return known;
}

known_terms *open_known_terms(machine *m)
{
    known_terms *known = find_height(m);
    known->first_new = known->count;
    if (UNLIKELY(known->capacity == 0))
        grow_known_terms(m);
    return known;
}

void close_known_terms(machine *m)
{
    const known_terms *known = &m->tabling->known;
    if (known->count > known->first_new && known->count < 1 << HEIGHT_BITS)
        set_backtrackable(m, KNOWN_HEIGHT,
                          make_small_int((int64_t)(known->era << HEIGHT_BITS | known->count)));
}

void grow_known_terms(machine *m)
{
    known_terms *known = &m->tabling->known;
    size_t capacity = known->capacity ? 2 * known->capacity : 128;
    known->items = space_grow(m, known->items, bytes_for(known->capacity), bytes_for(capacity));
    known->capacity = capacity;
    known->by_address = (uint32_t *)(known->items + capacity);
    memset(known->by_address, 0, 2 * capacity * sizeof(uint32_t));
    for (size_t i = 0; i < known->count; i++)
        *address_slot(known, known->items[i].term) = (uint32_t)i;
}

void visit_known_words(machine *m, image_visitor *visit, void *data)
{
    const known_terms *known = find_height(m);
    for (size_t i = 0; i < known->count; i++)
        visit(&(cell){compound_word(known->items[i].node)}, 1, data);
}

void forget_known_terms(machine *m)
{
    known_terms *known = &m->tabling->known;
    space_give(m, known->items, bytes_for(known->capacity));
    *known = (known_terms){.era = known->era + 1};
}
