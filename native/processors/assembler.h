/* native/processors/assembler.h: all that the translator knows of a processor.
 *
 * The first half is common, in assembler.c: labels, sections and linking. The second half is
 * written once for each processor. Any operation may use R_C for a constant or an operand in
 * memory, so a value in R_C lasts only as long as the operands are registers and small constants.
 */
#ifndef LUGE_NATIVE_PROCESSORS_ASSEMBLER_H
#define LUGE_NATIVE_PROCESSORS_ASSEMBLER_H

#include "wam/machine.h"

/* MAPPED_X of the X registers live in the processor's, and C functions preserve PRESERVED_X. */
#if defined(__aarch64__)
enum { MAPPED_X = 10, PRESERVED_X = 8 };
#else
enum { MAPPED_X = 7, PRESERVED_X = 4 };
#endif

/* C functions preserve R_M and R_E. R_A, R_B, R_C and R_S are temporaries. */
typedef enum { R_M, R_E, R_H, R_FUEL, R_A, R_B, R_C, R_S, R_X0 } reg;

/* There are eight registers for doubles, which C functions do not preserve. */
typedef unsigned float_reg;

enum { IN_REGISTER, IMMEDIATE, IN_MEMORY };

typedef struct {
    uint8_t kind;
    uint8_t reg;   /* itself, or the base of the address */
    uint8_t size;  /* of memory, in bytes: 1, 4 or 8 */
    int64_t value; /* itself, or the offset */
} asm_value;

#define REG(r) ((asm_value){IN_REGISTER, r, 8, 0})
#define IMM(number) ((asm_value){IMMEDIATE, R_C, 8, (int64_t)(number)})
#define SIZED(base, offset, size) ((asm_value){IN_MEMORY, base, size, (int64_t)(offset)})
#define MEM(base, offset) SIZED(base, offset, 8)
#define MEMBER(base, type, name) MEM(base, offsetof(type, name))
#define FIELD(name) MEMBER(R_M, machine, name)

/* Each condition is next to its opposite. BELOW and ABOVE are unsigned. */
typedef enum {
    EQUAL,
    UNEQUAL,
    LESS,
    NOT_LESS,
    GREATER,
    NOT_GREATER,
    BELOW,
    NOT_BELOW,
    ABOVE,
    NOT_ABOVE
} condition;

INLINE condition opposite(condition c)
{
    return c ^ 1;
}

typedef enum {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT, /* signed, like the rest */
    LEAST,
    GREATEST,
    ROOT,
} operation;

/* In bytes, of a conditional branch on any of the processors. */
enum { BRANCH_REACH = 1 << 20 };

/* Labels count from 1. */
typedef uint32_t asm_label;

/* Code that seldom runs goes to a later section, so that the common path runs straight on. */
enum { SECTION_COUNT = 4 };

typedef struct {
    uint8_t *items;
    size_t count, capacity;
    asm_label at_end; /* the labels that stand at the end, chained */
    bool falls_in;    /* the end is reached from the instruction before it */
} section;

typedef struct {
    uint32_t offset;
    int section; /* or one of the two below */
    asm_label next;
} label_place;

enum { IN_AREA = -1, SAME_AS_NEXT = -2 };

typedef struct {
    uint32_t offset;
    int section;
    asm_label target;
} fixup;

/* Its memory is scratch memory. */
typedef struct {
    machine *m;
    section sections[SECTION_COUNT];
    int current;
    struct {
        label_place *items;
        size_t count, capacity;
    } labels;
    struct {
        fixup *items;
        size_t count, capacity;
    } fixups;
} assembler;

asm_label asm_new_label(assembler *a);

/* Places a label here. The second makes a new one to place. */
void asm_place(assembler *a, asm_label l);
asm_label asm_here(assembler *a);

/* A label for code that is already in the area, at this offset. Only asm_jump and asm_call are sure
 * to reach it. */
asm_label asm_outside(assembler *a, uint32_t offset);

/* A jump that only labels lead to takes no code: the labels are sent on instead. */
void asm_jump(assembler *a, asm_label target);

/* Adds bytes to the current section. A word beyond them may be written too. */
void asm_grow(assembler *a, size_t size);

INLINE uint8_t *asm_reserve(assembler *a, size_t size)
{
    section *s = &a->sections[a->current];
    if (UNLIKELY(s->count + size + sizeof(cell) > s->capacity))
        asm_grow(a, size);
    s->count += size;
    s->at_end = 0;
    s->falls_in = true;
    return s->items + s->count - size;
}

/* Notes that the instruction or field about to be added refers to a label. */
void asm_refer(assembler *a, asm_label target);

/* Says that the instruction just added never goes on to the next. */
void asm_end_flow(assembler *a);

size_t asm_size(const assembler *a);

/* Writes the code to `area` + `start`. */
void asm_link(const assembler *a, uint8_t *area, uint32_t start);

/* The offset of a label in the area, for code that is linked at `start`. */
uint32_t asm_offset(const assembler *a, asm_label l, uint32_t start);

/* For each processor. */

/* Completes the reference at `field` to a label that is `distance` bytes after it. */
void asm_patch(uint8_t *field, int64_t distance);

void asm_move(assembler *a, reg to, asm_value from);
void asm_store(assembler *a, asm_value to, asm_value from);
void asm_address(assembler *a, reg to, asm_label l);

/* to = x op y. DIVIDE and REMAINDER truncate and use R_B, so y cannot be there. */
void asm_operate(assembler *a, operation op, reg to, reg x, asm_value y);

/* ADD, SUBTRACT or MULTIPLY, which leave rubbish in `to` if they overflow. */
void asm_checked(assembler *a, operation op, reg to, reg x, asm_value y, asm_label overflow);

void asm_branch(assembler *a, condition c, reg x, asm_value y, asm_label target);

/* Compares the low bits of x, under a mask of at most 8, with `bits`. `c` is EQUAL or UNEQUAL. */
void asm_branch_bits(assembler *a, condition c, reg x, unsigned mask, unsigned bits,
                     asm_label target);

/* Takes one from x, and branches if that is negative. */
void asm_count_down(assembler *a, reg x, asm_label target);

void asm_far_jump(assembler *a, asm_label target);
void asm_jump_register(assembler *a, reg target);

/* A subroutine that calls anything must do so between asm_nest(true) and asm_nest(false). */
void asm_call(assembler *a, asm_label subroutine);
void asm_nest(assembler *a, bool begins);
void asm_return(assembler *a);

/* R_C = function(R_M, R_A, R_B, R_S). */
void asm_call_c(assembler *a, const void *function);

/* The start and the end of a C function of two arguments, R_M and R_A, which returns R_A. */
void asm_prologue(assembler *a);
void asm_epilogue(assembler *a);

/* A double from memory, or converted from the integer in a register. */
void asm_float_load(assembler *a, float_reg to, asm_value from);
void asm_float_move(assembler *a, float_reg to, float_reg from);
void asm_float_store(assembler *a, asm_value to, float_reg from);

/* ADD to DIVIDE, or ROOT of y. `to` is not y, unless it is x as well. */
void asm_float_operate(assembler *a, operation op, float_reg to, float_reg x, float_reg y);

/* Goes to `unordered` if either is a NaN. `c` is signed; without a `target` it is not tested. */
void asm_float_branch(assembler *a, condition c, float_reg x, float_reg y, asm_label unordered,
                      asm_label target);

#endif
