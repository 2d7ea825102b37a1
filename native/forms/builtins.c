/* native/forms/builtins.c: the forms that call inline built-ins, and that take terms apart. */
#include "native/forms/forms.h"
#include "wam/database/predicate.h"
#include "wam/memory/scratch.h"

static asm_value inline_argument(size_t n)
{
    return MEM(R_M, offsetof(machine, inline_args) + n * sizeof(cell));
}

/* After a built-in that has failed, used scratch memory or woken goals. */
static uint64_t tidy_up(machine *m, uint64_t succeeded)
{
    scratch_release(m);
    m->woken &= (uint8_t)succeeded != 0;
    return (uint8_t)succeeded == 0 ? CLASH : m->woken ? WOKE : SAME;
}

static void finish_untidy(translator *t, operand unused)
{
    asm_move(t->a, R_A, REG(R_C));
    call_c(t, tidy_up, REG(R_A), REG(R_B), REG(R_S));
    asm_branch(t->a, EQUAL, R_C, IMM(CLASH), failure(t));
    asm_branch(t->a, EQUAL, R_C, IMM(WOKE), exit_after(t));
}

static void call_inline_builtin(translator *t, operand unused)
{
    const struct insn_builtin *i = INSTRUCTION(builtin);
    const uint32_t arguments[] = {i->b, i->c, i->d};
    assembler *a = t->a;
    make_real(t);
    for (size_t n = 0; n < i->a.row->arity; n++)
        asm_store(a, inline_argument(n), REG(inspect_fully(t, arguments[n], R_A).reg));
    asm_store(a, FIELD(running), IMM(i->a.link));
    call_c(t, i->a.row->function, IMM(t->m->inline_args), REG(R_B), REG(R_S));
    forget_unbound(t, false);
    asm_move(a, R_A, SIZED(R_M, offsetof(machine, woken), sizeof(bool)));
    asm_operate(a, OR, R_A, R_A, FIELD(scratch));
    asm_branch(a, UNEQUAL, R_A, IMM(0), rarely(t, finish_untidy, unused));
    asm_branch_bits(a, EQUAL, R_C, 0xFF, 0, failure(t));
}

/* Unifies X[x] with the atom or integer in R_B. An unforeseen variable is left to the built-in,
 * which does no harm by unifying the same things again. */
static void deliver(translator *t, uint32_t x, enum kind kind)
{
    operand o = inspect(t, x, R_A);
    if (is_unbound(o.fact)) {
        bind_operand(t, o, REG(R_B), FACT(kind));
        return;
    }
    asm_label unbound = is_bound(o.fact) ? 0 : rarely(t, call_inline_builtin, o);
    asm_label otherwise = dereference(t, o, asm_here(t->a), failure(t), unbound);
    asm_branch(t->a, UNEQUAL, o.reg, REG(R_B), otherwise);
}

/* The functor of a structure, a pair or an atom goes to R_S. */
static void load_functor(translator *t, operand term, asm_label otherwise)
{
    assembler *a = t->a;
    asm_label loaded = asm_new_label(a), other = begin_cold(t);
    asm_move(a, R_S, IMM(FUNCTOR_LIST));
    asm_branch_bits(a, EQUAL, term.reg, TAG_MASK, TAG_LIST, loaded);
    asm_branch_bits(a, UNEQUAL, term.reg, 0xFF, TAG_ATOM, otherwise);
    asm_operate(a, ADD, R_S, term.reg, IMM(TAG_HEADER - TAG_ATOM));
    asm_jump(a, loaded);
    end_cold(t);
    expect_tag(t, term, TAG_STRUCT, other, otherwise);
    asm_move(a, R_S, MEM(term.reg, -TAG_STRUCT));
    asm_move(a, R_B, SIZED(term.reg, -TAG_STRUCT, sizeof(uint32_t)));
    asm_branch(a, EQUAL, R_B, IMM(TAG_HEADER), otherwise); /* f() has no name and arity */
    asm_place(a, loaded);
}

static void take_functor(translator *t, const struct insn_builtin *i)
{
    assembler *a = t->a;
    operand term = inspect(t, i->b, R_A);
    load_functor(t, term, later(t, call_inline_builtin, term));
    asm_operate(a, AND, R_B, R_S, IMM(UINT64_MAX << 32));
    asm_operate(a, ADD, R_B, R_B, IMM(TAG_ATOM));
    deliver(t, i->c, ATOM);
    asm_operate(a, SHIFT_RIGHT, R_B, R_S, IMM(2));
    asm_operate(a, AND, R_B, R_B, IMM(MAX_ARITY << 3));
    asm_operate(a, ADD, R_B, R_B, IMM(TAG_INT));
    deliver(t, i->d, INTEGER);
}

/* For a small structure; a pair, an atom and every error are left to the built-in. */
static void make_structure(translator *t, const struct insn_builtin *i)
{
    enum { MOST_ARGUMENTS = 32 };
    assembler *a = t->a;
    make_real(t);
    pay_heap(t);
    operand name = inspect(t, i->c, R_A), arity = inspect(t, i->d, R_B);
    asm_label otherwise = later(t, call_inline_builtin, name);
    asm_branch_bits(a, UNEQUAL, name.reg, 0xFF, TAG_ATOM,
                    dereference(t, name, asm_here(a), otherwise, otherwise));
    asm_branch(a, EQUAL, name.reg, IMM(functor_name(FUNCTOR_LIST)), otherwise);
    expect_tag(t, arity, TAG_INT, otherwise, otherwise);
    asm_operate(a, ADD, R_S, arity.reg, IMM(-make_small_int(1)));
    asm_branch(a, NOT_BELOW, R_S, IMM(MOST_ARGUMENTS * sizeof(cell)), otherwise);
    asm_operate(a, SHIFT_LEFT, R_B, R_S, IMM(2));
    asm_operate(a, ADD, R_B, R_B, REG(name.reg));
    asm_operate(a, ADD, R_B, R_B, IMM(MAKE_FUNCTOR(0, 1) - TAG_ATOM));
    asm_store(a, MEM(R_H, 0), REG(R_B));
    point_to_heap(t, R_B, 0, TAG_STRUCT);
    point_to_heap(t, R_H, 1, TAG_REF);
    asm_operate(a, ADD, R_S, R_S, REG(R_H));
    asm_label again = asm_here(a);
    asm_store(a, MEM(R_H, 0), REG(R_H));
    point_to_heap(t, R_H, 1, TAG_REF);
    asm_branch(a, NOT_ABOVE, R_H, REG(R_S), again);
    bind_operand(t, inspect(t, i->b, R_A), REG(R_B), FACT(STRUCTURE));
}

FORM(builtin)
{
    if (i->a.link->functor != FUNCTOR(functor, 3))
        call_inline_builtin(t, (operand){0});
    else if (is_unbound(fact_of(t, i->b)))
        make_structure(t, i);
    else
        take_functor(t, i);
}

/* R_B becomes the address before the first argument, and R_S the last index. */
FORM(arg)
{
    assembler *a = t->a;
    asm_label leave = exit_here(t), ready = asm_new_label(a);
    operand index = inspect(t, i->b, R_A), term = inspect(t, i->c, R_B);
    if (index.fact.kind != INTEGER)
        expect_tag(t, index, TAG_INT, leave, leave);
    asm_label other = begin_cold(t);
    asm_branch_bits(a, UNEQUAL, term.reg, TAG_MASK, TAG_LIST, leave);
    asm_operate(a, ADD, R_B, term.reg, IMM(-TAG_LIST - (int)sizeof(cell)));
    asm_move(a, R_S, IMM(make_small_int(2)));
    asm_jump(a, ready);
    end_cold(t);
    expect_tag(t, term, TAG_STRUCT, other, leave);
    asm_operate(a, ADD, R_B, term.reg, IMM(-TAG_STRUCT));
    asm_move(a, R_S, SIZED(R_B, 0, sizeof(uint32_t)));
    asm_operate(a, SHIFT_RIGHT, R_S, R_S, IMM(2));
    asm_operate(a, OR, R_S, R_S, IMM(TAG_INT));
    asm_place(a, ready);
    asm_branch(a, NOT_GREATER, index.reg, IMM(make_small_int(0)), leave);
    asm_branch(a, GREATER, index.reg, REG(R_S), failure(t));
    learn(t, &index, (fact){INTEGER, index.fact.key});
    asm_operate(a, ADD, R_B, R_B, REG(index.reg));
    set_x(t, i->a, MEM(R_B, -TAG_INT), FACT(UNKNOWN));
}
