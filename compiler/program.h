/* compiler/program.h: instructions as the compiler makes them, before they are laid out as code.
 * Everything here is in scratch memory. */
#ifndef LUGE_COMPILER_PROGRAM_H
#define LUGE_COMPILER_PROGRAM_H

#include "wam/code/block.h"
#include "wam/code/instructions.h"
#include "wam/memory/allocate.h"
#include "wam/memory/buffer.h"

/* A label of this program is odd. An even one is the address of other code, or 0 for failure. */
typedef uint64_t label;
#define FAILURE ((label)0)

typedef struct {
    cell key;
    label target;
} labelled_case;

/* What a CASES or ORDERS operand points to. The exits are in the order of the machine's struct. */
typedef struct {
    label exits[4];
    size_t count;
    labelled_case cases[];
} jump_table;

/* A RECORD operand points to a record, and a boxed CONST into the heap; the assembler copies both.
 * A live map that is not inline is copied likewise. BUILTIN is the calling module's link. A
 * COMPARISON has the outcomes in its low half, and the index of its name in the high half. */
typedef struct {
    enum opcode op;
    uint64_t operands[MAX_OPERANDS];
} instruction;

typedef struct {
    machine *m;
    instruction *items;
    size_t count, capacity;
    struct {
        size_t *items; /* the instruction that each label stands before */
        size_t count, capacity;
    } labels;
    bool guarded;
} program;

INLINE void add_instruction(program *p, instruction i)
{
    MAKE_SCRATCH_ROOM(p->m, p);
    p->items[p->count++] = i;
}

#define EMIT(program, name, ...) add_instruction(program, (instruction){OP_##name, {__VA_ARGS__}})

INLINE label new_label(program *p)
{
    MAKE_SCRATCH_ROOM(p->m, &p->labels);
    p->labels.items[p->labels.count] = 0;
    return p->labels.count++ << 1 | 1;
}

INLINE void place_label(program *p, label l)
{
    p->labels.items[l >> 1] = p->count;
}

INLINE size_t label_place(const program *p, label l)
{
    return p->labels.items[l >> 1];
}

code_block *assemble(program *p);

/* `owner` gives numbers to the clauses that selection code points at. */
void print_program(const program *code, const predicate *owner, buffer *out);

/* Appends a clause's code. With a `retry` label, the clause is entered under a guard, and once its
 * head has matched it pushes a choice point that resumes there. */
void translate_clause(program *p, const clause *c, label retry);

/* Returns the predicate's entry, which for a single clause is outside the program. */
label translate_selection(program *p, predicate *owner);

#endif
