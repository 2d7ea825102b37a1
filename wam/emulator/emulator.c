/* wam/emulator/emulator.c: threaded code. Each instruction starts with the address of its handler,
 * and each handler ends by jumping to the next. The handlers are inline functions, in
 * wam/emulator/ops/; this file only strings them together, singly and in the runs of
 * wam/code/merged.h. */
#include "wam/emulator/emulator.h"

#include "wam/code/merged.h"
#include "wam/emulator/ops/arith.h"
#include "wam/emulator/ops/call.h"
#include "wam/emulator/ops/choice.h"
#include "wam/emulator/ops/put.h"
#include "wam/emulator/ops/test.h"
#include "wam/emulator/ops/unify.h"

/* bench/merge_runs.py defines this, to count the instructions that follow one another. */
#ifndef PROFILE_STEP
#define PROFILE_STEP(opcode, has_jumped)
#endif

/* Runs one instruction unless the one before it has jumped or failed. After inlining, the compiler
 * knows `s` on every path, so none of these tests is made at run time. */
#define STEP(name)                                       \
    if (s <= STEP_WRITE) {                               \
        const struct insn_##name *i = (const void *)r.P; \
        r.P = (const code *)(i + 1);                     \
        s = op_##name(&r, i, s);                         \
        PROFILE_STEP(OP_##name, s > STEP_WRITE);         \
    }

#define HANDLER(label, ...)         \
    label : {                       \
        step s = STEP_NEXT;         \
        FOR_EACH(STEP, __VA_ARGS__) \
        if (s == STEP_FAIL)         \
            goto fail;              \
        if (s == STEP_STOP)         \
            goto stop;              \
        if (s == STEP_NATIVE)       \
            goto native;            \
        goto *r.P->handler;         \
    }

#define AS_HANDLER(name, ...) HANDLER(do_##name, name)
#define AS_ADDRESS(name, ...) &&do_##name,
#define AS_RUN_HANDLER(...) HANDLER(RUN_LABEL(__VA_ARGS__), __VA_ARGS__)
#define AS_RUN_ADDRESS(...) &&RUN_LABEL(__VA_ARGS__),

/* Returns the stop instruction that it reached or, given no machine, the table of handlers. */
static __attribute__((noinline)) const void *dispatch(machine *m, const code *start)
{
    static const void *const handlers[] = {INSTRUCTIONS(AS_ADDRESS) MERGED_RUNS(AS_RUN_ADDRESS)};
    if (!m)
        return handlers;
    registers r = {.m = m, .P = start};
    load_registers(&r);
    goto *r.P->handler;

    INSTRUCTIONS(AS_HANDLER)
    MERGED_RUNS(AS_RUN_HANDLER)

fail:
    if (m->guard) {
        leave_guard(&r);
        goto *r.P->handler;
    }
    backtrack(&r);
    goto *r.P->handler;

native:
    save_registers(&r);
    const void *handler = m->hooks.run_native(m, r.P);
    load_registers(&r);
    r.P = m->P;
    r.S = m->S;
    goto *handler;

stop:
    save_registers(&r);
    return (const struct insn_stop *)r.P - 1;
}

const void *const *handler_table(void)
{
    return dispatch(NULL, NULL);
}

enum query_result emulate(machine *m, const code *start)
{
    const struct insn_stop *stop = dispatch(m, start);
    return (enum query_result)stop->a;
}
