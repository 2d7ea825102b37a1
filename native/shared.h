/* native/shared.h: the machine code that all of an engine's predicates use. */
#ifndef LUGE_NATIVE_SHARED_H
#define LUGE_NATIVE_SHARED_H

#include "native/processors/assembler.h"

/* The instructions of the machine's own routines and entry points that native code does by calling
 * their handlers: see native/steps.h. */
// clang-format off
#define STEPS(S) \
    S(call_builtin) S(retry_builtin) S(jump_builtin) S(escape) S(select_clause) S(retry_clause) \
    S(qualify) S(meta_call) S(catch) S(exit_catch)
// clang-format on

#define AS_SHARED_STEP(name) SHARED_##name,

enum shared_routine {
    /* Returns R_A to C. It is at offset 0, where a landing without native code leads. */
    SHARED_EXIT,
    /* The same for a note, which it marks as such: see native/exits.h. */
    SHARED_EXIT_NOTED,
    /* A C function that runs the code at its second argument, and returns what that leaves with. */
    SHARED_ENTER,
    /* Subroutines. These two take terms in R_A and R_B, and give an `enum meeting` in R_C. */
    SHARED_MEET,
    SHARED_UNIFY,
    SHARED_LEAVE_GUARD,
    /* These are jumped to, the last ones with the address of their instruction in R_A. */
    SHARED_FAIL,
    SHARED_retry_count,
    STEPS(AS_SHARED_STEP) SHARED_COUNT
};

/* SHARED_MEET only looks, and gives CLASH, SAME or MAY_UNIFY. SHARED_UNIFY gives CLASH, SAME or
 * WOKE. */
enum meeting { CLASH, SAME, MAY_UNIFY, WOKE };

/* Gives the label of each routine. */
void assemble_shared(assembler *a, asm_label labels[SHARED_COUNT]);

/* These are short enough to be put in line. */

/* Where an X register is in the machine. */
asm_value x_in_memory(uint32_t x);

/* Jumps to the native code for the landing in R_A. */
void jump_to_landing(assembler *a);

/* Makes a choice point the newest. The register does not keep it. */
void set_choice_natively(assembler *a, reg level);

/* Resumes the newest choice point. */
void backtrack_natively(assembler *a);

/* Moves the mapped X registers from `first` on to the machine, with R_S; and back, without. */
void store_x(assembler *a, uint32_t first);
void load_x(assembler *a, uint32_t first);

/* Stores the registers that a C function may read or change, and gets those back that it may. */
void store_machine(assembler *a);
void reload_machine(assembler *a);

#endif
