/* native/heat.c: the heat of blocks, and the choice of those that go together. */
#include "native/heat.h"

#include "compiler/compiler.h"
#include "native/units.h"
#include "wam/code/routines.h"
#include "wam/database/database.h"
#include "wam/memory/clock.h"
#include "wam/memory/raise.h"
#include "wam/memory/scratch.h"

enum { LEAST_HEAT = 4096, HEAT_PER_INSTRUCTION = 64 };

/* Larger selection code is better off with the emulator's hash tables. */
enum { MOST_SELECTION_BYTES = 48 << 10, MOST_INSTRUCTIONS = 12000 };

typedef struct {
    code_block *block;
    bool is_forced;
} request;

static predicate *predicate_of(const code_block *block)
{
    return block->owner ? (predicate *)block->owner : block->clause->owner;
}

static bool includes(const flow_graph *graph, const code_block *block)
{
    for (size_t i = 0; i < graph->blocks.count; i++)
        if (graph->blocks.items[i] == block)
            return true;
    return false;
}

/* A clause goes with its predicate if that has selection code of a fit size, and otherwise alone,
 * unless it is a fact. */
static flow_graph choose_blocks(machine *m, predicate *p, code_block *block)
{
    flow_graph graph = {0};
    if (p->body == block->start && !block->owner)
        compile_entry(m, p);
    code_block *selection = p->body ? block_of(p->body) : NULL;
    if (selection && selection->owner && selection->size <= MOST_SELECTION_BYTES)
        list_blocks(m, &graph, selection);
    if (graph.count <= MOST_INSTRUCTIONS && includes(&graph, block)) {
        graph.self = p->entry == p->body ? p : NULL;
        return graph;
    }
    graph = (flow_graph){0};
    if (!block->owner && block->length <= MOST_INSTRUCTIONS && block->clause->is_rule)
        list_blocks(m, &graph, block);
    else
        block->stage = LEFT_ALONE;
    return graph;
}

static void translate_if_due(machine *m, void *data)
{
    const request *r = data;
    predicate *p = predicate_of(r->block);
    flow_graph graph = choose_blocks(m, p, r->block);
    bool is_due = r->is_forced || r->block->stage == MEASURED;
    if (graph.count > 0)
        r->block->stage = is_due ? COLD : MEASURED;
    r->block->heat = is_due ? 0 : LEAST_HEAT - (int32_t)graph.count * HEAT_PER_INSTRUCTION;
    if (is_due && graph.count > 0)
        add_unit(m, &graph, graph.blocks.items[0]->owner ? p : NULL, p->outputs);
    scratch_release(m);
}

/* Without memory for a translation, the emulator just goes on. */
static void consider(machine *m, request r)
{
    if (native_mode(m) == NATIVE_OFF)
        return;
    uint64_t start = monotonic_ns();
    record *ball = m->ball;
    m->ball = NULL;
    protect(m, translate_if_due, &r);
    discard_ball(m);
    m->ball = ball;
    m->native->totals.ns += monotonic_ns() - start;
}

static bool add_heat(code_block *block, unsigned calls)
{
    block->heat += (int32_t)calls;
    return block->heat >= LEAST_HEAT;
}

static void sample_modes(const machine *m, predicate *p)
{
    for (uint32_t x = 0; x < functor_arity(p->functor) && x < X_SLOTS; x++)
        p->outputs |= is_var(deref(m->x[x])) ? slot_bit(x) : 0;
}

/* Native code may have left out a landing, as one that it did not expect to reach. */
void warm(machine *m, const code *place, unsigned calls)
{
    code_block *block = place ? block_of(place) : NULL;
    if (!block || block->stage == LEFT_ALONE)
        return;
    if (landing_of(place)->native) {
        ((code *)place)->handler = m->routines->handlers[OP_native];
        return;
    }
    if (block->native) {
        enum surprise unexpected = place == block->start ? MET_ENTRY : MET_MODES;
        if (block->provided & unexpected)
            return;
        block->surprises |= unexpected;
    } else if (place == predicate_of(block)->body) {
        sample_modes(m, predicate_of(block));
    }
    if (add_heat(block, calls))
        consider(m, (request){block, false});
}

void note_surprise(machine *m, const exit_note *note)
{
    bool is_eager = m->native->mode == NATIVE_EAGER;
    note->block->surprises |= note->surprise;
    for (size_t i = 0; note->surprise == MET_NUMBERS && i < COUNT_OF(note->operands); i++)
        note->block->surprises |= is_float(deref(m->x[note->operands[i]])) ? MET_FLOATS : 0;
    if (is_eager || add_heat(note->block, 4 * HEAT_PER_EXIT))
        consider(m, (request){note->block, is_eager});
}

void translate_at_once(machine *m, const code *entry)
{
    code_block *block = block_of(entry);
    if (m->native->mode == NATIVE_EAGER && block && !block->native)
        consider(m, (request){block, .is_forced = true});
}
