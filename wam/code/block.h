/* wam/code/block.h: a piece of compiled code, in one allocation with the data that it points to. */
#ifndef LUGE_WAM_CODE_BLOCK_H
#define LUGE_WAM_CODE_BLOCK_H

#include "wam/memory/pool.h"

/* What has made native code leave a block, so that its next translation will provide for it. */
enum surprise {
    MET_FLOATS = 1,
    MET_NUMBERS = 2, /* any but small integers */
    MET_MODES = 4,   /* a variable where a term was expected, or the reverse */
    MET_ENTRY = 8,   /* a clause was entered by index, and not from its selection code */
};

/* A block that has become warm is measured: it needs more heat the larger its predicate is. */
enum heat_stage { COLD, MEASURED, LEFT_ALONE };

typedef struct code_block {
    struct code_block *next; /* the clause's older code, or the next retired block */
    uint32_t size;           /* of the whole allocation, in bytes */
    uint32_t length; /* in instructions; the block ends with a byte for the opcode of each */
    bool guarded;    /* a clause that keeps its arguments, and calls nothing, until it commits */
    bool stale;      /* it may still be running, but is not to be entered again */
    uint8_t surprises : 4, provided : 4; /* those that it has met, and those that `native` does */
    uint8_t stage;
    int32_t heat; /* counts up to its translation, in calls' worth of time in the emulator */
    const predicate *owner; /* of selection code; null in a clause's */
    union {
        uint64_t generation; /* selection code can jump to the clauses of this generation */
        clause *clause;
    };
    struct native_unit *native; /* the translation that it is part of, or null */
    landing landing;
    code start[];
} code_block;

INLINE uint8_t *block_opcodes(const code_block *block)
{
    return (uint8_t *)block + block->size - block->length;
}

/* The landing for a place in a block. One that is too far in does not tell its block. */
INLINE landing landing_in(const code_block *block, const code *place)
{
    size_t words = (size_t)(place - (const code *)block);
    return (landing){.place = words < 1 << 24 ? words : 0};
}

/* The block of an entry, a continuation or an alternative; null for the machine's own code. */
INLINE code_block *block_of(const code *place)
{
    size_t words = landing_of(place)->place;
    return words ? (code_block *)(place - words) : NULL;
}

INLINE void free_code(machine *m, code_block *list)
{
    for (code_block *next; list; list = next) {
        next = list->next;
        if (list->native)
            m->hooks.discard_native(m, list->native);
        pool_give(m, list, list->size);
    }
}

#endif
