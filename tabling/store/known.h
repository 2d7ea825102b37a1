/* tabling/store/known.h: the terms on the heap whose nodes are known.
 *
 * A parser passes the rest of its input to every call and gets it back in every answer. With this
 * memo, that takes constant time in both directions, and a term with shared parts takes linear
 * time.
 *
 * The pairs lie on a stack whose height is kept on the heap, so backtracking forgets those that it
 * makes void. A collection or an assignment voids them all. A term with variables counts only
 * during the conversion that met it. */
#ifndef LUGE_TABLING_STORE_KNOWN_H
#define LUGE_TABLING_STORE_KNOWN_H

#include "tabling/store/nodes.h"

typedef struct {
    cell term;
    node *node;
} known_term;

typedef struct {
    known_term *items;
    size_t count, capacity;
    size_t first_new;      /* the count when this conversion began */
    uint32_t *by_address;  /* where in `items` a term may be; twice as many as those */
    uint64_t era;          /* counts the times that all were forgotten */
    uint64_t heap_changes; /* the machine's count, when it was last looked at */
} known_terms;

/* These two bracket one conversion. The inline functions below work only between them. */
known_terms *open_known_terms(machine *m);
void close_known_terms(machine *m);

INLINE uint32_t *address_slot(const known_terms *known, cell term)
{
    return &known->by_address[term / (2 * sizeof(cell)) & (2 * known->capacity - 1)];
}

INLINE bool still_holds(const known_terms *known, size_t place)
{
    return place < known->count && (place >= known->first_new || known->items[place].node->ground);
}

/* These two return null and NO_TERM if they do not know. */
INLINE node *known_node(const known_terms *known, cell term)
{
    size_t place = *address_slot(known, term);
    return place < known->count && known->items[place].term == term && still_holds(known, place)
               ? known->items[place].node
               : NULL;
}

INLINE cell known_term_of(const known_terms *known, const node *n)
{
    size_t place = n->known;
    return place < known->count && known->items[place].node == n && still_holds(known, place)
               ? known->items[place].term
               : NO_TERM;
}

void grow_known_terms(machine *m);

INLINE void note_known_term(machine *m, known_terms *known, cell term, node *n)
{
    if (UNLIKELY(known->count == known->capacity))
        grow_known_terms(m);
    if (known_term_of(known, n) == NO_TERM)
        n->known = (uint32_t)known->count;
    *address_slot(known, term) = (uint32_t)known->count;
    known->items[known->count++] = (known_term){term, n};
}

void visit_known_words(machine *m, image_visitor *visit, void *data);

/* Forgets them all, and frees the memory. */
void forget_known_terms(machine *m);

#endif
