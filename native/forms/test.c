/* native/forms/test.c: the forms that inspect and compare terms. */
#include "native/forms/forms.h"
#include "wam/database/key.h"
#include "wam/terms/compare.h"

/* Where the test at hand goes if it does not hold. */
static const code *label_here(const translator *t)
{
    return *(const code *const *)operand_at(t->node, t->node->op == OP_test_order ? 3 : 2);
}

static asm_label outcome_label(translator *t, bool holds)
{
    return holds ? onward(t) : branch_label(t, label_here(t));
}

static void conclude(translator *t, bool holds)
{
    if (!holds)
        go_to_code(t, label_here(t));
}

/* Types */

enum { BOX_TYPES = TYPE_ATOMIC & ~(TYPE_SMALL_INT | TYPE_ATOM | TYPE_HANDLE) };

static const uint32_t types_of_kind[] = {
    [UNKNOWN] = TYPE_ANY,       [UNBOUND] = TYPE_VARIABLE,
    [FRESH] = TYPE_VARIABLE,    [NONVAR] = TYPE_ANY & ~TYPE_VARIABLE,
    [INTEGER] = TYPE_SMALL_INT, [ATOM] = TYPE_ATOM,
    [PAIR] = TYPE_LIST,         [STRUCTURE] = TYPE_STRUCT,
    [FLOAT] = TYPE_FLOAT,       [DOUBLE] = TYPE_FLOAT,
};

static uint64_t type_for_native(machine *m, cell term)
{
    return type_of(term);
}

static void test_rare_type(translator *t, operand o)
{
    call_c(t, type_for_native, REG(o.reg), REG(R_B), REG(R_S));
    asm_operate(t->a, AND, R_A, R_C, IMM(INSTRUCTION(test_type)->b));
    asm_branch(t->a, EQUAL, R_A, IMM(0), outcome_label(t, false));
}

static asm_label type_found(translator *t, operand o, enum kind kind, bool holds)
{
    fact before = o.fact;
    learn(t, &o, FACT(kind));
    asm_label label = outcome_label(t, holds);
    learn(t, &o, before);
    return label;
}

/* Boxes and handles mostly get the same answer, so the test is for the kinds that get the other. */
static void test_bound_type(translator *t, operand o, uint32_t types)
{
    static const struct {
        enum kind kind;
        unsigned mask, bits;
    } tests[] = {{STRUCTURE, TAG_MASK, TAG_STRUCT},
                 {PAIR, TAG_MASK, TAG_LIST},
                 {ATOM, 0xFF, TAG_ATOM},
                 {INTEGER, TAG_MASK, TAG_INT}};
    bool usual = types & TYPE_HANDLE;
    if ((types & BOX_TYPES) != (usual ? BOX_TYPES : 0))
        asm_branch_bits(t->a, EQUAL, o.reg, TAG_MASK, TAG_BOX, rarely(t, test_rare_type, o));
    size_t last = COUNT_OF(tests);
    for (size_t n = 0; n < COUNT_OF(tests); n++) {
        if (!(types & types_of_kind[tests[n].kind]) == !usual)
            continue;
        if (last < n)
            asm_branch_bits(t->a, EQUAL, o.reg, tests[last].mask, tests[last].bits,
                            type_found(t, o, tests[last].kind, !usual));
        last = n;
    }
    if (last == COUNT_OF(tests)) {
        conclude(t, usual);
    } else if (usual) {
        asm_branch_bits(t->a, EQUAL, o.reg, tests[last].mask, tests[last].bits,
                        type_found(t, o, tests[last].kind, false));
    } else {
        asm_branch_bits(t->a, UNEQUAL, o.reg, tests[last].mask, tests[last].bits,
                        outcome_label(t, false));
        learn(t, &o, FACT(tests[last].kind));
    }
}

FORM(test_type)
{
    uint32_t possible = types_of_kind[fact_of(t, i->a).kind];
    if (!(possible & i->b) || !(possible & ~i->b)) {
        conclude(t, possible & i->b);
        return;
    }
    operand o = inspect(t, i->a, R_A);
    expect_bound(t, &o, is_bound(o.fact) ? 0 : outcome_label(t, i->b & TYPE_VARIABLE));
    test_bound_type(t, o, i->b);
}

/* Identity */

static void test_constant(translator *t, uint32_t x, cell constant, bool wants_same)
{
    fact known = fact_of(t, x);
    if (known.key || is_unbound(known)) {
        conclude(t, (known.key == constant) == wants_same);
        return;
    }
    asm_branch(t->a, wants_same ? UNEQUAL : EQUAL, inspect_fully(t, x, R_A).reg, IMM(constant),
               outcome_label(t, false));
}

FORM(test_is)
{
    test_constant(t, i->a, i->b, true);
}

FORM(test_is_not)
{
    test_constant(t, i->a, i->b, false);
}

/* Comparing may raise, and bindings must be on the trail by then. */
static void compare_in_c(translator *t, const void *function, int first_operand)
{
    if (t->s.owed.tentative > 0)
        make_real(t);
    call_c(t, function, home_of(*(const uint32_t *)operand_at(t->node, first_operand)),
           home_of(*(const uint32_t *)operand_at(t->node, first_operand + 1)), REG(R_S));
}

static void test_identity_in_c(translator *t, operand unused)
{
    compare_in_c(t, terms_identical, 0);
    asm_branch_bits(t->a, t->node->op == OP_test_identical ? EQUAL : UNEQUAL, R_C, 0xFF, 0,
                    outcome_label(t, false));
}

static void test_identity(translator *t, uint32_t x, uint32_t y, bool wants_same)
{
    assembler *a = t->a;
    operand first = inspect_fully(t, x, R_A), second = inspect_fully(t, y, R_B);
    asm_branch(a, EQUAL, first.reg, REG(second.reg), outcome_label(t, wants_same));
    if (!is_immediate(first.fact) && !is_immediate(second.fact) && !is_unbound(first.fact)) {
        asm_label different = asm_new_label(a), deep = later(t, test_identity_in_c, first);
        asm_branch_bits(a, EQUAL, first.reg, 3, TAG_STRUCT, deep); /* or a box */
        asm_branch_bits(a, EQUAL, first.reg, TAG_MASK, TAG_LIST, deep);
        asm_place(a, different);
    }
    conclude(t, !wants_same);
}

FORM(test_identical)
{
    test_identity(t, i->a, i->b, true);
}

FORM(test_different)
{
    test_identity(t, i->a, i->b, false);
}

/* Order. Each path ends with two integers to compare. */

static int64_t order_for_native(machine *m, cell a, cell b)
{
    return compare_terms(m, a, b);
}

static void use_order(translator *t, reg a, asm_value b)
{
    if (t->node->op == OP_test_order) {
        condition holds = condition_for(INSTRUCTION(test_order)->c);
        asm_branch(t->a, opposite(holds), a, b, outcome_label(t, false));
        return;
    }
    static const struct {
        condition when;
        cell name;
    } orders[] = {{LESS, ATOM(less)}, {EQUAL, ATOM(equals)}, {GREATER, ATOM(greater)}};
    asm_label found[] = {asm_new_label(t->a), asm_new_label(t->a), asm_new_label(t->a)};
    asm_branch(t->a, orders[1].when, a, b, found[1]);
    asm_branch(t->a, orders[2].when, a, b, found[2]);
    for (size_t n = 0; n < COUNT_OF(orders); n++) {
        asm_place(t->a, found[n]);
        set_x(t, INSTRUCTION(order)->a, IMM(orders[n].name), fact_for_constant(orders[n].name));
        end_with(t, onward(t));
    }
}

static void order_in_c(translator *t, operand unused)
{
    compare_in_c(t, order_for_native, t->node->op == OP_order);
    asm_move(t->a, R_A, REG(R_C));
    use_order(t, R_A, IMM(0));
}

static void order_terms(translator *t, uint32_t x, uint32_t y)
{
    reg a = inspect_integer(t, x, R_A, order_in_c).reg;
    reg b = inspect_integer(t, y, R_B, order_in_c).reg;
    use_order(t, a, REG(b));
}

FORM(test_order)
{
    order_terms(t, i->a, i->b);
}

FORM(order)
{
    order_terms(t, i->b, i->c);
}
