/* wam/code/routines.h: the few pieces of code that belong to the machine rather than to a
 * predicate. A choice point's kind is told by which of them is its alternative. */
#ifndef LUGE_WAM_CODE_ROUTINES_H
#define LUGE_WAM_CODE_ROUTINES_H

#include "wam/code/instructions.h"

enum query_result { QUERY_FAILED, QUERY_SUCCEEDED, QUERY_RAISED };

typedef struct routines {
    const void *const *handlers;
    uint16_t first_run[OPCODE_COUNT]; /* where the merged runs that start with each opcode are */

    /* Continuations. */
    const code *query_succeeded, *exit_catch;
    const code *resume;     /* after woken goals; its environment has the slots below */
    const code *exit_level; /* of the environment whose two slots hold the depth of a call */
    const code *fail;

    /* Alternatives. */
    const code *query_failed, *retry_clause, *retry_builtin, *retry_clause_builtin;
    const code *retry_count, *catch_failed, *cleanup_failed, *soft_cut_failed, *resume_guard;

    const code *query_raised, *proceed;
    code words[96];
} routines;

enum { SUSPENDED_REGISTERS, SUSPENDED_AT, SUSPENDED_B0, SUSPENDED_SLOT_COUNT };

enum { COUNTED_VAR, COUNTED_NOW, COUNTED_LAST, COUNTED_ARITY };

/* `handlers` are the emulator's: of the instructions by opcode, and after them of the merged runs.
 */
void routines_init(machine *m, const void *const *handlers);

/* Writes an instruction whose one operand is a predicate. */
const code *write_stub(const machine *m, code_stub *stub, enum opcode op, predicate *p);

/* Room for a routine of one escape instruction, which can serve as a continuation. */
typedef struct {
    live_map slots;
    landing landing;
    struct insn_escape instruction;
} escape_routine;

const code *write_escape(const machine *m, escape_routine *room, live_map slots,
                         escape_function *function, void *data);

/* The machine's own pointers go into registers, slots and choice points as small integers. */
INLINE cell hide_pointer(const void *pointer)
{
    return tag_pointer(pointer, TAG_INT);
}

INLINE void *hidden_pointer(cell c)
{
    return (void *)(c - TAG_INT);
}

#endif
