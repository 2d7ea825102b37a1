/* wam/memory/scratch.h: memory that a built-in need not free. */
#ifndef LUGE_WAM_MEMORY_SCRATCH_H
#define LUGE_WAM_MEMORY_SCRATCH_H

#include "wam/memory/allocate.h"

/* Blocks are listed by age, so those of the innermost protect() come first. */
typedef struct scratch_block {
    _Alignas(max_align_t) struct scratch_block *older;
    struct scratch_block *newer;
    size_t level; /* the machine's scratch_level when it was made */
} scratch_block;

/* Scratch memory is freed by itself when the running built-in returns or when anything raises.
 * Code that may run many times within one built-in, or outside any, frees its own. A block may
 * not be larger than the stack limit. */
void *scratch_alloc(machine *m, size_t size);
void *scratch_resize(machine *m, void *block, size_t size);
void scratch_free(machine *m, void *block);

/* Frees all that was allocated since the innermost protect() began. */
void scratch_release(machine *m);

#define MAKE_SCRATCH_ROOM(m, list) MAKE_ROOM_WITH(scratch_resize, m, list)

/* Resizes an array that may still be in its owner's `small` storage, of which `used` bytes count.
 */
void *scratch_outgrow(machine *m, void *items, const void *small, size_t used, size_t size);

#endif
