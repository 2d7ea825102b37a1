/* wam/code/block.h: a piece of compiled code, in one allocation with the data that it points to. */
#ifndef LUGE_WAM_CODE_BLOCK_H
#define LUGE_WAM_CODE_BLOCK_H

#include "wam/memory/pool.h"

typedef struct code_block {
    struct code_block *next; /* the clause's older code, or the next retired block */
    size_t size;             /* of the whole allocation, in bytes */
    bool guarded; /* a clause that keeps its arguments, and calls nothing, until it commits */
    bool stale;   /* it may still be running, but is not to be entered again */
    const predicate
        *owner; /* of selection code, which can jump to the clauses of this generation */
    uint64_t generation;
    code start[];
} code_block;

INLINE void free_code(machine *m, code_block *list)
{
    for (code_block *next; list; list = next) {
        next = list->next;
        pool_give(m, list, list->size);
    }
}

#endif
