/* wam/frames.h: what lies on the environment stack, the choice stack and the trail.
 *
 * The heap and the trail grow up. Environments and choice points grow down, so a new one is placed
 * without knowing the size of the last, and an older one always has the higher address.
 * Nothing points into an environment, and a slot is written once on any path through a clause. */
#ifndef LUGE_WAM_FRAMES_H
#define LUGE_WAM_FRAMES_H

#include "wam/cell.h"

/* The first word of every instruction. */
typedef struct code {
    const void *handler;
} code;

/* The word before any code that is reached through a pointer: the entry of a predicate or a clause,
 * a continuation, or an alternative. */
typedef struct {
    uint32_t native;     /* the offset of its machine code; 0 for none */
    uint32_t place : 24; /* in words, from the start of its code_block; 0 if it is in none */
    uint32_t opcode : 8; /* of the instruction there, while it has machine code */
} landing;

INLINE landing *landing_of(const code *place)
{
    return (landing *)place - 1;
}

/* Room for an entry point of one instruction with one operand. */
typedef struct {
    landing landing;
    code start[2];
} code_stub;

/* A set of environment slots or X registers. If it is odd, bit i + 1 stands for number i.
 * Otherwise it points to a count followed by that many numbers. */
typedef uintptr_t live_map;
#define EMPTY_LIVE_MAP ((live_map)1)

typedef struct {
    uint64_t bits;
    const uint32_t *next, *end;
} live_iterator;

INLINE live_iterator live_begin(live_map map)
{
    if (map & 1)
        return (live_iterator){.bits = map >> 1};
    const uint32_t *list = (const uint32_t *)map;
    return (live_iterator){.next = list + 1, .end = list + 1 + list[0]};
}

INLINE bool live_next(live_iterator *rest, size_t *number)
{
    if (rest->bits) {
        *number = (size_t)__builtin_ctzll(rest->bits);
        rest->bits &= rest->bits - 1;
        return true;
    }
    if (rest->next == rest->end)
        return false;
    *number = *rest->next++;
    return true;
}

/* The word before a continuation's landing maps the slots that it will read. The other slots may
 * hold anything. One environment can be reached with several continuations, each with its own map.
 */
INLINE live_map live_slots(const code *continuation)
{
    return ((const live_map *)continuation)[-2];
}

/* An environment. The three low bits of `link` belong to the collector; a new one has them clear.
 */
typedef struct frame {
    uintptr_t link;           /* the caller's environment; null in the oldest */
    const code *continuation; /* where the caller goes on, and so the map of *its* slots */
    cell y[];
} frame;

INLINE frame *frame_parent(const frame *f)
{
    return (frame *)(f->link & ~(uintptr_t)7);
}

/* Backtracking stores `old` at `address`, which is always a heap cell. For a plain binding, `old`
 * is the address itself; any other value, as setarg/3 leaves, is a term to be kept alive. */
typedef struct {
    cell *address;
    cell old;
} trail_entry;

/* A choice point. The machine always has one, whose `previous` is null and which has no arguments.
 * Every argument is a valid term: the machine's own pointers are tagged as small integers. */
typedef struct choice {
    struct choice *previous;
    const code *alternative;
    cell *H;
    trail_entry *TR;
    frame *E;
    const code *CP; /* maps the slots of E that the alternative needs */
    frame *env_top; /* this environment and all older ones are protected */
    cell args[];
} choice;

INLINE size_t choice_arity(const choice *b)
{
    return b->previous ? (size_t)((const cell *)b->previous - b->args) : 0;
}

/* A reservation of address space. It never moves, and pages are touched only as they are used. */
typedef struct {
    char *low, *high;
} area;

#endif
