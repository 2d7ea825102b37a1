/* compiler/inline.c: the code for arithmetic, tests and inline built-ins. */
#include "compiler/emit.h"
#include "wam/arithmetic/eval.h"
#include "wam/database/key.h"

/* Arithmetic */

static operand emit_expression(clause_compiler *c, cell t, int depth);

static enum opcode opcode_of(cell functor)
{
    switch (functor) {
    case FUNCTOR(plus, 2):
        return OP_add;
    case FUNCTOR(minus, 2):
        return OP_subtract;
    case FUNCTOR(star, 2):
        return OP_multiply;
    case FUNCTOR(slash, 2):
        return OP_divide;
    case FUNCTOR(int_divide, 2):
        return OP_int_divide;
    case FUNCTOR(mod, 2):
        return OP_modulo;
    case FUNCTOR(shift_left, 2):
        return OP_shift_left;
    case FUNCTOR(shift_right, 2):
        return OP_shift_right;
    case FUNCTOR(bit_and, 2):
        return OP_bit_and;
    case FUNCTOR(bit_or, 2):
        return OP_bit_or;
    default:
        return OP_apply;
    }
}

static const evaluable *evaluable_of(const clause_compiler *c, cell t)
{
    return is_atom(t) || is_struct(t) ? find_evaluable(c->m, functor_of(t)) : NULL;
}

/* Recognises X + N, N + X and X - N. */
static bool adds_constant(cell t, cell *other, cell *constant)
{
    bool adds = has_functor(t, FUNCTOR(plus, 2));
    if (!adds && !has_functor(t, FUNCTOR(minus, 2)))
        return false;
    bool is_first = adds && is_small_int(arg_of(t, 0));
    cell n = arg_of(t, !is_first);
    if (!is_small_int(n) || small_int_value(n) == 0 || small_int_value(n) == SMALL_INT_MIN)
        return false;
    *other = arg_of(t, is_first);
    *constant = adds ? n : make_small_int(-small_int_value(n));
    return true;
}

/* Emits the operands of an expression's outermost operation, and returns that operation, which
 * lacks only the register for its result. */
static instruction prepare_operation(clause_compiler *c, cell t, int depth)
{
    const evaluable *e = evaluable_of(c, t);
    instruction operation = {e ? OP_add_constant : OP_evaluate, {0}};
    operand operands[2];
    int count = 1;
    if (!e || adds_constant(t, &t, &operation.operands[2])) {
        operands[0] = emit_expression(c, t, depth);
    } else {
        operation = (instruction){opcode_of(functor_of(t)), {[3] = (uintptr_t)e}};
        count = (int)e->arity;
        for (int i = 0; i < count; i++)
            operands[i] = emit_expression(c, arg_of(t, i), depth + i);
    }
    for (int i = 0; i < count; i++) {
        operation.operands[1 + i] = operands[i].reg;
        release(c, operands[i]);
    }
    return operation;
}

/* `depth` counts the inner results that are waiting in float registers. */
static operand emit_expression(clause_compiler *c, cell t, int depth)
{
    if (is_float(t)) {
        operand constant = {take_temporary(c, NONE), NULL};
        EMIT(c->program, put_constant, constant.reg, t);
        return constant;
    }
    if (!evaluable_of(c, t))
        return put_term(c, t, NONE);
    instruction operation = prepare_operation(c, t, depth);
    int target =
        depth < FLOAT_REGISTER_COUNT ? FIRST_FLOAT_REGISTER + depth : take_temporary(c, NONE);
    operation.operands[0] = target;
    add_instruction(c->program, operation);
    return (operand){target, NULL};
}

void emit_is(clause_compiler *c, cell result, cell expression)
{
    instruction operation = prepare_operation(c, expression, 0);
    operand target = result_operand(c, result);
    operation.operands[0] = target.reg;
    add_instruction(c->program, operation);
    deliver_result(c, result, target);
}

/* Tests */

static void compare_values(clause_compiler *c, cell test, unsigned outcomes, label otherwise)
{
    cell a = arg_of(test, 0), b = arg_of(test, 1);
    uint64_t name = (uint64_t)index_of(*struct_of(test)) << 32;
    bool swap = is_small_int(a);
    operand left = emit_expression(c, swap ? b : a, 0);
    if (swap || is_small_int(b)) {
        EMIT(c->program, test_number, left.reg, swap ? a : b,
             name | (swap ? mirrored(outcomes) : outcomes), otherwise);
    } else {
        operand right = emit_expression(c, b, 1);
        EMIT(c->program, test_numbers, left.reg, right.reg, name | outcomes, otherwise);
        release(c, right);
    }
    release(c, left);
}

static void compare_in_order(clause_compiler *c, cell a, cell b, unsigned outcomes, label otherwise)
{
    bool same = outcomes == IF_EQUAL, is_identity = same || outcomes == (IF_LESS | IF_GREATER);
    bool swap = is_identity && !is_pointer(a);
    operand left = put_term(c, swap ? b : a, NONE);
    if (swap || (is_identity && !is_pointer(b))) {
        add_instruction(c->program, (instruction){same ? OP_test_is : OP_test_is_not,
                                                  {left.reg, swap ? a : b, otherwise}});
    } else {
        operand right = put_term(c, b, NONE);
        if (is_identity)
            add_instruction(c->program, (instruction){same ? OP_test_identical : OP_test_different,
                                                      {left.reg, right.reg, otherwise}});
        else
            EMIT(c->program, test_order, left.reg, right.reg, outcomes, otherwise);
        release(c, right);
    }
    release(c, left);
}

/* Goes on if the truth of the test is `sense`, and otherwise to the label. */
static void emit_test_tree(clause_compiler *c, cell t, bool sense, label otherwise)
{
    enum { ORDERED = IF_LESS | IF_EQUAL | IF_GREATER };
    cell functor = *struct_of(t), a = arg_of(t, 0);
    if (functor == FUNCTOR(not_provable, 1)) {
        emit_test_tree(c, a, !sense, otherwise);
    } else if (tested_types(functor)) {
        operand o = put_term(c, a, NONE);
        EMIT(c->program, test_type, o.reg, tested_types(functor) ^ (sense ? 0 : TYPE_ANY),
             otherwise);
        release(c, o);
    } else if (number_outcomes(functor)) {
        unsigned outcomes = number_outcomes(functor) ^ (sense ? 0 : ORDERED | IF_UNORDERED);
        compare_values(c, t, outcomes, otherwise);
    } else if (order_outcomes(functor)) {
        compare_in_order(c, a, arg_of(t, 1), order_outcomes(functor) ^ (sense ? 0 : ORDERED),
                         otherwise);
    } else if ((functor == FUNCTOR(comma, 2)) == sense) {
        emit_test_tree(c, a, sense, otherwise);
        emit_test_tree(c, arg_of(t, 1), sense, otherwise);
    } else {
        label settled = new_label(c->program);
        emit_test_tree(c, a, !sense, settled);
        emit_test_tree(c, arg_of(t, 1), sense, otherwise);
        place_label(c->program, settled);
    }
}

/* All the variables are put in registers first, so that every way out finds them there. */
void emit_test(clause_compiler *c, const goal *g, label otherwise)
{
    for (int use = g->first_use; use < g->end_use; use++)
        variable_operand(c, variable_at_use(c, use));
    emit_test_tree(c, g->args[0], true, otherwise);
}

/* Built-ins */

/* For a built-in that computes one argument from two others. */
static void emit_function(clause_compiler *c, enum opcode op, cell result, cell a, cell b)
{
    operand left = put_term(c, a, NONE), right = put_term(c, b, NONE);
    release(c, left);
    release(c, right);
    operand target = result_operand(c, result);
    add_instruction(c->program, (instruction){op, {target.reg, left.reg, right.reg}});
    deliver_result(c, result, target);
}

static bool is_fresh_output(const clause_compiler *c, cell t)
{
    return is_var(t) && !variable_of(c, t)->place.defined && variable_of(c, t)->pending == 1;
}

void emit_builtin(clause_compiler *c, const goal *g)
{
    const cell *args = g->args;
    if (g->pred->functor == FUNCTOR(compare, 3) && is_fresh_output(c, args[0])) {
        emit_function(c, OP_order, args[0], args[1], args[2]);
        return;
    }
    c->may_have_woken = true;
    if (g->pred->functor == FUNCTOR(arg, 3)) {
        emit_function(c, OP_arg, args[2], args[0], args[1]);
        return;
    }
    operand operands[MAX_INLINE_ARITY] = {0};
    for (int i = 0; i < MAX_INLINE_ARITY; i++)
        operands[i] = i < g->arity ? put_term(c, args[i], NONE) : operands[0];
    EMIT(c->program, builtin, (uintptr_t)g->pred, operands[0].reg, operands[1].reg,
         operands[2].reg);
    for (int i = 0; i < g->arity; i++)
        release(c, operands[i]);
}
