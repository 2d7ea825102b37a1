/* wam/code/instructions.h: the instruction set. One row gives an instruction's opcode, its layout,
 * its place in the dispatch table and its form under --wam; its handler is op_NAME in
 * wam/emulator/ops/.
 *
 * The operands are called a, b, c and d. A test goes on to the next instruction if it holds, and
 * otherwise to its label, or fails if it has none. */
#ifndef LUGE_WAM_CODE_INSTRUCTIONS_H
#define LUGE_WAM_CODE_INSTRUCTIONS_H

#include "wam/machine.h"

// clang-format off
#define INSTRUCTIONS(I) \
    /* Moving terms and making them. */ \
    I(move,             X, X, _, _)           /* a = b */ \
    I(load,             X, Y, _, _)           /* a = b */ \
    I(save,             Y, X, _, _)           /* a = b */ \
    I(put_constant,     X, CONST, _, _)       /* a = b */ \
    I(put_variable,     X, _, _, _)           /* a = a new variable */ \
    I(put_y_variable,   X, Y, _, _)           /* a = b = a new variable */ \
    I(put_record,       X, RECORD, _, _)      /* a = a copy of b */ \
    I(put_structure,    X, FUNCTOR, _, _)     /* a = b, whose arguments are set next */ \
    I(put_list,         X, _, _, _)           /* a = the two cells that were set last */ \
    I(set_variable,     X, _, _, _)           /* push a new variable, also put in a */ \
    I(set_value,        X, _, _, _)           /* push a */ \
    I(set_y_value,      Y, _, _, _) \
    I(set_constant,     CONST, _, _, _) \
    I(set_void,         _, _, _, _) \
    /* Unification. A compound term is read if it is there, and written if a variable is. */ \
    I(get_value,        X, X, _, _) \
    I(get_constant,     X, CONST, _, _) \
    I(get_list,         X, _, _, _) \
    I(get_structure,    X, FUNCTOR, _, _) \
    I(unify_variable,   X, _, _, _)           /* a = the next argument */ \
    I(unify_value,      X, _, _, _) \
    I(unify_constant,   CONST, _, _, _) \
    I(unify_void,       COUNT, _, _, _) \
    I(unify_list,       _, _, _, _)           /* get_list on the last argument */ \
    I(unify_structure,  FUNCTOR, _, _, _) \
    I(begin_match,      X, _, _, _)           /* between these two, binding an argument fails */ \
    I(end_match,        X, _, _, _) \
    /* Calls. Entering a predicate and returning from one are the safe points. */ \
    I(allocate,         COUNT, _, _, _)       /* push an environment of a slots */ \
    I(deallocate,       _, _, _, _) \
    I(call,             CALLEE, SLOTS, LANDING, _) /* b maps the slots that are live on return */ \
    I(execute,          CALLEE, _, _, _)      /* the last call */ \
    I(execute_on_list,  CALLEE, _, _, _)      /* the same, with the first switch folded in */ \
    I(proceed,          _, _, _, _) \
    I(jump,             LABEL, _, _, _) \
    I(fail,             _, _, _, _) \
    I(wake,             REGISTERS, SLOTS, LANDING, _) /* run the woken goals, keeping a and b */ \
    I(check_heap,       _, _, _, _)           /* in a very long stretch without a safe point */ \
    I(builtin,          BUILTIN, X, X, X)     /* an inline built-in and its arguments */ \
    I(arg,              X, X, X, _)           /* a = argument b of c */ \
    /* Choosing a clause. A switch has its table right behind it. */ \
    I(switch_on_one,    X, COUNT, CASES, _)   /* one key, besides variables and lists */ \
    I(switch_on_few,    X, COUNT, CASES, _)   /* b keys, tried in turn */ \
    I(switch_on_many,   X, COUNT, CASES, _)   /* a hash table of b slots */ \
    I(switch_on_order,  X, X, ORDERS, _)      /* compare two small integers */ \
    I(fetch,            X, X, COUNT, _)       /* a = argument c of the compound term b */ \
    I(try,              COUNT, LABEL, LANDING, _) /* push a choice point of a arguments; go to b */ \
    I(retry,            COUNT, LABEL, LANDING, _) \
    I(trust,            COUNT, LABEL, _, _) \
    I(try_guard,        LABEL, LABEL, _, _)   /* go to a, and to b if that fails before commit */ \
    I(neck,             COUNT, LABEL, _, _)   /* turn the guard into a choice point that resumes at b */ \
    I(no_matching_rule, PRED, _, _, _) \
    /* Choices within a clause, and cuts. */ \
    I(guard_else,       LABEL, _, _, _)       /* go to a on a failure before commit */ \
    I(commit,           _, _, _, _)           /* end a guard, or cut at the neck */ \
    I(try_else,         LABEL, _, _, _)       /* push a choice point that resumes at a */ \
    I(live_slots,       SLOTS, LANDING, _, _) /* never run: it stands before an alternative */ \
    I(trust_else,       _, _, _, _) \
    I(get_level,        X, _, _, _)           /* a = the choice point before the call */ \
    I(get_choice,       X, _, _, _)           /* a = the newest choice point */ \
    I(cut,              X, _, _, _)           /* drop the choice points newer than a */ \
    I(cut_choice,       X, _, _, _)           /* drop a as well */ \
    I(soft_cut,         X, _, _, _)           /* drop a alone */ \
    /* Tests on terms. */ \
    I(test_type,        X, TYPES, LABEL, _) \
    I(test_identical,   X, X, LABEL, _) \
    I(test_different,   X, X, LABEL, _) \
    I(test_is,          X, CONST, LABEL, _) \
    I(test_is_not,      X, CONST, LABEL, _) \
    I(test_order,       X, X, OUTCOMES, LABEL) /* in the standard order of terms */ \
    I(order,            X, X, X, _)           /* a = <, = or >, as compare/3 has it */ \
    /* Arithmetic. The operands are evaluated; the result goes to a. */ \
    I(test_numbers,     X, X, COMPARISON, LABEL) \
    I(test_number,      X, CONST, COMPARISON, LABEL) /* against a small integer */ \
    I(evaluate,         X, X, _, _) \
    I(add,              X, X, X, _) \
    I(add_constant,     X, X, CONST, _) \
    I(subtract,         X, X, X, _) \
    I(multiply,         X, X, X, _) \
    I(divide,           X, X, X, _) \
    I(int_divide,       X, X, X, _) \
    I(modulo,           X, X, X, _) \
    I(shift_left,       X, X, X, _) \
    I(shift_right,      X, X, X, _) \
    I(bit_and,          X, X, X, _) \
    I(bit_or,           X, X, X, _) \
    I(apply,            X, X, X, EVALUABLE)   /* any other evaluable */ \
    /* The entry points of predicates that are not compiled code. */ \
    I(undefined,        PRED, _, _, _)        /* find the definition, or raise */ \
    I(compile,          PRED, _, _, _)        /* a static predicate's first call */ \
    I(select_clause,    PRED, _, _, _)        /* by the database's indexes */ \
    I(qualify,          PRED, _, _, _)        /* add the module to the meta-arguments */ \
    I(call_builtin,     PRED, _, _, _) \
    I(jump_builtin,     PRED, _, _, _)        /* a built-in that goes on in compiled code */ \
    I(meta_call,        PRED, _, _, _)        /* call/N */ \
    I(catch,            PRED, _, _, _) \
    /* The machine's own routines: see wam/code/routines.h. */ \
    I(retry_clause,     _, _, _, _) \
    I(retry_builtin,    _, _, _, _) \
    I(retry_count,      _, _, _, _) \
    I(exit_catch,       _, _, _, _) \
    I(fail_cleanup,     _, _, _, _) \
    I(resume,           _, _, _, _) \
    I(resume_guard,     _, _, _, _) \
    I(escape,           FUNCTION, DATA, _, _) /* go where the C function a says, given b */ \
    I(native,           _, _, _, _)           /* in place of an instruction that has machine code */ \
    I(stop,             COUNT, _, _, _)       /* leave the emulator with the result a */
// clang-format on

/* Where a switch goes. A key is an atom, a small integer, a functor or the hash of a box. */
typedef struct {
    cell key;
    const code *target;
} switch_case;

typedef struct {
    const code *variable, *list, *other;
} switch_exits;

typedef struct {
    const code *less, *equal, *greater, *other;
} order_exits;

typedef struct {
    const predicate *link;
    const struct builtin *row;
} inline_builtin;

/* A call remembers where it went last time: see enter_callee in wam/emulator/ops/call.h. */
typedef struct {
    predicate *predicate;
    const code *entry;
} callee;

/* The operands of test_numbers and test_order are sets of these. */
enum outcome { IF_LESS = 1, IF_EQUAL = 2, IF_GREATER = 4, IF_UNORDERED = 8 };

/* The values from `least` to `least + span`, which may wrap around. */
typedef struct {
    uint64_t least, span;
} range;

/* For small integers, any set of outcomes is one range: of their difference for test_numbers, and
 * of the integer itself for test_number. Both count in eighths, as a cell without its tag does. */
typedef struct {
    range range;
    uint32_t outcomes;
    uint32_t name; /* the index of the atom that the program wrote, for errors */
} comparison;

/* An entry point, a continuation or an alternative that is written in C. It may change any
 * register, and returns the code to go on with, or null to fail. */
typedef const code *escape_function(machine *m, void *data);

/* A slot map that says: this clause has no environment here. */
#define NO_ENVIRONMENT ((live_map)0)

/* An inner result of an expression goes to one of these registers, and a float then takes no heap.
 */
enum { FIRST_FLOAT_REGISTER = REGISTER_COUNT - FLOAT_REGISTER_COUNT };

#define OPERAND_KINDS(K)                   \
    K(_, struct {})                        \
    K(X, uint32_t)                         \
    K(Y, uint32_t)                         \
    K(COUNT, uint32_t)                     \
    K(TYPES, uint32_t)                     \
    K(OUTCOMES, uint32_t)                  \
    K(COMPARISON, comparison)              \
    K(CONST, cell)                         \
    K(FUNCTOR, cell)                       \
    K(LABEL, const code *)                 \
    K(PRED, predicate *)                   \
    K(CALLEE, callee)                      \
    K(BUILTIN, inline_builtin)             \
    K(RECORD, const record *)              \
    K(EVALUABLE, const struct evaluable *) \
    K(SLOTS, live_map)                     \
    K(REGISTERS, live_map)                 \
    K(LANDING, landing)                    \
    K(FUNCTION, escape_function *)         \
    K(DATA, void *)                        \
    K(CASES, switch_exits)                 \
    K(ORDERS, order_exits)

#define AS_OPERAND_KIND(name, type) OPERAND_##name,
#define AS_OPERAND_TYPE(name, type) typedef type operand_##name;
enum operand_kind { OPERAND_KINDS(AS_OPERAND_KIND) };
OPERAND_KINDS(AS_OPERAND_TYPE)

#define AS_OPCODE(name, A, B, C, D) OP_##name,
enum opcode { INSTRUCTIONS(AS_OPCODE) OPCODE_COUNT };

#define AS_LAYOUT(name, A, B, C, D) \
    struct insn_##name {            \
        const void *handler;        \
        operand_##A a;              \
        operand_##B b;              \
        operand_##C c;              \
        operand_##D d;              \
    };
INSTRUCTIONS(AS_LAYOUT)

enum { MAX_OPERANDS = 4, MAX_MERGED = 6 };

typedef struct {
    char name[20];
    uint8_t size; /* in bytes, without a switch's cases */
    uint8_t kinds[MAX_OPERANDS], offsets[MAX_OPERANDS];
} instruction_info;

extern const instruction_info instruction_table[OPCODE_COUNT];

/* A run of instructions that one handler does without dispatching: see wam/code/merged.h. */
typedef struct {
    uint8_t length;
    uint8_t opcodes[MAX_MERGED];
} merged_run;

extern const merged_run merged_runs[];
extern const size_t merged_run_count;

#endif
