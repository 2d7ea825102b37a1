/* wam/database/index.h: hash indexes over a predicate's clauses. Each keeps the clauses in order on
 * one chain for each key, and on one more for those that have no key. */
#ifndef LUGE_WAM_DATABASE_INDEX_H
#define LUGE_WAM_DATABASE_INDEX_H

#include "wam/database/database.h"
#include "wam/database/key.h"

/* What an index looks at. */
typedef struct {
    enum { TOP_OF_ARG, INNER_ARG, ARGS_IN_DEPTH } kind;
    uint16_t arg;   /* for ARGS_IN_DEPTH, how many */
    uint16_t inner; /* which of the argument's own arguments */
    uint64_t holes; /* of a deep key */
} index_view;

typedef struct {
    cell key;
    chain clauses;
    size_t count;
} bucket;

/* A clause has a node in each of its predicate's first so many indexes, as siblings in order. */
typedef struct clause_index {
    struct clause_index *next;
    index_view view;
    uint32_t
        favourite_of; /* the set of bound arguments of the last call that searched, and chose it */
    bucket unkeyed;
    bucket *slots; /* open addressing */
    size_t used, mask;
} clause_index;

INLINE chain_node *first_alive(chain *list)
{
    while (list->first && list->first->clause->died != STILL_ALIVE)
        list->first = list->first->next;
    return list->first;
}

INLINE bucket *find_bucket(const clause_index *index, cell key)
{
    size_t i = hash_key(key) & index->mask;
    while (index->slots[i].key != key && index->slots[i].key != NO_KEY)
        i = (i + 1) & index->mask;
    return &index->slots[i];
}

INLINE bool same_view(index_view a, index_view b)
{
    return a.kind == b.kind && a.arg == b.arg && a.inner == b.inner && a.holes == b.holes;
}

/* Where the index is in the predicate's list, or where it would go. */
INLINE clause_index **place_of_index(predicate *p, index_view view)
{
    clause_index **place = &p->indexes;
    while (*place && !same_view((*place)->view, view))
        place = &(*place)->next;
    return place;
}

/* The caller puts it at the end of the predicate's list. Null if memory is short. */
clause_index *make_index(machine *m, const predicate *p, index_view view);

/* Links a clause into its predicate's chain and indexes. Returns false, with nothing changed, if
 * memory is short. */
bool link_clause(machine *m, clause *c);
void unlink_clause(machine *m, clause *c);
void free_indexes(predicate *p);

#endif
