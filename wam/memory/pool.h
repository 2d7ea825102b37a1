/* wam/memory/pool.h: memory for the small things that come in millions: clauses, their code, index
 * nodes and blocks of atoms. They lie together in huge pages, which spares most of the page faults
 * and TLB misses that malloc would bring. */
#ifndef LUGE_WAM_MEMORY_POOL_H
#define LUGE_WAM_MEMORY_POOL_H

#include "wam/machine.h"

void pool_init(machine *m);
void pool_close(machine *m); /* the pool is about to be freed, so need not give pages back */
void pool_free(machine *m);

/* Any size will do; a large block comes from malloc. The first returns null, the second raises. */
void *pool_try_take(machine *m, size_t size);
void *pool_take(machine *m, size_t size);

/* `size` is what the block was taken with. */
void pool_give(machine *m, void *block, size_t size);

#endif
