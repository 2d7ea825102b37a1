/* wam/scratch.h: the header of a block of scratch memory. */
#ifndef LUGE_WAM_SCRATCH_H
#define LUGE_WAM_SCRATCH_H

#include <stddef.h>

/* Blocks are listed by age, so those of the innermost protect() come first. */
typedef struct scratch_block {
    _Alignas(max_align_t) struct scratch_block *older;
    struct scratch_block *newer;
    size_t level; /* the machine's scratch_level when it was made */
} scratch_block;

#endif
