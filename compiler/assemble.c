/* compiler/assemble.c: lays a program out as threaded code, with the data that it points to behind
 * it, and gives each instruction the handler that leaves the fewest dispatches. */
#include "compiler/program.h"
#include "wam/code/routines.h"
#include "wam/database/predicate.h"
#include "wam/memory/raise.h"
#include "wam/terms/record.h"

typedef struct {
    program *program;
    size_t *offsets; /* of each instruction, in bytes */
    char *start;     /* null while sizes are measured */
    size_t size;
    code_block *block;
} assembler;

static const jump_table *cases_of(const instruction *i)
{
    return instruction_table[i->op].kinds[2] == OPERAND_CASES ? (const void *)i->operands[2] : NULL;
}

static const code *address_of_label(const assembler *a, label l)
{
    if (!(l & 1))
        return (const code *)l;
    size_t place = label_place(a->program, l);
    for (int hops = 0; hops < 8 && a->program->items[place].op == OP_jump; hops++)
        place = label_place(a->program, a->program->items[place].operands[0]);
    return (const code *)((uintptr_t)a->start + a->offsets[place]);
}

static uintptr_t add_data(assembler *a, const void *data, size_t size)
{
    size_t offset = a->size;
    a->size += (size + sizeof(cell) - 1) & -sizeof(cell);
    return a->start ? (uintptr_t)memcpy(a->start + offset, data, size) : 0;
}

static uint64_t encode_word(assembler *a, enum operand_kind kind, uint64_t value)
{
    switch (kind) {
    case OPERAND_LABEL:
        return (uintptr_t)address_of_label(a, value);
    case OPERAND_CONST:
        return is_box(value) ? add_data(a, box_of(value), 2 * sizeof(cell)) + TAG_BOX : value;
    case OPERAND_RECORD: {
        const record *r = (const record *)value;
        return add_data(a, r, sizeof *r + r->size * sizeof(cell));
    }
    case OPERAND_SLOTS:
    case OPERAND_REGISTERS: {
        const uint32_t *list = (const uint32_t *)value;
        return value & 1 || !list ? value : add_data(a, list, (1 + list[0]) * sizeof *list);
    }
    default:
        return value;
    }
}

/* The values that compare with `pivot` as the outcomes say. They are multiples of 8, so a range
 * that should be empty can be given one that is not. */
static range range_of(uint64_t outcomes, uint64_t pivot)
{
    const uint64_t lowest = (uint64_t)INT64_MIN, highest = INT64_MAX;
    if ((outcomes & (IF_LESS | IF_GREATER)) == (IF_LESS | IF_GREATER))
        return (range){pivot + 1, UINT64_MAX - 1};
    if (outcomes & IF_LESS && !(outcomes & IF_EQUAL) && pivot == lowest)
        return (range){1, 0};
    uint64_t least = outcomes & IF_LESS ? lowest : outcomes & IF_EQUAL ? pivot : pivot + 1;
    uint64_t most = outcomes & IF_GREATER ? highest : outcomes & IF_EQUAL ? pivot : pivot - 1;
    return (range){least, most - least};
}

static void encode_operand(assembler *a, const instruction *i, int n, void *out)
{
    enum operand_kind kind = instruction_table[i->op].kinds[n];
    uint64_t value = i->operands[n];
    predicate *p = (predicate *)value;
    switch (kind) {
    case OPERAND_X:
    case OPERAND_Y:
    case OPERAND_COUNT:
    case OPERAND_TYPES:
    case OPERAND_OUTCOMES:
        *(uint32_t *)out = (uint32_t)value;
        break;
    case OPERAND_COMPARISON: {
        uint64_t pivot = i->op == OP_test_number ? i->operands[1] - TAG_INT : 0;
        *(comparison *)out = (comparison){range_of(value, pivot), (uint32_t)value, index_of(value)};
        break;
    }
    case OPERAND_LANDING:
        *(landing *)out = landing_in(a->block, (const code *)out + 1);
        break;
    case OPERAND_CALLEE:
        *(callee *)out = (callee){p, NULL};
        break;
    case OPERAND_BUILTIN:
        *(inline_builtin *)out = (inline_builtin){
            p, resolve_predicate(a->program->m, p->module, p->functor, false)->builtin};
        break;
    case OPERAND_CASES:
    case OPERAND_ORDERS: {
        size_t size = kind == OPERAND_CASES ? sizeof(switch_exits) : sizeof(order_exits);
        for (size_t exit = 0; exit < size / sizeof(code *); exit++)
            ((const code **)out)[exit] =
                address_of_label(a, ((const jump_table *)value)->exits[exit]);
        break;
    }
    default:
        *(uint64_t *)out = encode_word(a, kind, value);
    }
}

static void measure_data(assembler *a, const instruction *i)
{
    const uint8_t *kinds = instruction_table[i->op].kinds;
    for (int n = 0; n < MAX_OPERANDS && kinds[n] != OPERAND__; n++)
        if (kinds[n] != OPERAND_LABEL)
            encode_word(a, kinds[n], i->operands[n]);
}

static void encode_instruction(assembler *a, size_t place)
{
    const instruction *i = &a->program->items[place];
    const instruction_info *info = &instruction_table[i->op];
    for (int n = 0; n < MAX_OPERANDS && info->kinds[n] != OPERAND__; n++)
        encode_operand(a, i, n, a->start + a->offsets[place] + info->offsets[n]);
    const jump_table *table = cases_of(i);
    for (size_t n = 0; table && n < table->count; n++) {
        switch_case *cases = (switch_case *)(a->start + a->offsets[place] + info->size);
        cases[n] = (switch_case){table->cases[n].key, address_of_label(a, table->cases[n].target)};
    }
}

static bool starts_run(const program *p, size_t place, const merged_run *run)
{
    if (run->length > p->count - place || p->items[place + 1].op != run->opcodes[1])
        return false;
    for (size_t n = 2; n < run->length; n++)
        if (p->items[place + n].op != run->opcodes[n])
            return false;
    return true;
}

/* Works backwards, so that the dispatches from each later place to the end are known. */
static void choose_handlers(const assembler *a, size_t *dispatches)
{
    const program *p = a->program;
    const routines *r = p->m->routines;
    dispatches[p->count] = 0;
    for (size_t place = p->count; place-- > 0;) {
        size_t op = p->items[place].op, handler = op, length = 1;
        for (size_t n = r->first_run[op]; n < merged_run_count && merged_runs[n].opcodes[0] == op;
             n++) {
            const merged_run *run = &merged_runs[n];
            if (starts_run(p, place, run) &&
                dispatches[place + run->length] <= dispatches[place + length]) {
                handler = OPCODE_COUNT + n;
                length = run->length;
            }
        }
        dispatches[place] = 1 + dispatches[place + length];
        ((code *)(a->start + a->offsets[place]))->handler = r->handlers[handler];
    }
}

code_block *assemble(program *p)
{
    assembler a = {.program = p, .offsets = scratch_alloc(p->m, p->count * sizeof(size_t))};
    for (size_t place = 0; place < p->count; place++) {
        const jump_table *table = cases_of(&p->items[place]);
        a.offsets[place] = a.size;
        a.size += instruction_table[p->items[place].op].size +
                  (table ? table->count * sizeof(switch_case) : 0);
    }
    size_t code_size = a.size;
    for (size_t place = 0; place < p->count; place++)
        measure_data(&a, &p->items[place]);

    size_t *dispatches = scratch_alloc(p->m, (p->count + 1) * sizeof *dispatches);
    size_t size = sizeof(code_block) + a.size + ((p->count + sizeof(cell) - 1) & -sizeof(cell));
    if (size > UINT32_MAX)
        memory_error(p->m);
    code_block *block = a.block = pool_take(p->m, size);
    *block =
        (code_block){.size = (uint32_t)size, .length = (uint32_t)p->count, .guarded = p->guarded};
    block->landing = landing_in(block, block->start);
    a.start = (char *)block->start;
    a.size = code_size;
    for (size_t place = 0; place < p->count; place++) {
        encode_instruction(&a, place);
        block_opcodes(block)[place] = (uint8_t)p->items[place].op;
    }
    choose_handlers(&a, dispatches);
    return block;
}
