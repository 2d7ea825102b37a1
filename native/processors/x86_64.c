/* native/processors/x86_64.c: the assembler's operations for x86-64, under the System V ABI. It
 * uses nothing newer than SSE2. */
#include "native/processors/assembler.h"

#ifdef __x86_64__

enum { RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15 };

/* R_A, R_B and R_S are where a C function wants them. */
static const uint8_t numbers[] = {RBX, RBP, R8,  R9,  RSI, RDX, RAX, RCX,
                                  R12, R13, R14, R15, R10, R11, RDI};
static const uint8_t preserved[] = {RBX, RBP, R12, R13, R14, R15};

/* An opcode, with flags for its prefixes. One above 0xFF follows the byte 0x0F. */
enum { WIDE = 1 << 16, BYTE_REGISTER = 1 << 17, SCALAR_DOUBLE = 1 << 18, PACKED_DOUBLE = 1 << 19 };

static void put(assembler *a, int64_t value, size_t size)
{
    memcpy(asm_reserve(a, size), &value, sizeof value);
}

static bool fits(int64_t value, int bits)
{
    return value >= -(INT64_C(1) << (bits - 1)) && value < INT64_C(1) << (bits - 1);
}

/* Puts an opcode with its prefixes, and then `size` bytes of `rest`. */
static void put_opcode(assembler *a, unsigned opcode, unsigned extensions, uint64_t rest,
                       size_t size)
{
    uint64_t bytes = rest << 8 | (opcode & 0xFF);
    size++;
    if (opcode & 0xFF00) {
        bytes = bytes << 8 | 0x0F;
        size++;
    }
    if (extensions || opcode & (WIDE | BYTE_REGISTER)) {
        bytes = bytes << 8 | 0x40 | (opcode & WIDE ? 8 : 0) | extensions;
        size++;
    }
    if (opcode & (SCALAR_DOUBLE | PACKED_DOUBLE))
        put(a, opcode & SCALAR_DOUBLE ? 0xF2 : 0x66, 1);
    put(a, (int64_t)bytes, size);
}

/* `field` is a register's number, or more of the opcode. */
static void encode_registers(assembler *a, unsigned opcode, unsigned field, unsigned other)
{
    put_opcode(a, opcode, field >> 3 << 2 | other >> 3, 0xC0 | (field & 7) << 3 | (other & 7), 1);
}

static void encode(assembler *a, unsigned opcode, unsigned field, asm_value operand)
{
    unsigned base = numbers[operand.reg];
    if (operand.kind == IN_REGISTER) {
        encode_registers(a, opcode, field, base);
        return;
    }
    unsigned mode = operand.value == 0 && (base & 7) != RBP ? 0 : fits(operand.value, 8) ? 1 : 2;
    unsigned operands = mode << 6 | (field & 7) << 3 | (base & 7) | 0x24 << 8;
    put_opcode(a, opcode, field >> 3 << 2 | base >> 3, operands, (base & 7) == RSP ? 2 : 1);
    put(a, operand.value, mode == 2 ? 4 : mode);
}

static void put_reference(assembler *a, asm_label target)
{
    asm_refer(a, target);
    put(a, 0, 4);
}

void asm_patch(uint8_t *field, int64_t distance)
{
    int32_t from_end = (int32_t)distance - 4;
    memcpy(field, &from_end, sizeof from_end);
}

/* None of the ways to move changes the flags. */
void asm_move(assembler *a, reg to, asm_value from)
{
    unsigned number = numbers[to];
    if (from.kind != IMMEDIATE) {
        if (from.kind == IN_MEMORY || from.reg != to)
            encode(a, from.size == 8 ? WIDE | 0x8B : from.size == 4 ? 0x8B : 0x0FB6, number, from);
    } else if (from.value < 0 && fits(from.value, 32)) {
        encode(a, WIDE | 0xC7, 0, REG(to));
        put(a, from.value, 4);
    } else {
        bool is_wide = (uint64_t)from.value > UINT32_MAX;
        put_opcode(a, (is_wide ? WIDE : 0) | 0xB8 | (number & 7), number >> 3, 0, 0);
        put(a, from.value, is_wide ? 8 : 4);
    }
}

static asm_value in_temporary(assembler *a, asm_value s)
{
    asm_move(a, R_C, s);
    return REG(R_C);
}

/* As the second operand of an instruction. */
static asm_value usable(assembler *a, asm_value s)
{
    return (s.kind == IMMEDIATE ? fits(s.value, 32) : s.size == 8) ? s : in_temporary(a, s);
}

void asm_store(assembler *a, asm_value to, asm_value from)
{
    from = from.kind == IN_MEMORY ? in_temporary(a, from) : usable(a, from);
    unsigned opcode = from.kind == IMMEDIATE ? 0xC6 : 0x88;
    opcode |= to.size == 1 ? BYTE_REGISTER : to.size == 8 ? WIDE | 1 : 1;
    encode(a, opcode, from.kind == IMMEDIATE ? 0 : numbers[from.reg], to);
    if (from.kind == IMMEDIATE)
        put(a, from.value, to.size == 1 ? 1 : 4);
}

void asm_address(assembler *a, reg to, asm_label l)
{
    put_opcode(a, WIDE | 0x8D, numbers[to] >> 3 << 2, (numbers[to] & 7) << 3 | 5, 1);
    put_reference(a, l);
}

enum { GROUP_ADD = 0, GROUP_OR = 1, GROUP_AND = 4, GROUP_SUB = 5, GROUP_XOR = 6, GROUP_CMP = 7 };

static void encode_group(assembler *a, unsigned member, reg x, asm_value y)
{
    y = usable(a, y);
    if (y.kind != IMMEDIATE) {
        encode(a, WIDE | member << 3 | 3, numbers[x], y);
        return;
    }
    encode(a, WIDE | (fits(y.value, 8) ? 0x83 : 0x81), member, REG(x));
    put(a, y.value, fits(y.value, 8) ? 1 : 4);
}

/* A count in a register must be in RCX, which steps aside meanwhile. */
static void shift(assembler *a, unsigned member, reg to, reg x, asm_value count)
{
    if (count.kind == IMMEDIATE) {
        asm_move(a, to, REG(x));
        encode(a, WIDE | 0xC1, member, REG(to));
        put(a, count.value, 1);
        return;
    }
    asm_move(a, R_C, REG(x));
    encode(a, WIDE | 0x87, RCX, count);
    encode(a, WIDE | 0xD3, member, REG(R_C));
    encode(a, WIDE | 0x87, RCX, count);
    asm_move(a, to, REG(R_C));
}

static void divide(assembler *a, operation op, reg to, reg x, asm_value y)
{
    asm_move(a, R_C, REG(x));
    put_opcode(a, WIDE | 0x99, 0, 0, 0);
    encode(a, WIDE | 0xF7, 7, y);
    asm_move(a, to, REG(op == DIVIDE ? R_C : R_B));
}

/* An operation whose first operand is also its result, and which sets the flags. */
static void update(assembler *a, operation op, reg to, reg x, asm_value y)
{
    static const uint8_t members[] = {[ADD] = GROUP_ADD,
                                      [SUBTRACT] = GROUP_SUB,
                                      [AND] = GROUP_AND,
                                      [OR] = GROUP_OR,
                                      [XOR] = GROUP_XOR};
    y = usable(a, y);
    if (op == MULTIPLY && y.kind == IMMEDIATE) {
        encode(a, WIDE | 0x69, numbers[to], REG(x));
        put(a, y.value, 4);
        return;
    }
    if (y.kind == IMMEDIATE || y.reg != to || x == to) {
        asm_move(a, to, REG(x));
    } else if (op == SUBTRACT || y.kind == IN_MEMORY) {
        y = in_temporary(a, y);
        asm_move(a, to, REG(x));
    } else {
        y = REG(x); /* the result is where y is, and the operands can change places */
    }
    if (op == LEAST || op == GREATEST) {
        y = y.kind == IMMEDIATE ? in_temporary(a, y) : y;
        encode_group(a, GROUP_CMP, to, y);
        encode(a, WIDE | (op == LEAST ? 0x0F4F : 0x0F4C), numbers[to], y);
    } else if (op == MULTIPLY) {
        encode(a, WIDE | 0x0FAF, numbers[to], y);
    } else {
        encode_group(a, members[op], to, y);
    }
}

void asm_operate(assembler *a, operation op, reg to, reg x, asm_value y)
{
    if (op == ADD && y.kind == IMMEDIATE && y.value == 0)
        asm_move(a, to, REG(x));
    else if (op == ADD && y.kind == IMMEDIATE && fits(y.value, 32))
        encode(a, WIDE | 0x8D, numbers[to], MEM(x, y.value));
    else if (op == SHIFT_LEFT || op == SHIFT_RIGHT)
        shift(a, op == SHIFT_LEFT ? 4 : 7, to, x, y);
    else if (op == DIVIDE || op == REMAINDER)
        divide(a, op, to, x, y);
    else
        update(a, op, to, x, y);
}

enum { IF_OVERFLOW = 0x0, IF_PARITY = 0xA };
static const uint8_t condition_codes[] = {0x4, 0x5, 0xC, 0xD, 0xF, 0xE, 0x2, 0x3, 0x7, 0x6};

static void jump_if(assembler *a, unsigned condition_code, asm_label target)
{
    put(a, 0x800F | condition_code << 8, 2);
    put_reference(a, target);
}

void asm_checked(assembler *a, operation op, reg to, reg x, asm_value y, asm_label overflow)
{
    update(a, op, to, x, y);
    jump_if(a, IF_OVERFLOW, overflow);
}

void asm_branch(assembler *a, condition c, reg x, asm_value y, asm_label target)
{
    encode_group(a, GROUP_CMP, x, y);
    jump_if(a, condition_codes[c], target);
}

void asm_branch_bits(assembler *a, condition c, reg x, unsigned mask, unsigned bits,
                     asm_label target)
{
    if (bits && mask != 0xFF) {
        encode(a, 0x8D, RAX, MEM(x, -(int)bits));
        put(a, 0xA8 | mask << 8, 2);
    } else {
        encode(a, BYTE_REGISTER | (bits ? 0x80 : 0xF6), bits ? GROUP_CMP : 0, REG(x));
        put(a, bits ? bits : mask, 1);
    }
    jump_if(a, condition_codes[c], target);
}

void asm_count_down(assembler *a, reg x, asm_label target)
{
    encode_group(a, GROUP_SUB, x, IMM(1));
    jump_if(a, condition_codes[LESS], target);
}

void asm_far_jump(assembler *a, asm_label target)
{
    put(a, 0xE9, 1);
    put_reference(a, target);
    asm_end_flow(a);
}

void asm_jump_register(assembler *a, reg target)
{
    encode(a, 0xFF, 4, REG(target));
    asm_end_flow(a);
}

void asm_call(assembler *a, asm_label subroutine)
{
    put(a, 0xE8, 1);
    put_reference(a, subroutine);
}

/* C wants the stack at a multiple of 16, and a return address takes 8. */
void asm_nest(assembler *a, bool begins)
{
    encode_registers(a, WIDE | 0x83, begins ? GROUP_SUB : GROUP_ADD, RSP);
    put(a, 8, 1);
}

void asm_return(assembler *a)
{
    put(a, 0xC3, 1);
    asm_end_flow(a);
}

void asm_call_c(assembler *a, const void *function)
{
    encode_registers(a, WIDE | 0x8B, RDI, RBX);
    asm_move(a, R_C, IMM(function));
    encode(a, 0xFF, 2, REG(R_C));
}

void asm_prologue(assembler *a)
{
    for (size_t i = 0; i < COUNT_OF(preserved); i++)
        put_opcode(a, 0x50 | (preserved[i] & 7), preserved[i] >> 3, 0, 0);
    asm_nest(a, true);
    encode_registers(a, WIDE | 0x8B, RBX, RDI);
}

void asm_epilogue(assembler *a)
{
    asm_move(a, R_C, REG(R_A));
    asm_nest(a, false);
    for (size_t i = COUNT_OF(preserved); i-- > 0;)
        put_opcode(a, 0x58 | (preserved[i] & 7), preserved[i] >> 3, 0, 0);
    asm_return(a);
}

void asm_float_load(assembler *a, float_reg to, asm_value from)
{
    if (from.kind == IN_REGISTER)
        encode_registers(a, 0x0F57, to, to); /* or the conversion waits for the old value */
    encode(a, SCALAR_DOUBLE | (from.kind == IN_REGISTER ? WIDE | 0x0F2A : 0x0F10), to, from);
}

void asm_float_move(assembler *a, float_reg to, float_reg from)
{
    if (to != from)
        encode_registers(a, 0x0F28, to, from);
}

void asm_float_store(assembler *a, asm_value to, float_reg from)
{
    encode(a, SCALAR_DOUBLE | 0x0F11, from, to);
}

void asm_float_operate(assembler *a, operation op, float_reg to, float_reg x, float_reg y)
{
    static const uint8_t opcodes[] = {
        [ADD] = 0x58, [SUBTRACT] = 0x5C, [MULTIPLY] = 0x59, [DIVIDE] = 0x5E, [ROOT] = 0x51};
    asm_float_move(a, to, x);
    encode_registers(a, SCALAR_DOUBLE | 0x0F00 | opcodes[op], to, y);
}

/* The comparison sets the flags as an unsigned one would. */
void asm_float_branch(assembler *a, condition c, float_reg x, float_reg y, asm_label unordered,
                      asm_label target)
{
    encode_registers(a, PACKED_DOUBLE | 0x0F2E, x, y);
    jump_if(a, IF_PARITY, unordered);
    if (target)
        jump_if(a, condition_codes[c < LESS ? c : c + BELOW - LESS], target);
}

#endif
