/* native/forms/forms.h: the native forms of the instructions, a file for each family.
 *
 * A form follows the handler of the same name in wam/emulator/ops/, which alone says what the
 * instruction means. An instruction that has no row here is left to the emulator. */
#ifndef LUGE_NATIVE_FORMS_FORMS_H
#define LUGE_NATIVE_FORMS_FORMS_H

#include "native/pending.h"

#define ARGUMENT (IN_COMPOUND | TAKES_ARG)
#define COMPUTES (WRITES | INSPECTS | FORKS)

// clang-format off
#define FORMS(F) \
    F(move,            WRITES) \
    F(load,            WRITES) \
    F(save,            0) \
    F(put_constant,    WRITES) \
    F(put_variable,    WRITES) \
    F(put_y_variable,  WRITES) \
    F(put_record,      WRITES) \
    F(put_structure,   WRITES) \
    F(put_list,        WRITES) \
    F(set_variable,    WRITES) \
    F(set_value,       0) \
    F(set_y_value,     0) \
    F(set_constant,    0) \
    F(set_void,        0) \
    F(get_value,       INSPECTS | FORKS) \
    F(get_constant,    INSPECTS | FORKS) \
    F(get_list,        INSPECTS | FORKS) \
    F(get_structure,   INSPECTS | FORKS) \
    F(unify_variable,  ARGUMENT | WRITES) \
    F(unify_value,     ARGUMENT | INSPECTS | FORKS) \
    F(unify_constant,  ARGUMENT | FORKS) \
    F(unify_void,      IN_COMPOUND) \
    F(unify_list,      IN_COMPOUND | FORKS) \
    F(unify_structure, IN_COMPOUND | FORKS) \
    F(begin_match,     WRITES | NEEDS_REAL) \
    F(end_match,       0) \
    F(allocate,        NEEDS_REAL) \
    F(deallocate,      NEEDS_REAL) \
    F(call,            NEEDS_REAL | ENDS | LANDS_AFTER) \
    F(execute,         NEEDS_REAL | ENDS) \
    F(execute_on_list, NEEDS_REAL | ENDS) \
    F(proceed,         NEEDS_REAL | ENDS) \
    F(jump,            ENDS) \
    F(fail,            ENDS) \
    F(wake,            0) \
    F(check_heap,      0) \
    F(builtin,         INSPECTS | FORKS) \
    F(arg,             COMPUTES) \
    F(select_clause,   NEEDS_REAL | ENDS | READS_ALL) \
    F(switch_on_one,   INSPECTS | ENDS) \
    F(switch_on_few,   INSPECTS | ENDS) \
    F(switch_on_many,  INSPECTS | ENDS) \
    F(switch_on_order, INSPECTS | ENDS) \
    F(fetch,           WRITES) \
    F(try,             SAVES_ARGS | LANDS_AFTER) \
    F(retry,           SAVES_ARGS | LANDS_AFTER) \
    F(trust,           SAVES_ARGS | ENDS) \
    F(try_guard,       NEEDS_REAL | ENDS) \
    F(neck,            SAVES_ARGS) \
    F(guard_else,      NEEDS_REAL) \
    F(commit,          USES_LEVEL | FORKS) \
    F(try_else,        NEEDS_REAL) \
    F(live_slots,      LANDS_AFTER) \
    F(trust_else,      0) \
    F(get_level,       WRITES | USES_LEVEL) \
    F(get_choice,      WRITES | NEEDS_REAL) \
    F(cut,             NEEDS_REAL) \
    F(cut_choice,      NEEDS_REAL) \
    F(soft_cut,        NEEDS_REAL) \
    F(test_type,       INSPECTS | FORKS) \
    F(test_identical,  INSPECTS | FORKS) \
    F(test_different,  INSPECTS | FORKS) \
    F(test_is,         INSPECTS | FORKS) \
    F(test_is_not,     INSPECTS | FORKS) \
    F(test_order,      INSPECTS | FORKS) \
    F(order,           COMPUTES) \
    F(test_numbers,    INSPECTS | FORKS) \
    F(test_number,     INSPECTS | FORKS) \
    F(evaluate,        COMPUTES) \
    F(add,             COMPUTES) \
    F(add_constant,    COMPUTES) \
    F(subtract,        COMPUTES) \
    F(multiply,        COMPUTES) \
    F(divide,          COMPUTES) \
    F(int_divide,      COMPUTES) \
    F(modulo,          COMPUTES) \
    F(shift_left,      COMPUTES) \
    F(shift_right,     COMPUTES) \
    F(bit_and,         COMPUTES) \
    F(bit_or,          COMPUTES) \
    F(apply,           COMPUTES)
// clang-format on

/* Opens the form of an instruction, whose operands are i->a to i->d. */
#define FORM(name) void form_##name(translator *t, const struct insn_##name *i)

#define AS_PROTOTYPE(name, traits) FORM(name);
FORMS(AS_PROTOTYPE)

/* The instruction at hand, for an action. */
#define INSTRUCTION(name) ((const struct insn_##name *)t->node->at)

/* The condition on two integers that has these outcomes, which are neither all nor none. */
INLINE condition condition_for(unsigned outcomes)
{
    static const uint8_t conditions[] = {
        [IF_LESS] = LESS,       [IF_EQUAL | IF_GREATER] = NOT_LESS,
        [IF_EQUAL] = EQUAL,     [IF_LESS | IF_GREATER] = UNEQUAL,
        [IF_GREATER] = GREATER, [IF_LESS | IF_EQUAL] = NOT_GREATER,
    };
    return conditions[outcomes & ~(unsigned)IF_UNORDERED];
}

#endif
