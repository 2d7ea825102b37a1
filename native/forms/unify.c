/* native/forms/unify.c: the forms of head unification. Reading a term and writing one are separate
 * paths, and on each the place of every argument is a constant. */
#include "native/forms/forms.h"

static bool is_writing(const translator *t)
{
    return t->s.owed.mode == WRITING;
}

static asm_value next_argument(const translator *t)
{
    return MEM(R_S, t->s.owed.offset);
}

static operand inspect_argument(translator *t, reg spare)
{
    asm_move(t->a, spare, next_argument(t));
    return (operand){spare, NO_SLOT, FACT(UNKNOWN)};
}

static bool is_output(const translator *t, operand o)
{
    return is_unbound(o.fact) ||
           (o.fact.kind == UNKNOWN && o.x != NO_SLOT && t->outputs & slot_bit((uint32_t)o.x));
}

/* Goes on if `o` is an unbound variable without attributes. */
static void expect_unbound(translator *t, operand *o, asm_label bound)
{
    if (is_unbound(o->fact))
        return;
    asm_label attributed = exit_here(t);
    asm_label otherwise = dereference(t, *o, asm_here(t->a), bound, attributed);
    asm_branch_bits(t->a, UNEQUAL, o->reg, TAG_MASK, TAG_REF, otherwise);
    asm_branch(t->a, UNEQUAL, o->reg, MEM(o->reg, 0), otherwise);
    learn(t, o, FACT(UNBOUND));
}

/* For an action that starts with an unbound variable of either kind. */
static void exclude_attributes(translator *t, operand *o)
{
    if (is_unbound(o->fact))
        return;
    asm_branch_bits(t->a, UNEQUAL, o->reg, TAG_ATTVAR, 0, exit_here(t));
    learn(t, o, FACT(UNBOUND));
}

/* Compound terms */

/* The functor that the instruction at hand matches, or NO_TERM for a pair. */
static cell functor_here(const translator *t)
{
    enum opcode op = t->node->op;
    return op == OP_get_structure     ? INSTRUCTION(get_structure)->b
           : op == OP_unify_structure ? INSTRUCTION(unify_structure)->a
                                      : NO_TERM;
}

static fact fact_here(const translator *t)
{
    return (fact){functor_here(t) ? STRUCTURE : PAIR, functor_here(t)};
}

static enum tag tag_here(const translator *t)
{
    return functor_here(t) ? TAG_STRUCT : TAG_LIST;
}

static void push_functor(translator *t)
{
    if (functor_here(t))
        asm_store(t->a, next_cell(t), IMM(functor_here(t)));
    t->s.owed.mode = WRITING;
    t->s.owed.offset = 0;
}

static void start_writing(translator *t, operand var)
{
    exclude_attributes(t, &var);
    prepare_to_bind(t, &var, false);
    point_to_heap(t, R_B, 0, tag_here(t));
    bind_operand(t, var, REG(R_B), fact_here(t));
    push_functor(t);
}

static void start_reading(translator *t, operand o)
{
    fact wanted = fact_here(t);
    if (o.fact.kind > NONVAR &&
        (o.fact.kind != wanted.kind || (o.fact.key && o.fact.key != wanted.key))) {
        fail_now(t);
        return;
    }
    if (o.fact.kind != wanted.kind) {
        asm_label unbound = is_bound(o.fact) ? 0 : other_mode(t, start_writing, o);
        expect_tag(t, o, tag_here(t), failure(t), unbound);
    }
    if (o.fact.key != wanted.key) {
        asm_move(t->a, R_B, MEM(o.reg, -TAG_STRUCT));
        asm_branch(t->a, UNEQUAL, R_B, IMM(wanted.key), failure(t));
    }
    learn(t, &o, wanted);
    asm_move(t->a, R_S, REG(o.reg));
    t->s.owed.mode = READING;
    t->s.owed.offset = wanted.key ? (int)sizeof(cell) - TAG_STRUCT : -TAG_LIST;
}

static void read_bound(translator *t, operand o)
{
    learn(t, &o, FACT(NONVAR));
    start_reading(t, o);
}

static void get_compound(translator *t, uint32_t x)
{
    if (live_after(t) & slot_bit(FIRST_FLOAT_REGISTER)) { /* R_S is taken */
        end_with(t, exit_here(t));
        return;
    }
    operand o = inspect(t, x, R_A);
    if (is_output(t, o)) {
        expect_unbound(t, &o, is_unbound(o.fact) ? 0 : other_mode(t, read_bound, o));
        start_writing(t, o);
    } else {
        start_reading(t, o);
    }
}

FORM(get_list)
{
    get_compound(t, i->a);
}

FORM(get_structure)
{
    get_compound(t, i->a);
}

static void unify_compound(translator *t)
{
    if (!is_writing(t)) {
        start_reading(t, inspect_argument(t, R_A));
        return;
    }
    point_to_heap(t, R_A, 1, tag_here(t));
    asm_store(t->a, next_cell(t), REG(R_A));
    push_functor(t);
}

FORM(unify_list)
{
    unify_compound(t);
}

FORM(unify_structure)
{
    unify_compound(t);
}

FORM(unify_variable)
{
    if (is_writing(t))
        form_set_variable(t, (const void *)i);
    else
        set_x(t, i->a, next_argument(t), FACT(UNKNOWN));
}

FORM(unify_void)
{
    if (!is_writing(t))
        t->s.owed.offset += (int32_t)(i->a * sizeof(cell));
    for (uint32_t n = 0; is_writing(t) && n < i->a; n++)
        push_variable_in(t, R_A);
}

/* Constants */

static cell constant_here(const translator *t)
{
    return t->node->op == OP_get_constant ? INSTRUCTION(get_constant)->b
                                          : INSTRUCTION(unify_constant)->a;
}

static void bind_to_constant(translator *t, operand var)
{
    exclude_attributes(t, &var);
    prepare_to_bind(t, &var, false);
    bind_operand(t, var, IMM(constant_here(t)), fact_for_constant(constant_here(t)));
}

static void compare_with_constant(translator *t, operand o)
{
    cell constant = constant_here(t);
    fact wanted = fact_for_constant(constant);
    if (o.fact.key == constant)
        return;
    if (o.fact.key || (o.fact.kind > NONVAR && o.fact.kind != wanted.kind)) {
        fail_now(t);
        return;
    }
    asm_label unbound = is_bound(o.fact) ? 0 : other_mode(t, bind_to_constant, o);
    asm_label otherwise = dereference(t, o, asm_here(t->a), failure(t), unbound);
    asm_branch(t->a, UNEQUAL, o.reg, IMM(constant), otherwise);
    learn(t, &o, wanted);
}

static void compare_bound(translator *t, operand o)
{
    learn(t, &o, FACT(NONVAR));
    compare_with_constant(t, o);
}

FORM(get_constant)
{
    operand o = inspect(t, i->a, R_A);
    if (is_output(t, o)) {
        expect_unbound(t, &o, is_unbound(o.fact) ? 0 : other_mode(t, compare_bound, o));
        bind_to_constant(t, o);
    } else {
        compare_with_constant(t, o);
    }
}

FORM(unify_constant)
{
    if (is_writing(t))
        asm_store(t->a, next_cell(t), IMM(i->a));
    else
        compare_with_constant(t, inspect_argument(t, R_A));
}

/* Any two terms */

/* For these two, the terms are in R_A and R_B. */
static void unify_for_real(translator *t, operand unused)
{
    make_real_keeping(t);
    pay_heap(t);
    call_shared(t, SHARED_UNIFY);
    forget_unbound(t, false);
    asm_branch(t->a, EQUAL, R_C, IMM(CLASH), failure(t));
    asm_branch(t->a, EQUAL, R_C, IMM(WOKE), exit_after(t));
}

static void meet(translator *t, operand unused)
{
    if (!is_lazy(&t->s.owed)) {
        unify_for_real(t, unused);
        return;
    }
    call_shared(t, SHARED_MEET);
    asm_branch(t->a, EQUAL, R_C, IMM(CLASH), failure(t));
    asm_branch(t->a, EQUAL, R_C, IMM(MAY_UNIFY), later(t, unify_for_real, unused));
}

/* `var` is in R_A or an X register, and `value` in R_B or an X register. */
static asm_label meet_later(translator *t, operand var, operand value)
{
    asm_label start = begin_cold(t);
    asm_move(t->a, R_A, REG(var.reg));
    asm_move(t->a, R_B, REG(value.reg));
    asm_jump(t->a, rarely(t, meet, var));
    end_cold(t);
    return start;
}

static void bind_expected(translator *t, operand var, operand value)
{
    asm_label otherwise =
        is_unbound(var.fact) && is_bound(value.fact) ? 0 : meet_later(t, var, value);
    if (!is_unbound(var.fact)) {
        asm_label not_at_once = dereference(t, var, asm_here(t->a), otherwise, otherwise);
        asm_branch_bits(t->a, UNEQUAL, var.reg, TAG_MASK, TAG_REF, not_at_once);
        asm_branch(t->a, UNEQUAL, var.reg, MEM(var.reg, 0), not_at_once);
    }
    expect_bound(t, &value, otherwise);
    prepare_to_bind(t, &var, value.reg == R_B);
    bind_operand(t, var, REG(value.reg), value.fact);
}

/* Atoms and small integers are told apart in line: with pairs, they have the tags with bit 1 set.
 */
static void compare_expected(translator *t, operand first, operand second)
{
    assembler *a = t->a;
    asm_label otherwise = meet_later(t, first, second);
    expect_bound(t, &second, otherwise);
    expect_bound(t, &first, otherwise);
    if (!is_immediate(first.fact) && !is_immediate(second.fact)) {
        asm_operate(a, AND, R_C, first.reg, REG(second.reg));
        asm_branch_bits(a, EQUAL, R_C, 2, 0, otherwise);
        asm_branch_bits(a, EQUAL, first.reg, TAG_MASK, TAG_LIST, otherwise);
    }
    asm_branch(a, UNEQUAL, first.reg, REG(second.reg), failure(t));
}

FORM(get_value)
{
    uint32_t var = i->b, value = i->a;
    fact a = fact_of(t, i->a), b = fact_of(t, i->b);
    bool only_a_is_output = t->outputs & slot_bit(i->a) && !(t->outputs & slot_bit(i->b));
    if (is_bound(b) || is_unbound(a) || (only_a_is_output && !is_bound(a) && !is_unbound(b))) {
        var = i->a;
        value = i->b;
    }
    operand first = inspect(t, var, R_A), second = inspect(t, value, R_B);
    if (is_bound(first.fact) || var == value)
        compare_expected(t, first, second);
    else
        bind_expected(t, first, second);
}

FORM(unify_value)
{
    if (is_writing(t)) {
        asm_store(t->a, next_cell(t), home_of(i->a));
    } else if (is_unbound(fact_of(t, i->a)) ||
               (t->outputs & slot_bit(i->a) && !is_bound(fact_of(t, i->a)))) {
        operand var = inspect(t, i->a, R_A);
        bind_expected(t, var, inspect_argument(t, R_B));
    } else {
        operand value = inspect(t, i->a, R_B);
        compare_expected(t, inspect_argument(t, R_A), value);
    }
}

/* Single-sided heads */

FORM(begin_match)
{
    pay_heap(t);
    forget_unbound(t, false);
    asm_move(t->a, R_A, FIELD(TR));
    asm_operate(t->a, ADD, R_A, R_A, IMM(TAG_INT));
    set_x(t, i->a, REG(R_A), FACT(UNKNOWN));
    asm_store(t->a, FIELD(HB), REG(R_H));
}

FORM(end_match)
{
    asm_move(t->a, R_A, FIELD(TR));
    asm_operate(t->a, ADD, R_A, R_A, IMM(TAG_INT));
    asm_branch(t->a, UNEQUAL, R_A, home_of(i->a), failure(t));
    if (t->s.owed.pending != REAL_GUARD) {
        asm_move(t->a, R_A, FIELD(B));
        set_choice_natively(t->a, R_A);
    }
}
