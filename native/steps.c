/* native/steps.c: the emulator's handlers, as functions that native code can call. */
#include "native/steps.h"

#include "native/exits.h"
#include "native/units.h"
#include "wam/emulator/ops/call.h"

INLINE const void *go_on(registers *r, step s)
{
    machine *m = r->m;
    if (s != STEP_FAIL && r->P == m->routines->proceed)
        leave(r, NULL);
    save_registers(r);
    if (s == STEP_FAIL || r->P == m->routines->fail) {
        m->woken = false;
        return m->native_base + m->native->shared[SHARED_FAIL];
    }
    uint32_t offset = landing_of(r->P)->native;
    if (offset && LIKELY(may_enter(m, r->P)))
        return m->native_base + offset;
    m->P = (const code *)((uintptr_t)r->P + LEVELLED_EXIT);
    return m->native_base;
}

#define AS_STEP(name)                                                   \
    static const void *step_##name(machine *m, const code *instruction) \
    {                                                                   \
        const struct insn_##name *i = (const void *)instruction;        \
        registers r = {m, (const code *)(i + 1), m->H, NULL, m->E};     \
        m->B0 = m->B;                                                   \
        return go_on(&r, op_##name(&r, i, STEP_NEXT));                  \
    }
STEPS(AS_STEP)

#define AS_STEP_FUNCTION(name) step_##name,
step_function *const step_functions[] = {STEPS(AS_STEP_FUNCTION)};

void connect_step(machine *m, const code *routine)
{
#define AS_STEP_OPCODE(name) OP_##name,
    static const uint8_t opcodes[] = {OP_retry_count, STEPS(AS_STEP_OPCODE)};
    for (size_t i = 0; i < COUNT_OF(opcodes); i++)
        if (routine->handler == m->routines->handlers[opcodes[i]])
            landing_of(routine)->native = m->native->shared[SHARED_retry_count + i];
}
