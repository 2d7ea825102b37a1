/* native/flow.c: decoding blocks, and a backward analysis of which registers matter. */
#include "native/flow.h"

#include "wam/database/predicate.h"
#include "wam/memory/scratch.h"

static size_t case_count(const node *n)
{
    bool has_cases = instruction_table[n->op].kinds[2] == OPERAND_CASES;
    return has_cases ? *(const uint32_t *)operand_at(n, 1) : 0;
}

static const switch_case *cases_of(const node *n)
{
    return (const switch_case *)((const char *)n->at + instruction_table[n->op].size);
}

/* Moves a node on to instruction `i` of its block, from the one before. */
static void decode(node *n, size_t i)
{
    n->at = i == 0 ? n->block->start : (const code *)(cases_of(n) + case_count(n));
    n->op = block_opcodes(n->block)[i];
}

/* The labels among an instruction's operands, apart from those of its cases. They lie together. */
static size_t label_operands(const node *n, const code *const **labels)
{
    for (int k = 0; k < MAX_OPERANDS; k++) {
        const uint8_t *kind = instruction_table[n->op].kinds + k;
        if (*kind == OPERAND_LABEL || *kind == OPERAND_CASES || *kind == OPERAND_ORDERS) {
            *labels = operand_at(n, k);
            return *kind == OPERAND_ORDERS  ? 4
                   : *kind == OPERAND_CASES ? 3
                                            : 1 + (n->op == OP_try_guard);
        }
    }
    return 0;
}

/* Runs the statement with each `label` of an instruction. One may be null, for failure. */
#define FOR_EACH_LABEL(n, statement)                                                           \
    do {                                                                                       \
        const code *const *operands_ = NULL;                                                   \
        size_t count_ = label_operands(n, &operands_), all_ = count_ + case_count(n);          \
        for (size_t i_ = 0; i_ < all_; i_++) {                                                 \
            const code *label = i_ < count_ ? operands_[i_] : cases_of(n)[i_ - count_].target; \
            statement;                                                                         \
        }                                                                                      \
    } while (0)

static void add_block(machine *m, flow_graph *g, code_block *block)
{
    for (size_t i = g->blocks.count; i-- > 0;)
        if (g->blocks.items[i] == block)
            return;
    MAKE_SCRATCH_ROOM(m, &g->blocks);
    g->blocks.items[g->blocks.count++] = block;
    g->count += block->length;
}

static void add_target(machine *m, flow_graph *g, const code *label)
{
    const code_block *first = g->blocks.items[0];
    bool is_inside = (uintptr_t)label - (uintptr_t)first < first->size;
    if (label && !is_inside && block_of(label))
        add_block(m, g, block_of(label));
}

void list_blocks(machine *m, flow_graph *g, code_block *first)
{
    add_block(m, g, first);
    node n = {.block = first};
    for (size_t i = 0; first->owner && i < first->length; i++) {
        decode(&n, i);
        FOR_EACH_LABEL(&n, add_target(m, g, label));
    }
}

static node **bucket_for(const flow_graph *g, const code *address)
{
    size_t i = ((uintptr_t)address * UINT64_C(0x9E3779B97F4A7C15) >> 32) & g->mask;
    while (g->by_address[i] && g->by_address[i]->at != address)
        i = (i + 1) & g->mask;
    return &g->by_address[i];
}

node *node_at(const flow_graph *g, const code *address)
{
    return *bucket_for(g, address);
}

static node *decode_block(flow_graph *g, code_block *block, node *out,
                          unsigned (*traits_of)(enum opcode op))
{
    node n = {.block = block};
    uint64_t outputs = 0;
    for (size_t i = 0; i < block->length; i++) {
        decode(&n, i);
        n.joins = i == 0 || n.traits & (FORKS | LANDS_AFTER);
        n.traits = traits_of(n.op);
        n.writes = n.traits & WRITES ? slot_bit(*(const uint32_t *)operand_at(&n, 0)) : 0;
        n.writes |= n.op == OP_get_list || n.op == OP_get_structure ? S_SLOT : 0;
        if (n.op == OP_put_y_variable)
            outputs |= UINT64_C(1) << *(const uint32_t *)operand_at(&n, 1) % 64;
        n.is_output = (n.op == OP_load || n.op == OP_set_y_value) &&
                      outputs >> *(const uint32_t *)operand_at(&n, n.op == OP_load) % 64 & 1;
        *out = n;
        *bucket_for(g, n.at) = out++;
    }
    return out;
}

/* The registers that an instruction reads itself. */
static slot_set slots_read(const node *n)
{
    slot_set read = n->traits & USES_LEVEL ? LEVEL_SLOT : n->traits & IN_COMPOUND ? S_SLOT : 0;
    if (n->traits & READS_ALL)
        read |= first_slots(X_SLOTS);
    if (n->traits & SAVES_ARGS)
        read |= first_slots(*(const uint32_t *)operand_at(n, 0));
    for (int k = !!(n->traits & WRITES); k < MAX_OPERANDS; k++) {
        const void *operand = operand_at(n, k);
        enum operand_kind kind = instruction_table[n->op].kinds[k];
        size_t x;
        if (kind == OPERAND_X)
            read |= slot_bit(*(const uint32_t *)operand);
        else if (kind == OPERAND_CALLEE)
            read |= first_slots(functor_arity(((const callee *)operand)->predicate->functor));
        else if (kind == OPERAND_REGISTERS)
            for (live_iterator i = live_begin(*(const live_map *)operand); live_next(&i, &x);)
                read |= slot_bit((uint32_t)x);
    }
    return read;
}

static void take_from(node *target, slot_set *live, slot_set *wanted)
{
    if (target) {
        target->joins = true;
        *live |= target->live;
        *wanted |= target->wanted;
    }
}

/* Returns whether the node's sets have grown. */
static bool propagate(const flow_graph *g, node *n)
{
    slot_set live = 0, wanted = 0, read = slots_read(n);
    if (n->traits & HAS_FORM && !(n->traits & ENDS) && n + 1 < g->nodes + g->count) {
        live = n[1].live;
        wanted = n[1].wanted;
    }
    FOR_EACH_LABEL(n, take_from(label ? node_at(g, label) : NULL, &live, &wanted));
    bool calls_self = instruction_table[n->op].kinds[0] == OPERAND_CALLEE &&
                      ((const callee *)operand_at(n, 0))->predicate == g->self;
    bool passes_on = n->op == OP_move && wanted & n->writes;
    wanted &= ~n->writes;
    wanted |= n->traits & INSPECTS || passes_on ? read : calls_self ? g->nodes[0].wanted : 0;
    live = n->traits & HAS_FORM ? (live & ~n->writes) | read : first_slots(X_SLOTS) | LEVEL_SLOT;
    bool grown = live != n->live || wanted != n->wanted;
    n->live = live;
    n->wanted = wanted;
    return grown;
}

void analyse_flow(machine *m, flow_graph *g, unsigned (*traits_of)(enum opcode op))
{
    for (g->mask = 15; g->mask < 2 * g->count;)
        g->mask = 2 * g->mask + 1;
    size_t table_size = (g->mask + 1) * sizeof(node *);
    g->by_address = memset(scratch_alloc(m, table_size), 0, table_size);
    node *next = g->nodes = scratch_alloc(m, g->count * sizeof(node));
    for (size_t i = 0; i < g->blocks.count; i++)
        next = decode_block(g, g->blocks.items[i], next, traits_of);
    for (bool grown = true; grown;) {
        grown = false;
        for (size_t i = g->count; i-- > 0;)
            grown |= propagate(g, &g->nodes[i]);
    }
}
