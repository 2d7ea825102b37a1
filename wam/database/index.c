/* wam/database/index.c: making hash indexes over clauses, and keeping them up to date. */
#include "wam/database/index.h"

#include <stdlib.h>

#include "wam/memory/allocate.h"
#include "wam/memory/pool.h"

enum { LEAST_SLOTS = 16 };

/* Chains */

static void chain_add(chain *list, chain_node *node, bool at_front)
{
    node->next = at_front ? first_alive(list) : NULL;
    node->previous = node->next ? node->next->previous : list->last;
    if (node->previous)
        node->previous->next = node;
    *(node->next ? &node->next->previous : &list->last) = node;
    if (at_front || !list->first)
        list->first = node;
}

static void chain_remove(chain *list, const chain_node *node)
{
    if (list->first == node)
        list->first = node->next;
    if (node->previous)
        node->previous->next = node->next;
    *(node->next ? &node->next->previous : &list->last) = node->previous;
}

/* The hash table */

static size_t slots_for(size_t keys)
{
    size_t size = LEAST_SLOTS;
    while (4 * keys >= 3 * (size - 1))
        size *= 2;
    return size;
}

static bool resize_index(machine *m, clause_index *index, size_t size)
{
    bucket *old = index->slots, *slots = try_reallocate(m, NULL, size * sizeof *slots);
    size_t old_size = old ? index->mask + 1 : 0;
    if (!slots)
        return false;
    index->slots = memset(slots, 0, size * sizeof *slots);
    index->mask = size - 1;
    for (size_t i = 0; i < old_size; i++)
        if (old[i].key != NO_KEY)
            *find_bucket(index, old[i].key) = old[i];
    free(old);
    return true;
}

/* Moves later buckets back over the gap, so that no search ends there too soon. */
static void remove_bucket(machine *m, clause_index *index, bucket *emptied)
{
    size_t gap = (size_t)(emptied - index->slots), mask = index->mask;
    for (size_t i = (gap + 1) & mask; index->slots[i].key != NO_KEY; i = (i + 1) & mask) {
        if (((i - hash_key(index->slots[i].key)) & mask) >= ((i - gap) & mask)) {
            index->slots[gap] = index->slots[i];
            gap = i;
        }
    }
    index->slots[gap] = (bucket){0};
    if (--index->used < mask / 16 && mask >= 16 * LEAST_SLOTS)
        resize_index(m, index, (mask + 1) / 4);
}

/* Clauses in indexes */

static cell clause_key(const clause *c, index_view view)
{
    const cell *cells = clause_record(c)->cells;
    if (view.kind == ARGS_IN_DEPTH)
        return deep_key_of_head((uintptr_t)cells, clause_head_args(c), view.arg, view.holes);
    cell t = clause_head_args(c)[view.arg], key = key_from((uintptr_t)cells, t);
    if (view.kind == TOP_OF_ARG || key == NO_KEY)
        return key;
    if (!is_compound(t) || functor_arity(key) <= view.inner)
        return key; /* any key will do: no call that uses this index can match */
    return key_from((uintptr_t)cells, record_args(cells, t)[view.inner]);
}

static bool add_to_index(machine *m, clause_index *index, clause *c, bool at_front)
{
    if (4 * index->used >= 3 * index->mask && !resize_index(m, index, 2 * (index->mask + 1)))
        return false;
    chain_node *last = &c->node;
    chain_node *node = last->sibling ? pool_try_take(m, sizeof *node) : &c->keyed_node;
    if (!node)
        return false;
    *node = (chain_node){.clause = c};
    while (last->sibling)
        last = last->sibling;
    last->sibling = node;

    cell key = clause_key(c, index->view);
    bucket *b = key == NO_KEY ? &index->unkeyed : find_bucket(index, key);
    index->used += b->key != key;
    b->key = key;
    b->count++;
    chain_add(&b->clauses, node, at_front);
    return true;
}

/* Takes a clause out of `index` and those after it, given its node in the one before. */
static void remove_from_indexes(machine *m, clause_index *index, chain_node *before)
{
    for (chain_node *node = before->sibling, *next; node; node = next, index = index->next) {
        cell key = clause_key(node->clause, index->view);
        bucket *b = key == NO_KEY ? &index->unkeyed : find_bucket(index, key);
        chain_remove(&b->clauses, node);
        if (--b->count == 0 && key != NO_KEY)
            remove_bucket(m, index, b);
        next = node->sibling;
        if (node != &node->clause->keyed_node)
            pool_give(m, node, sizeof *node);
    }
    before->sibling = NULL;
}

bool link_clause(machine *m, clause *c)
{
    predicate *p = c->owner;
    for (clause_index *index = p->indexes; index; index = index->next) {
        if (!add_to_index(m, index, c, c->at_front)) {
            remove_from_indexes(m, p->indexes, &c->node);
            return false;
        }
    }
    chain_add(&p->clauses, &c->node, c->at_front);
    return true;
}

void unlink_clause(machine *m, clause *c)
{
    remove_from_indexes(m, c->owner->indexes, &c->node);
    chain_remove(&c->owner->clauses, &c->node);
    c->unlinked = true;
}

static void free_index(clause_index *index)
{
    free(index->slots);
    free(index);
}

void free_indexes(predicate *p)
{
    for (clause_index *index = p->indexes, *next; index; index = next) {
        next = index->next;
        free_index(index);
    }
    p->indexes = NULL;
}

/* Takes the clauses before `end` out of an index that could not be finished. */
static void abandon_index(machine *m, const predicate *p, clause_index *index, const clause *end)
{
    for (clause *c = first_clause(p); c != end; c = next_clause(c)) {
        chain_node *before = &c->node;
        while (before->sibling->sibling)
            before = before->sibling;
        remove_from_indexes(m, index, before);
    }
    free_index(index);
}

clause_index *make_index(machine *m, const predicate *p, index_view view)
{
    clause_index *index = try_reallocate(m, NULL, sizeof *index);
    if (!index)
        return NULL;
    *index = (clause_index){.view = view};
    clause *c = first_clause(p);
    if (resize_index(m, index, slots_for(p->clause_count)))
        while (c && add_to_index(m, index, c, false))
            c = next_clause(c);
    if (!c) {
        if (slots_for(index->used) < index->mask)
            resize_index(m, index, slots_for(index->used));
        return index;
    }
    abandon_index(m, p, index, c);
    return NULL;
}
