/* native/shared.c: entering and leaving, backtracking, and unification of terms of any kind. */
#include "native/shared.h"

#include "native/exits.h"
#include "native/shared_unify.h"
#include "native/steps.h"
#include "wam/code/routines.h"

asm_value x_in_memory(uint32_t x)
{
    return MEM(R_M, offsetof(machine, x) + x * sizeof(cell));
}

void jump_to_landing(assembler *a)
{
    asm_move(a, R_B, SIZED(R_A, -(int)sizeof(landing), sizeof(uint32_t)));
    asm_operate(a, ADD, R_B, R_B, FIELD(native_base));
    asm_jump_register(a, R_B);
}

void store_machine(assembler *a)
{
    asm_store(a, FIELD(H), REG(R_H));
    asm_store(a, FIELD(E), REG(R_E));
    asm_store(a, FIELD(fuel), REG(R_FUEL));
}

void reload_machine(assembler *a)
{
    asm_move(a, R_H, FIELD(H));
    asm_move(a, R_FUEL, FIELD(fuel));
}

void store_x(assembler *a, uint32_t first)
{
    for (uint32_t x = first; x < MAPPED_X; x++)
        asm_store(a, x_in_memory(x), REG(R_X0 + x));
    asm_store(a, FIELD(S), REG(R_S));
}

void load_x(assembler *a, uint32_t first)
{
    for (uint32_t x = first; x < MAPPED_X; x++)
        asm_move(a, R_X0 + x, x_in_memory(x));
}

static void assemble_exit(assembler *a)
{
    store_machine(a);
    store_x(a, 0);
    asm_epilogue(a);
}

static void assemble_exit_noted(assembler *a)
{
    asm_operate(a, OR, R_A, R_A, IMM(NOTED_EXIT));
    asm_far_jump(a, asm_outside(a, 0));
}

static void load_all(assembler *a)
{
    reload_machine(a);
    asm_move(a, R_E, FIELD(E));
    load_x(a, 0);
}

static void assemble_enter(assembler *a)
{
    asm_prologue(a);
    load_all(a);
    asm_jump_register(a, R_A);
}

/* Undoes the trail down to the entry in R_S. */
static void undo_trail_natively(assembler *a, reg spare)
{
    asm_label done = asm_new_label(a);
    asm_move(a, R_B, FIELD(TR));
    asm_branch(a, EQUAL, R_B, REG(R_S), done);
    asm_label again = asm_here(a);
    asm_operate(a, ADD, R_B, R_B, IMM(-sizeof(trail_entry)));
    asm_move(a, spare, MEMBER(R_B, trail_entry, address));
    asm_store(a, MEM(spare, 0), MEMBER(R_B, trail_entry, old));
    asm_branch(a, UNEQUAL, R_B, REG(R_S), again);
    asm_store(a, FIELD(TR), REG(R_S));
    asm_place(a, done);
}

/* At the barrier there is nothing to do but keep the frozen heap, unless the old part shrinks. */
void backtrack_natively(assembler *a)
{
    asm_label at_barrier = asm_new_label(a), shrinks = asm_new_label(a);
    asm_move(a, R_A, FIELD(B));
    asm_move(a, R_S, MEMBER(R_A, choice, TR));
    undo_trail_natively(a, R_X0);
    asm_move(a, R_H, MEMBER(R_A, choice, H));
    asm_branch(a, NOT_ABOVE, R_H, FIELD(barrier), at_barrier);
    asm_label resume = asm_here(a);
    asm_move(a, R_E, MEMBER(R_A, choice, E));
    asm_store(a, FIELD(HB), REG(R_H));
    asm_store(a, FIELD(CP), MEMBER(R_A, choice, CP));
    asm_move(a, R_A, MEMBER(R_A, choice, alternative));
    jump_to_landing(a);

    asm_place(a, at_barrier);
    asm_operate(a, GREATEST, R_H, R_H, FIELD(frozen_top));
    asm_branch(a, BELOW, R_S, FIELD(old_TR), shrinks);
    asm_branch(a, NOT_BELOW, R_H, FIELD(old_top), resume);
    asm_place(a, shrinks);
    asm_move(a, R_A, IMM(a->m->routines->fail));
    asm_far_jump(a, asm_outside(a, 0));
}

void set_choice_natively(assembler *a, reg level)
{
    asm_store(a, FIELD(B), REG(level));
    asm_move(a, level, MEMBER(level, choice, H));
    asm_operate(a, GREATEST, level, level, FIELD(barrier));
    asm_store(a, FIELD(HB), REG(level));
}

static void assemble_leave_guard(assembler *a)
{
    asm_move(a, R_S, FIELD(guard_TR));
    undo_trail_natively(a, R_A);
    asm_move(a, R_H, FIELD(HB));
    asm_store(a, FIELD(HB), FIELD(guard_HB));
    asm_store(a, FIELD(guard), IMM(0));
    asm_return(a);
}

/* The step leaves the place to go on in m->P, and returns the code for it. */
static void assemble_step(assembler *a, step_function *step)
{
    store_machine(a);
    store_x(a, 0);
    asm_call_c(a, step);
    asm_move(a, R_B, REG(R_C));
    asm_move(a, R_A, FIELD(P));
    load_all(a);
    asm_jump_register(a, R_B);
}

/* The next solution of between/3. A poll is the emulator's. */
static void assemble_retry_count(assembler *a)
{
    asm_label leave = asm_new_label(a);
    asm_move(a, R_B, FIELD(B));
    asm_move(a, R_S, MEMBER(R_B, choice, args[COUNTED_NOW]));
    asm_operate(a, ADD, R_S, R_S, IMM(make_small_int(1) - TAG_INT));
    asm_branch(a, NOT_GREATER, R_FUEL, IMM(0), leave);
    asm_branch(a, ABOVE, R_H, FIELD(heap_limit), leave);
    asm_operate(a, ADD, R_FUEL, R_FUEL, IMM(-1));
    asm_store(a, MEMBER(R_B, choice, args[COUNTED_NOW]), REG(R_S));
    asm_move(a, R_A, MEMBER(R_B, choice, args[COUNTED_VAR]));
    asm_label more = asm_new_label(a);
    asm_branch(a, UNEQUAL, R_S, MEMBER(R_B, choice, args[COUNTED_LAST]), more);
    asm_move(a, R_B, MEMBER(R_B, choice, previous));
    set_choice_natively(a, R_B);
    asm_place(a, more);
    asm_move(a, R_B, REG(R_S));
    asm_label bound = asm_new_label(a);
    bind_and_go(a, bound);
    asm_place(a, bound);
    asm_move(a, R_A, FIELD(CP));
    jump_to_landing(a);
    asm_place(a, leave);
    asm_far_jump(a, asm_outside(a, 0));
}

void assemble_shared(assembler *a, asm_label labels[SHARED_COUNT])
{
    static void (*const assemblers[])(assembler * a) = {
        [SHARED_EXIT] = assemble_exit,      [SHARED_EXIT_NOTED] = assemble_exit_noted,
        [SHARED_ENTER] = assemble_enter,    [SHARED_MEET] = assemble_meet,
        [SHARED_UNIFY] = assemble_unify,    [SHARED_LEAVE_GUARD] = assemble_leave_guard,
        [SHARED_FAIL] = backtrack_natively, [SHARED_retry_count] = assemble_retry_count,
    };
    for (size_t i = 0; i < SHARED_COUNT; i++) {
        labels[i] = asm_here(a);
        if (i < COUNT_OF(assemblers))
            assemblers[i](a);
        else
            assemble_step(a, step_functions[i - COUNT_OF(assemblers)]);
    }
}
