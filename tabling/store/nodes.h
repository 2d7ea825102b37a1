/* tabling/store/nodes.h: how a term is held in the tables.
 *
 * A stored term is one word. An atom or a small integer is itself, a variable is its number, and
 * anything else is the address of a node. Nodes are hash-consed, as in Zhou and Have, "Efficient
 * Tabling of Structured Data with Enhanced Hash-Consing": there is one for each distinct term, so
 * terms share their common parts and are variants exactly if their words are equal. */
#ifndef LUGE_TABLING_STORE_NODES_H
#define LUGE_TABLING_STORE_NODES_H

#include "tabling/store/item_set.h"

typedef struct {
    uint32_t known;  /* where it may be among the known terms: see tabling/store/known.h */
    uint16_t weight; /* the nodes that it has as a tree, as far as this can count */
    bool ground : 1;
    bool flat : 1; /* a list that has no compound element */
    bool marked : 1;
    cell cells[]; /* a functor and a word for each argument, a box, or a handle */
} node;

typedef struct {
    item_set set;
    ptrdiff_t until_sweep; /* counts down the bytes that may have become garbage */
    bool has_garbage;      /* some words have been thrown away since the last sweep */
} node_store;

INLINE bool is_constant_word(cell word)
{
    return is_small_int(word) || is_atom(word);
}

INLINE cell variable_word(size_t number)
{
    return number << 3 | TAG_ATTVAR;
}

INLINE size_t variable_number(cell word)
{
    return word >> 3;
}

/* A node's address is tagged as a structure if it is compound, and otherwise as a box. */
INLINE cell compound_word(const node *n)
{
    return tag_pointer(n, TAG_STRUCT);
}

INLINE cell boxed_word(const node *n)
{
    return tag_pointer(n, TAG_BOX);
}

INLINE bool is_node_word(cell word)
{
    return is_struct(word) || is_box(word);
}

INLINE node *node_of(cell word)
{
    return (node *)address_of(word);
}

INLINE bool is_ground_word(cell word)
{
    return is_struct(word) ? node_of(word)->ground : !is_var(word);
}

/* The node that has these cells, made if need be. */
node *find_node(machine *m, const cell *cells, size_t count);

void visit_nodes(machine *m, image_visitor *visit, void *data);

/* Says that some words, which may have been the last to name their nodes, are gone. */
void note_lost_words(machine *m, size_t count);

INLINE bool is_sweep_due(const node_store *nodes)
{
    return nodes->until_sweep < 0 && nodes->has_garbage;
}

/* Frees the nodes that the words from `visit_words` do not lead to, or all if that is null. Never
 * raises. */
typedef void word_source(machine *m, image_visitor *visit, void *data);
void sweep_nodes(machine *m, word_source *visit_words);

#endif
