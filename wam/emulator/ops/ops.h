/* wam/emulator/ops/ops.h: what the handlers of all the instructions share. */
#ifndef LUGE_WAM_EMULATOR_OPS_OPS_H
#define LUGE_WAM_EMULATOR_OPS_OPS_H

#include "wam/code/instructions.h"
#include "wam/database/predicate.h"
#include "wam/terms/unify.h"

/* These live in processor registers: no handler lets their address escape. */
typedef struct {
    machine *m;
    const code *P; /* the instruction after the one that is running */
    cell *H;
    cell *S; /* the next argument to read, or null while a term is being written */
    frame *E;
} registers;

/* How a handler ends. The first three go on to the next instruction, and two of them tell it the
 * mode, which spares a merged run from testing S. */
typedef enum {
    STEP_NEXT,
    STEP_READ,
    STEP_WRITE,
    STEP_JUMP,
    STEP_FAIL,
    STEP_STOP,
    STEP_NATIVE
} step;

/* Opens the handler of an instruction, whose operands are i->a to i->d. */
#define OP(name) INLINE step op_##name(registers *r, const struct insn_##name *i, step mode)

#define X(number) (r->m->x[number])
#define Y(number) (r->E->y[number])

/* Anything out of line may allocate or raise, and so needs H and E in the machine. */
INLINE void save_registers(const registers *r)
{
    r->m->H = r->H;
    r->m->E = r->E;
    r->m->P = r->P;
}

INLINE void load_registers(registers *r)
{
    r->H = r->m->H;
    r->E = r->m->E;
}

/* The value of a call that leaves E alone. */
#define OUT_OF_LINE(call)             \
    ({                                \
        save_registers(r);            \
        __auto_type result_ = (call); \
        r->H = r->m->H;               \
        result_;                      \
    })

/* Makes a call that may change any register, and goes where it says. */
#define JUMP_OUT_OF_LINE(call) \
    ({                         \
        save_registers(r);     \
        r->P = (call);         \
        load_registers(r);     \
        STEP_JUMP;             \
    })

INLINE step jump_to(registers *r, const code *target)
{
    r->P = target;
    return STEP_JUMP;
}

/* A branch is predicted, where a conditional move would make the next instruction wait. */
INLINE step branch_to(registers *r, const code *target)
{
    __asm__ volatile("");
    return jump_to(r, target);
}

/* The same value, of which the compiler knows nothing. */
#define OPAQUE(value)                \
    ({                               \
        __auto_type copy_ = (value); \
        __asm__("" : "+r"(copy_));   \
        copy_;                       \
    })

/* Testing a tag this way is an instruction shorter, and leaves the bare value at hand. */
INLINE bool untag(cell t, enum tag tag, cell *bare)
{
    *bare = OPAQUE(t - tag);
    return (*bare & TAG_MASK) == 0;
}

INLINE step next_if(bool holds)
{
    return holds ? STEP_NEXT : STEP_FAIL;
}

/* The end of a test. One with no label fails. */
INLINE step branch(registers *r, bool holds, const code *otherwise)
{
    if (LIKELY(holds))
        return STEP_NEXT;
    return otherwise ? jump_to(r, otherwise) : STEP_FAIL;
}

INLINE cell push_variable(registers *r)
{
    cell var = tag_pointer(r->H, TAG_REF);
    *r->H++ = var;
    return var;
}

#endif
