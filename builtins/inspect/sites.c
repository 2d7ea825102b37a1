/* builtins/inspect/sites.c: searching all the code for a few addresses. */
#include "builtins/inspect/sites.h"

#include <stdlib.h>

#include "wam/code/block.h"
#include "wam/memory/scratch.h"

instruction_reader read_block(const code_block *block)
{
    const uint8_t *opcodes = block_opcodes(block);
    return (instruction_reader){opcodes, opcodes + block->length, block->start};
}

const void *next_instruction(instruction_reader *reader, enum opcode *op)
{
    if (reader->opcode == reader->end)
        return NULL;
    const void *instruction = reader->next;
    *op = *reader->opcode++;
    size_t size = instruction_table[*op].size;
    if (instruction_table[*op].kinds[2] == OPERAND_CASES)
        size += ((const struct insn_switch_on_few *)instruction)->b * sizeof(switch_case);
    reader->next += size / sizeof(code);
    return instruction;
}

/* The code after a last call or a return is another branch, which has the environment again. */
static void read_clause_site(site *s, const code_block *block)
{
    instruction_reader reader = read_block(block);
    bool allocated = false, released = false;
    const void *last = NULL, *next;
    enum opcode op = OP_proceed;
    while (reader.next < s->address) {
        if (op == OP_execute || op == OP_execute_on_list || op == OP_proceed)
            released = false;
        if (!(next = next_instruction(&reader, &op)))
            break;
        last = next;
        allocated |= op == OP_allocate;
        released |= op == OP_deallocate;
    }
    s->has_environment = allocated && !released;
    s->in_builtin = last && op == OP_builtin;
    if (s->in_builtin)
        s->callee = (predicate *)((const struct insn_builtin *)last)->a.link;
    else if (last && op == OP_call)
        s->callee = ((const struct insn_call *)last)->a.predicate;
}

/* The clause that an alternative in selection code will try. */
static const clause *clause_to_try(const site *s, const code_block *block)
{
    instruction_reader reader = read_block(block);
    enum opcode op;
    for (const void *next; (next = next_instruction(&reader, &op));) {
        if (next != s->address || (op != OP_retry && op != OP_trust))
            continue;
        const code *target = ((const struct insn_trust *)next)->b;
        for (const clause *c = first_clause(s->predicate); c; c = next_clause(c))
            if (c->code && c->code->start == target)
                return c;
    }
    return NULL;
}

typedef struct {
    site **by_address;
    size_t count;
} search;

/* The index of the first site above `low`. */
static size_t first_above(const search *s, const void *low)
{
    size_t from = 0, to = s->count;
    while (from < to) {
        size_t middle = (from + to) / 2;
        if ((uintptr_t)s->by_address[middle]->address > (uintptr_t)low)
            to = middle;
        else
            from = middle + 1;
    }
    return from;
}

/* Gives the sites in a block to `p`. With no block, those in the predicate's own stubs. */
static void claim_sites(const search *s, predicate *p, const clause *c, const code_block *block)
{
    const void *low = block ? (const void *)block : p;
    uintptr_t high = (uintptr_t)low + (block ? block->size : sizeof *p);
    for (size_t i = first_above(s, low); i < s->count; i++) {
        site *found = s->by_address[i];
        if ((uintptr_t)found->address > high)
            break;
        found->predicate = definition_of(p);
        found->clause = block && !c ? clause_to_try(found, block) : c;
        if (c)
            read_clause_site(found, block);
    }
}

static void search_clause(const search *s, const clause *c)
{
    for (const code_block *block = c->code; block; block = block->next)
        claim_sites(s, c->owner, c, block);
}

static void search_predicate(const search *s, predicate *p)
{
    claim_sites(s, p, NULL, NULL);
    if (p->selection)
        claim_sites(s, p, NULL, p->selection);
    for (const clause *c = is_fact_table(p) ? NULL : first_clause(p); c; c = next_clause(c))
        search_clause(s, c);
}

static int compare_addresses(const void *left, const void *right)
{
    uintptr_t a = (uintptr_t)(*(site *const *)left)->address;
    uintptr_t b = (uintptr_t)(*(site *const *)right)->address;
    return (a > b) - (a < b);
}

void locate_sites(machine *m, site *sites, size_t count)
{
    search s = {scratch_alloc(m, count * sizeof(site *)), count};
    for (size_t i = 0; i < count; i++)
        s.by_address[i] = &sites[i];
    qsort(s.by_address, count, sizeof(site *), compare_addresses);
    for (const module *in = first_module(m); in; in = in->next)
        for (predicate *p = in->predicates; p; p = p->next_in_module)
            search_predicate(&s, p);
    for (size_t i = 0; i < m->database->erased.count; i++)
        search_clause(&s, m->database->erased.items[i]);
    scratch_free(m, s.by_address);
}
