/* native/exits.h: the way from native code back to the emulator.
 *
 * Native code does the common case only. At anything else it leaves, before it has changed
 * anything, and the emulator does the same instruction. It leaves with the address of a landing
 * that has no native code or, with NOTED_EXIT added, of one of the notes below. */
#ifndef LUGE_NATIVE_EXITS_H
#define LUGE_NATIVE_EXITS_H

#include "native/state.h"

#define NOTED_EXIT (UINT64_C(1) << 63)

/* Added to a landing if B0 is in the machine. Native code that makes a call does not store it. */
#define LEVELLED_EXIT (UINT64_C(1) << 62)

/* It lies among the machine code, and so may not be aligned. */
typedef struct {
    const code *at;
    const code *alternative;
    code_block *block;    /* to be told of the surprise, or null if there is none */
    uint32_t operands[2]; /* the X registers in which to look for floats */
    debts owed;
    uint16_t arity; /* of a NEW_CHOICE */
    uint8_t surprise;
    uint8_t refund; /* a call that has been counted and not made */
} exit_note;

/* Pays the note's debts, so that the machine is as the emulator would have it. May raise. */
void settle_exit(machine *m, const exit_note *note);

#endif
