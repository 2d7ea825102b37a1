/* native/flow.h: WAM code as a graph, with what the translator must know of the code ahead. */
#ifndef LUGE_NATIVE_FLOW_H
#define LUGE_NATIVE_FLOW_H

#include "wam/code/block.h"
#include "wam/code/instructions.h"

/* The translator follows the first X registers, the first of those for inner results, B0, and S.
 * Each has a slot, and a set of slots has a bit for each. */
enum { X_SLOTS = 16, INNER_SLOTS = 4, SLOT_COUNT = X_SLOTS + INNER_SLOTS, NO_SLOT = -1 };
typedef uint32_t slot_set;
#define LEVEL_SLOT ((slot_set)1 << SLOT_COUNT)
#define S_SLOT (LEVEL_SLOT << 1)

INLINE int slot_of(uint32_t x)
{
    uint32_t depth = x - FIRST_FLOAT_REGISTER;
    return x < X_SLOTS ? (int)x : depth < INNER_SLOTS ? X_SLOTS + (int)depth : NO_SLOT;
}

INLINE slot_set slot_bit(uint32_t x)
{
    return slot_of(x) == NO_SLOT ? 0 : (slot_set)1 << slot_of(x);
}

INLINE slot_set first_slots(size_t count)
{
    return ((slot_set)1 << (count < X_SLOTS ? count : X_SLOTS)) - 1;
}

enum trait {
    HAS_FORM = 1 << 0,     /* without one, an instruction may do anything */
    WRITES = 1 << 1,       /* its first operand is a result */
    INSPECTS = 1 << 2,     /* it looks at the types of its X operands */
    ENDS = 1 << 3,         /* it never goes on to the next instruction */
    FORKS = 1 << 4,        /* its form may get to the next instruction by several paths */
    USES_LEVEL = 1 << 5,   /* it reads B0 */
    SAVES_ARGS = 1 << 6,   /* its first operand counts the arguments in a choice point */
    IN_COMPOUND = 1 << 7,  /* it reads or writes the arguments of a term */
    TAKES_ARG = 1 << 8,    /* it reads exactly one of them */
    NEEDS_REAL = 1 << 9,   /* a guard or a choice point cannot be put off past it */
    READS_ALL = 1 << 10,   /* of the X registers */
    LANDS_AFTER = 1 << 11, /* the next instruction has a landing */
};

typedef struct node {
    const code *at;
    code_block *block;
    enum opcode op;
    unsigned traits;
    slot_set live;   /* may be read from here on */
    slot_set wanted; /* their types may be asked from here on */
    slot_set writes;
    bool joins;     /* paths may meet here */
    bool is_output; /* it reads a Y slot that was made as a variable for a call to bind */
    struct version *versions;
    uint32_t landing_label;
} node;

/* The code that is translated together: a predicate's selection code and its clauses, or a clause.
 */
typedef struct {
    const predicate *self; /* whose calls can go straight to the first node, or null */
    struct {
        code_block **items;
        size_t count, capacity;
    } blocks;
    node *nodes;
    size_t count;
    node **by_address; /* a hash table */
    size_t mask;
} flow_graph;

/* Lists `first` and the blocks that it jumps to, and counts their instructions. Like the next, it
 * uses scratch memory. */
void list_blocks(machine *m, flow_graph *g, code_block *first);

void analyse_flow(machine *m, flow_graph *g, unsigned (*traits_of)(enum opcode op));

/* Null for code outside the graph. */
node *node_at(const flow_graph *g, const code *address);

INLINE const void *operand_at(const node *n, int i)
{
    return (const char *)n->at + instruction_table[n->op].offsets[i];
}

#endif
