/* native/forms/arith.c: the forms of arithmetic.
 *
 * At first only small integers are done in line, and anything else leaves for the emulator. A block
 * that does so often is translated again, with calls of the evaluator and, if it has met floats,
 * with paths for those. */
#include "native/forms/forms.h"
#include "wam/emulator/ops/inline_arith.h"

/* An operand that the instruction holds itself. */
#define IN_INSTRUCTION UINT32_MAX

enum { LEFT_DOUBLE = INNER_SLOTS, RIGHT_DOUBLE, SPARE_DOUBLE };

/* What any of these instructions does. */
typedef struct {
    uint32_t target, left, right;
    cell constant;
    const comparison *test;
    const code *otherwise;
} formula;

static formula formula_here(const translator *t)
{
    const struct insn_add *i = INSTRUCTION(add);
    switch (t->node->op) {
    case OP_test_numbers: {
        const struct insn_test_numbers *test = INSTRUCTION(test_numbers);
        return (formula){0, test->a, test->b, NO_TERM, &test->c, test->d};
    }
    case OP_test_number: {
        const struct insn_test_number *test = INSTRUCTION(test_number);
        return (formula){0, test->a, IN_INSTRUCTION, test->b, &test->c, test->d};
    }
    case OP_add_constant:
        return (formula){i->a, i->b, IN_INSTRUCTION, .constant = INSTRUCTION(add_constant)->c};
    case OP_evaluate:
        return (formula){i->a, i->b, .right = i->b};
    case OP_apply:
        return (formula){i->a, i->b, .right = INSTRUCTION(apply)->d->arity > 1 ? i->c : i->b};
    default:
        return (formula){i->a, i->b, .right = i->c};
    }
}

static bool applies(const translator *t, const char *name, unsigned arity)
{
    const evaluable *e = t->node->op == OP_apply ? INSTRUCTION(apply)->d : NULL;
    return e && e->arity == arity && strcmp(e->name, name) == 0;
}

/* The evaluator */

static void compute_in_c(translator *t, operand unused)
{
    static const struct {
        const void *function;
        cell functor;
    } slow_paths[OPCODE_COUNT - OP_evaluate] = {
#define AT(name) [OP_##name - OP_evaluate]
        AT(evaluate) = {evaluate_operand, 0},
        AT(add) = {add_operands, 0},
        AT(add_constant) = {add_operands, 0},
        AT(subtract) = {subtract_operands, 0},
        AT(multiply) = {multiply_operands, 0},
        AT(divide) = {divide_operands, 0},
        AT(int_divide) = {apply_functor, FUNCTOR(int_divide, 2)},
        AT(modulo) = {apply_functor, FUNCTOR(mod, 2)},
        AT(shift_left) = {apply_functor, FUNCTOR(shift_left, 2)},
        AT(shift_right) = {apply_functor, FUNCTOR(shift_right, 2)},
        AT(bit_and) = {apply_functor, FUNCTOR(bit_and, 2)},
        AT(bit_or) = {apply_functor, FUNCTOR(bit_or, 2)},
        AT(apply) = {apply_evaluable, 0},
    };
    formula f = formula_here(t);
    asm_value left = home_of(f.left);
    asm_value right = f.right == IN_INSTRUCTION ? IMM(f.constant) : home_of(f.right);
    make_real(t);
    if (f.test) {
        call_c(t, compare_operands, left, right, IMM(f.test));
        asm_branch_bits(t->a, EQUAL, R_C, 0xFF, 0, branch_label(t, f.otherwise));
        return;
    }
    const void *function = slow_paths[t->node->op - OP_evaluate].function;
    cell what = t->node->op == OP_apply ? (cell)INSTRUCTION(apply)->d
                                        : slow_paths[t->node->op - OP_evaluate].functor;
    if (what)
        call_c(t, function, IMM(what), left, right);
    else
        call_c(t, function, left, right, IMM(f.target));
    set_x(t, f.target, REG(R_C), FACT(NONVAR));
}

static asm_label unusual(translator *t)
{
    if (t->node->block->surprises & MET_NUMBERS)
        return rarely(t, compute_in_c, (operand){0});
    formula f = formula_here(t);
    return exit_noting(
        t, (exit_note){.block = t->node->block,
                       .surprise = MET_NUMBERS,
                       .operands = {f.left, f.right == IN_INSTRUCTION ? f.left : f.right}});
}

/* Small integers. They stay tagged, so most results need only a correction of the tag. */

static asm_value integer_operand(translator *t, uint32_t x, cell constant, reg spare)
{
    if (x == IN_INSTRUCTION || fact_of(t, x).key)
        return IMM(x == IN_INSTRUCTION ? constant : fact_of(t, x).key);
    operand o = inspect(t, x, spare);
    if (o.fact.kind != INTEGER) {
        asm_label otherwise = unusual(t);
        expect_tag(t, o, TAG_INT, otherwise, otherwise);
        learn(t, &o, FACT(INTEGER));
    }
    return REG(o.reg);
}

static reg in_register(translator *t, asm_value s, reg spare)
{
    if (s.kind == IN_REGISTER)
        return s.reg;
    asm_move(t->a, spare, s);
    return spare;
}

/* Eight times the integer. The second gives the integer itself. Both use R_B. */
static asm_value untagged(translator *t, asm_value s)
{
    if (s.kind == IMMEDIATE)
        return IMM(s.value - TAG_INT);
    asm_operate(t->a, ADD, R_B, s.reg, IMM(-TAG_INT));
    return REG(R_B);
}

static asm_value plain(translator *t, asm_value s)
{
    if (s.kind == IMMEDIATE)
        return IMM(small_int_value((cell)s.value));
    asm_operate(t->a, SHIFT_RIGHT, R_B, s.reg, IMM(3));
    return REG(R_B);
}

/* Each of these leaves eight times its result in R_A. */

static void multiply_integers(translator *t, reg x, asm_value factor)
{
    asm_operate(t->a, ADD, R_A, x, IMM(-TAG_INT));
    asm_checked(t->a, MULTIPLY, R_A, R_A, factor, unusual(t));
}

static void divide_integers(translator *t, reg x, asm_value y, bool floors, operation op)
{
    assembler *a = t->a;
    asm_value divisor = untagged(t, y);
    bool is_power =
        y.kind == IMMEDIATE && divisor.value > 0 && !(divisor.value & (divisor.value - 1));
    if (is_power && floors) {
        asm_operate(a, AND, R_A, x, IMM(divisor.value - 8));
        return;
    }
    if (is_power && op == DIVIDE) { /* a negative number is first moved up, to round towards zero */
        asm_operate(a, SHIFT_RIGHT, R_B, x, IMM(63));
        asm_operate(a, AND, R_B, R_B, IMM(divisor.value - 8));
        asm_operate(a, ADD, R_A, x, REG(R_B));
        asm_operate(a, SHIFT_RIGHT, R_A, R_A, IMM(__builtin_ctzll((uint64_t)divisor.value) - 3));
        asm_operate(a, AND, R_A, R_A, IMM(~TAG_MASK));
        return;
    }
    asm_move(a, R_B, divisor);
    asm_branch(a, NOT_GREATER, R_B, IMM(0), unusual(t));
    asm_operate(a, ADD, R_C, x, IMM(-TAG_INT));
    asm_move(a, R_A, REG(R_B));
    asm_operate(a, op, R_B, R_C, REG(R_A));
    if (floors) {
        asm_operate(a, SHIFT_RIGHT, R_C, R_B, IMM(63));
        asm_operate(a, AND, R_A, R_A, REG(R_C));
        asm_operate(a, ADD, R_A, R_A, REG(R_B));
    } else {
        asm_operate(a, SHIFT_LEFT, R_A, R_B, IMM(op == DIVIDE ? 3 : 0));
    }
}

static void shift_integer(translator *t, reg x, asm_value y, bool to_left)
{
    assembler *a = t->a;
    asm_value count = plain(t, y);
    if (count.kind != IMMEDIATE || (uint64_t)count.value >= 60) {
        count = REG(in_register(t, count, R_B));
        asm_branch(a, NOT_BELOW, R_B, IMM(60), unusual(t));
    }
    if (!to_left) {
        asm_operate(a, SHIFT_RIGHT, R_A, x, count);
        asm_operate(a, AND, R_A, R_A, IMM(~TAG_MASK));
    } else if (count.kind == IMMEDIATE) {
        multiply_integers(t, x, IMM(INT64_C(1) << count.value));
    } else {
        asm_move(a, R_C, IMM(1));
        asm_operate(a, SHIFT_LEFT, R_B, R_C, count);
        multiply_integers(t, x, REG(R_B));
    }
}

static void negate_integer(translator *t, reg x, bool if_negative)
{
    asm_operate(t->a, ADD, R_B, x, IMM(-TAG_INT));
    asm_checked(t->a, MULTIPLY, R_A, R_B, IMM(-1), unusual(t));
    if (if_negative)
        asm_operate(t->a, GREATEST, R_A, R_A, REG(R_B));
}

/* Returns false if the result is tagged already. */
static bool operate_on_integers(translator *t, reg x, asm_value y)
{
    assembler *a = t->a;
    enum opcode op = t->node->op;
    if (op == OP_add || op == OP_add_constant || op == OP_subtract) {
        y = untagged(t, y);
        asm_checked(a, op == OP_subtract ? SUBTRACT : ADD, R_A, x, y, unusual(t));
    } else if (op == OP_bit_and || op == OP_bit_or) {
        asm_operate(a, op == OP_bit_and ? AND : OR, R_A, x, y);
    } else if (applies(t, "min", 2) || applies(t, "max", 2)) {
        asm_operate(a, applies(t, "min", 2) ? LEAST : GREATEST, R_A, x, y);
    } else if (applies(t, "xor", 2)) {
        asm_operate(a, XOR, R_A, x, untagged(t, y));
    } else if (op == OP_evaluate) {
        asm_move(a, R_A, REG(x));
    } else {
        if (op == OP_multiply)
            multiply_integers(t, x, plain(t, y));
        else if (op == OP_shift_left || op == OP_shift_right)
            shift_integer(t, x, y, op == OP_shift_left);
        else if (applies(t, "-", 1) || applies(t, "abs", 1))
            negate_integer(t, x, applies(t, "abs", 1));
        else
            divide_integers(t, x, y, op == OP_modulo, op == OP_int_divide ? DIVIDE : REMAINDER);
        return true;
    }
    return false;
}

static bool has_integer_form(const translator *t)
{
    if (t->node->op != OP_apply)
        return t->node->op != OP_divide;
    return applies(t, "min", 2) || applies(t, "max", 2) || applies(t, "xor", 2) ||
           applies(t, "rem", 2) || applies(t, "-", 1) || applies(t, "abs", 1);
}

static bool may_be_integer(const translator *t, uint32_t x)
{
    enum kind kind = x == IN_INSTRUCTION ? INTEGER : fact_of(t, x).kind;
    return kind == UNKNOWN || kind == NONVAR || kind == INTEGER;
}

static void compute_integers(translator *t, operand unused)
{
    formula f = formula_here(t);
    if (!has_integer_form(t) || !may_be_integer(t, f.left) || !may_be_integer(t, f.right)) {
        compute_in_c(t, unused);
        return;
    }
    asm_value x = integer_operand(t, f.left, NO_TERM, R_A);
    asm_value y = integer_operand(t, f.right, f.constant, R_B);
    reg left = in_register(t, x, R_A);
    if (f.test) {
        condition holds = condition_for(f.test->outcomes);
        asm_branch(t->a, opposite(holds), left, y, branch_label(t, f.otherwise));
        return;
    }
    bool needs_tag = operate_on_integers(t, left, y);
    reg result = result_register(f.target, R_A);
    asm_operate(t->a, ADD, result, R_A, IMM(needs_tag ? TAG_INT : 0));
    set_x(t, f.target, REG(result), FACT(INTEGER));
}

/* Floats */

/* An integer counts if a double holds it exactly. */
static void convert_integer(translator *t, float_reg to, reg tagged, asm_label otherwise)
{
    asm_operate(t->a, SHIFT_RIGHT, R_B, tagged, IMM(53 + 3));
    asm_operate(t->a, ADD, R_B, R_B, IMM(1));
    asm_branch(t->a, ABOVE, R_B, IMM(1), otherwise);
    asm_operate(t->a, SHIFT_RIGHT, R_B, tagged, IMM(3));
    asm_float_load(t->a, to, REG(R_B));
}

static void expect_float_header(translator *t, operand o, asm_label otherwise)
{
    asm_move(t->a, R_B, MEM(o.reg, -TAG_BOX));
    asm_branch(t->a, UNEQUAL, R_B, IMM(FLOAT_HEADER), otherwise);
}

static float_reg double_operand(translator *t, uint32_t x, cell constant, float_reg spare)
{
    assembler *a = t->a;
    if (x != IN_INSTRUCTION && fact_of(t, x).kind == DOUBLE)
        return x - FIRST_FLOAT_REGISTER;
    operand o = x == IN_INSTRUCTION
                    ? (operand){in_register(t, IMM(constant), R_A), NO_SLOT, FACT(INTEGER)}
                    : inspect(t, x, R_A);
    if (o.fact.kind == INTEGER) {
        convert_integer(t, spare, o.reg, unusual(t));
        return spare;
    }
    asm_label loaded = asm_new_label(a);
    if (o.fact.kind != FLOAT) {
        asm_label otherwise = unusual(t), not_box = begin_cold(t);
        asm_branch_bits(a, UNEQUAL, o.reg, TAG_MASK, TAG_INT, otherwise);
        convert_integer(t, spare, o.reg, otherwise);
        asm_jump(a, loaded);
        end_cold(t);
        expect_tag(t, o, TAG_BOX, not_box, otherwise);
        expect_float_header(t, o, otherwise);
    }
    asm_float_load(a, spare, MEM(o.reg, sizeof(cell) - TAG_BOX));
    asm_place(a, loaded);
    return spare;
}

/* An inner result stays in its register; `value` is a copy, since the operands must last. */
static void deliver_double(translator *t, uint32_t target, float_reg value)
{
    if (target >= FIRST_FLOAT_REGISTER) {
        asm_float_move(t->a, target - FIRST_FLOAT_REGISTER, value);
        t->s.facts[slot_of(target)] = FACT(DOUBLE);
        return;
    }
    reg box = result_register(target, R_A);
    point_to_heap(t, box, 0, TAG_BOX);
    asm_store(t->a, next_cell(t), IMM(FLOAT_HEADER));
    asm_float_store(t->a, next_cell(t), value);
    set_x(t, target, REG(box), FACT(FLOAT));
}

/* At least one operand is a float. A result that is not finite is left to the evaluator. */
static void compute_floats(translator *t)
{
    static const uint8_t operations[OPCODE_COUNT] = {
        [OP_add] = ADD,           [OP_add_constant] = ADD, [OP_subtract] = SUBTRACT,
        [OP_multiply] = MULTIPLY, [OP_divide] = DIVIDE,    [OP_apply] = ROOT};
    assembler *a = t->a;
    formula f = formula_here(t);
    float_reg x = double_operand(t, f.left, NO_TERM, LEFT_DOUBLE);
    float_reg y = f.right == f.left ? x : double_operand(t, f.right, f.constant, RIGHT_DOUBLE);
    if (f.test) {
        condition holds = condition_for(f.test->outcomes);
        asm_float_branch(a, opposite(holds), x, y, unusual(t), branch_label(t, f.otherwise));
        return;
    }
    asm_float_operate(a, operations[t->node->op], LEFT_DOUBLE, x, y);
    asm_float_operate(a, SUBTRACT, SPARE_DOUBLE, LEFT_DOUBLE, LEFT_DOUBLE);
    asm_float_branch(a, EQUAL, SPARE_DOUBLE, SPARE_DOUBLE, unusual(t), 0);
    deliver_double(t, f.target, LEFT_DOUBLE);
}

static bool is_known_float(const translator *t, uint32_t x)
{
    return x != IN_INSTRUCTION && fact_of(t, x).kind >= FLOAT;
}

/* Computes with floats if X[x] is one, and otherwise goes on with another action. */
static void try_float(translator *t, uint32_t x, action *otherwise)
{
    if (x == IN_INSTRUCTION || fact_of(t, x).kind == INTEGER) {
        otherwise(t, (operand){0});
        return;
    }
    operand o = inspect(t, x, R_A);
    expect_tag(t, o, TAG_BOX, later(t, otherwise, o), unusual(t));
    expect_float_header(t, o, unusual(t));
    learn(t, &o, FACT(FLOAT));
    compute_floats(t);
}

static void try_right_float(translator *t, operand unused)
{
    try_float(t, formula_here(t).right, compute_integers);
}

static void compute(translator *t)
{
    enum opcode op = t->node->op;
    formula f = formula_here(t);
    bool has_float_form = f.test || (op >= OP_add && op <= OP_divide) || applies(t, "sqrt", 1);
    if (!has_float_form || !(t->node->block->surprises & MET_FLOATS) ||
        t->m->flags.careful_floats || slot_of(f.target) == NO_SLOT)
        compute_integers(t, (operand){0});
    else if (is_known_float(t, f.left) || is_known_float(t, f.right))
        compute_floats(t);
    else
        try_float(t, f.left, try_right_float);
}

#define COMPUTING_FORM(name) \
    FORM(name)               \
    {                        \
        compute(t);          \
    }

COMPUTING_FORM(test_numbers)
COMPUTING_FORM(test_number)
COMPUTING_FORM(evaluate)
COMPUTING_FORM(add)
COMPUTING_FORM(add_constant)
COMPUTING_FORM(subtract)
COMPUTING_FORM(multiply)
COMPUTING_FORM(divide)
COMPUTING_FORM(int_divide)
COMPUTING_FORM(modulo)
COMPUTING_FORM(shift_left)
COMPUTING_FORM(shift_right)
COMPUTING_FORM(bit_and)
COMPUTING_FORM(bit_or)
COMPUTING_FORM(apply)
