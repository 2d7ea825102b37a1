/* native/processors/aarch64.c: the assembler's operations for AArch64. A conditional branch reaches
 * a megabyte, which is more than the code of any one predicate. */
#include "native/processors/assembler.h"

#ifdef __aarch64__

/* R_A, R_B and R_S are where a C function wants them, and R_C where it leaves its result. */
static const uint8_t numbers[] = {19, 20, 4, 5, 1, 2, 0, 3, 21, 22, 23, 24, 25, 26, 27, 28, 6, 7};

/* The first two are this file's own: one for operands, and one for offsets and spare results. */
enum { OPERAND = 16, SPARE = 17, FRAME = 29, LINK = 30, ZERO = 31, STACK = 31 };

enum {
    ADD_IMMEDIATE = 0x91000000,
    SUB_IMMEDIATE = 0xD1000000,
    ADD_REGISTER = 0x8B000000,
    SUB_REGISTER = 0xCB000000,
    SETS_FLAGS = 0x20000000,
    OR_REGISTER = 0xAA000000,
    MULTIPLY_ADD = 0x9B000000,
    DIVIDE_SIGNED = 0x9AC00C00,
    PUSH_PAIR = 0xA9BF0000,
    POP_PAIR = 0xA8C10000,
    STORE = 0x38000000,
    STORE_DOUBLE = 0x3C000000,
    LOADS = 0x00400000,
};

static void put(assembler *a, uint32_t instruction)
{
    memcpy(asm_reserve(a, sizeof instruction), &instruction, sizeof instruction);
}

static void encode(assembler *a, uint32_t opcode, unsigned to, unsigned x, unsigned y)
{
    put(a, opcode | y << 16 | x << 5 | to);
}

static void put_referring(assembler *a, uint32_t instruction, asm_label target)
{
    asm_refer(a, target);
    put(a, instruction);
}

void asm_patch(uint8_t *field, int64_t distance)
{
    uint32_t instruction, words = (uint32_t)(distance >> 2);
    memcpy(&instruction, field, sizeof instruction);
    bool is_far = (instruction & 0x7C000000) == 0x14000000;
    instruction |= is_far ? words & 0x3FFFFFF : (words & 0x7FFFF) << 5;
    memcpy(field, &instruction, sizeof instruction);
}

/* Sixteen bits at a time, over a background of zeros or of ones. */
static void set(assembler *a, unsigned to, int64_t value)
{
    enum { MOVN = 0x92800000, MOVZ = 0xD2800000, MOVK = 0xF2800000 };
    uint32_t background = value < 0 ? 0xFFFF : 0;
    put(a, (value < 0 ? MOVN : MOVZ) | (((uint32_t)value & 0xFFFF) ^ background) << 5 | to);
    for (uint32_t part = 1; part < 4; part++) {
        uint32_t bits = (uint64_t)value >> 16 * part & 0xFFFF;
        if (bits != background)
            put(a, MOVK | part << 21 | bits << 5 | to);
    }
}

static void transfer(assembler *a, uint32_t opcode, unsigned data, asm_value memory)
{
    unsigned scale = (unsigned)__builtin_ctz(memory.size), base = numbers[memory.reg];
    int64_t offset = memory.value;
    opcode |= scale << 30;
    if (offset >= 0 && offset % memory.size == 0 && offset >> scale < 4096) {
        encode(a, opcode | 1 << 24 | (uint32_t)offset >> scale << 10, data, base, 0);
    } else if (offset >= -256 && offset < 256) {
        encode(a, opcode | ((uint32_t)offset & 0x1FF) << 12, data, base, 0);
    } else {
        set(a, SPARE, offset);
        encode(a, opcode | 0x00206800, data, base, SPARE);
    }
}

static void move(assembler *a, unsigned to, asm_value from)
{
    if (from.kind == IMMEDIATE)
        set(a, to, from.value);
    else if (from.kind == IN_MEMORY)
        transfer(a, STORE | LOADS, to, from);
    else if (numbers[from.reg] != to)
        encode(a, OR_REGISTER, to, ZERO, numbers[from.reg]);
}

void asm_move(assembler *a, reg to, asm_value from)
{
    move(a, numbers[to], from);
}

static unsigned in_register(assembler *a, asm_value s)
{
    if (s.kind == IN_REGISTER)
        return numbers[s.reg];
    move(a, OPERAND, s);
    return OPERAND;
}

void asm_store(assembler *a, asm_value to, asm_value from)
{
    transfer(a, STORE, in_register(a, from), to);
}

void asm_address(assembler *a, reg to, asm_label l)
{
    put_referring(a, 0x10000000 | numbers[to], l);
}

static void add(assembler *a, bool subtracts, uint32_t flags, unsigned to, unsigned x, asm_value y)
{
    if (y.kind == IMMEDIATE && y.value > -4096 && y.value < 4096) {
        uint32_t opcode = subtracts != (y.value < 0) ? SUB_IMMEDIATE : ADD_IMMEDIATE;
        encode(a, opcode | flags | (uint32_t)(y.value < 0 ? -y.value : y.value) << 10, to, x, 0);
    } else {
        encode(a, (subtracts ? SUB_REGISTER : ADD_REGISTER) | flags, to, x, in_register(a, y));
    }
}

enum { IF_OVERFLOW = 0x6 };
static const uint8_t condition_codes[] = {0x0, 0x1, 0xB, 0xA, 0xC, 0xD, 0x3, 0x2, 0x8, 0x9};

void asm_operate(assembler *a, operation op, reg to, reg x, asm_value y)
{
    static const uint32_t opcodes[] = {
        [MULTIPLY] = MULTIPLY_ADD | ZERO << 10,
        [DIVIDE] = DIVIDE_SIGNED,
        [REMAINDER] = MULTIPLY_ADD | 1 << 15,
        [AND] = 0x8A000000,
        [OR] = OR_REGISTER,
        [XOR] = 0xCA000000,
        [SHIFT_LEFT] = 0x9AC02000,
        [SHIFT_RIGHT] = 0x9AC02800,
        [LEAST] = 0x9A80B000,
        [GREATEST] = 0x9A80C000,
    };
    if (op == ADD || op == SUBTRACT) {
        add(a, op == SUBTRACT, 0, numbers[to], numbers[x], y);
        return;
    }
    unsigned second = in_register(a, y);
    if (op == LEAST || op == GREATEST)
        encode(a, SUB_REGISTER | SETS_FLAGS, ZERO, numbers[x], second);
    if (op == REMAINDER) {
        encode(a, DIVIDE_SIGNED, SPARE, numbers[x], second);
        encode(a, opcodes[op] | numbers[x] << 10, numbers[to], SPARE, second);
    } else {
        encode(a, opcodes[op], numbers[to], numbers[x], second);
    }
}

static void jump_if(assembler *a, unsigned condition_code, asm_label target)
{
    put_referring(a, 0x54000000 | condition_code, target);
}

/* A product fits if its high word is the sign of its low one. */
void asm_checked(assembler *a, operation op, reg to, reg x, asm_value y, asm_label overflow)
{
    enum { MULTIPLY_HIGH = 0x9B407C00, SHIFTED_TO_SIGN = 2 << 22 | 63 << 10 };
    if (op != MULTIPLY) {
        add(a, op == SUBTRACT, SETS_FLAGS, numbers[to], numbers[x], y);
        jump_if(a, IF_OVERFLOW, overflow);
        return;
    }
    unsigned second = in_register(a, y);
    encode(a, MULTIPLY_HIGH, SPARE, numbers[x], second);
    encode(a, MULTIPLY_ADD | ZERO << 10, numbers[to], numbers[x], second);
    encode(a, SUB_REGISTER | SETS_FLAGS | SHIFTED_TO_SIGN, ZERO, SPARE, numbers[to]);
    jump_if(a, condition_codes[UNEQUAL], overflow);
}

void asm_branch(assembler *a, condition c, reg x, asm_value y, asm_label target)
{
    add(a, true, SETS_FLAGS, ZERO, numbers[x], y);
    jump_if(a, condition_codes[c], target);
}

/* The mask is one run of ones, which an instruction gives by its rotation and its length. */
void asm_branch_bits(assembler *a, condition c, reg x, unsigned mask, unsigned bits,
                     asm_label target)
{
    enum { TEST_IMMEDIATE = 0xF2400000 };
    uint32_t rotation = (64 - (uint32_t)__builtin_ctz(mask)) % 64;
    uint32_t length = (uint32_t)__builtin_popcount(mask);
    if (bits)
        add(a, true, 0, SPARE, numbers[x], IMM(bits));
    encode(a, TEST_IMMEDIATE | (length - 1) << 10, ZERO, bits ? SPARE : numbers[x], rotation);
    jump_if(a, condition_codes[c], target);
}

void asm_count_down(assembler *a, reg x, asm_label target)
{
    add(a, true, SETS_FLAGS, numbers[x], numbers[x], IMM(1));
    jump_if(a, condition_codes[LESS], target);
}

void asm_far_jump(assembler *a, asm_label target)
{
    put_referring(a, 0x14000000, target);
    asm_end_flow(a);
}

void asm_jump_register(assembler *a, reg target)
{
    encode(a, 0xD61F0000, 0, numbers[target], 0);
    asm_end_flow(a);
}

void asm_call(assembler *a, asm_label subroutine)
{
    put_referring(a, 0x94000000, subroutine);
}

static void move_pair(assembler *a, uint32_t opcode, unsigned first)
{
    encode(a, opcode | (first + 1) << 10, first, STACK, 0);
}

void asm_nest(assembler *a, bool begins)
{
    move_pair(a, begins ? PUSH_PAIR : POP_PAIR, FRAME);
}

void asm_return(assembler *a)
{
    encode(a, 0xD65F0000, 0, LINK, 0);
    asm_end_flow(a);
}

void asm_call_c(assembler *a, const void *function)
{
    move(a, 0, REG(R_M));
    encode(a, 0xD63F0000, 0, in_register(a, IMM(function)), 0);
}

/* Registers 19 to 30 are the caller's. */
void asm_prologue(assembler *a)
{
    for (unsigned first = FRAME; first >= 19; first -= 2)
        move_pair(a, PUSH_PAIR, first);
    asm_move(a, R_M, REG(R_C));
}

void asm_epilogue(assembler *a)
{
    asm_move(a, R_C, REG(R_A));
    for (unsigned first = 19; first <= FRAME; first += 2)
        move_pair(a, POP_PAIR, first);
    asm_return(a);
}

void asm_float_load(assembler *a, float_reg to, asm_value from)
{
    if (from.kind == IN_REGISTER)
        encode(a, 0x9E620000, to, numbers[from.reg], 0);
    else
        transfer(a, STORE_DOUBLE | LOADS, to, from);
}

void asm_float_move(assembler *a, float_reg to, float_reg from)
{
    encode(a, 0x1E604000, to, from, 0);
}

void asm_float_store(assembler *a, asm_value to, float_reg from)
{
    transfer(a, STORE_DOUBLE, from, to);
}

void asm_float_operate(assembler *a, operation op, float_reg to, float_reg x, float_reg y)
{
    static const uint32_t opcodes[] = {[ADD] = 0x1E602800,
                                       [SUBTRACT] = 0x1E603800,
                                       [MULTIPLY] = 0x1E600800,
                                       [DIVIDE] = 0x1E601800};
    if (op == ROOT)
        encode(a, 0x1E61C000, to, y, 0);
    else
        encode(a, opcodes[op], to, x, y);
}

void asm_float_branch(assembler *a, condition c, float_reg x, float_reg y, asm_label unordered,
                      asm_label target)
{
    encode(a, 0x1E602000, 0, x, y);
    jump_if(a, IF_OVERFLOW, unordered);
    if (target)
        jump_if(a, condition_codes[c], target);
}

#endif
