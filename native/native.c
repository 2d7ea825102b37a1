/* native/native.c: deciding what to translate, and running it.
 *
 * Heat needs no counter in the emulator. Each poll is a sample of what is running, and each exit
 * from native code counts for the code that it leads to. A block is translated when the time that
 * it has had in the emulator would have paid for that. */
#include "native/native.h"

#include <stdlib.h>

#include "compiler/compiler.h"
#include "native/exits.h"
#include "native/steps.h"
#include "native/units.h"
#include "wam/code/routines.h"
#include "wam/database/database.h"
#include "wam/memory/clock.h"
#include "wam/memory/raise.h"
#include "wam/memory/scratch.h"

/* Heat is counted in calls. */
enum { LEAST_HEAT = 4096, HEAT_PER_INSTRUCTION = 64, HEAT_PER_EXIT = 4 };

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
 * unless it is a fact.
 */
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
        block->surprises |= LEFT_ALONE;
    return graph;
}

static void translate_if_due(machine *m, void *data)
{
    const request *r = data;
    predicate *p = predicate_of(r->block);
    flow_graph graph = choose_blocks(m, p, r->block);
    bool is_due = r->is_forced || r->block->surprises & MEASURED;
    r->block->surprises ^= r->is_forced ? 0 : MEASURED;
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
static void warm(machine *m, const code *place, unsigned calls)
{
    code_block *block = place ? block_of(place) : NULL;
    if (!block || block->surprises & LEFT_ALONE)
        return;
    if (landing_of(place)->native) {
        ((code *)place)->handler = m->routines->handlers[OP_native];
        return;
    }
    if (block->native)
        block->surprises |= MET_MODES;
    else if (place == predicate_of(block)->body)
        sample_modes(m, predicate_of(block));
    if (add_heat(block, calls))
        consider(m, (request){block, false});
}

static void note_surprise(machine *m, const exit_note *note)
{
    bool is_eager = m->native->mode == NATIVE_EAGER;
    note->block->surprises |= note->surprise;
    for (size_t i = 0; note->surprise == MET_NUMBERS && i < COUNT_OF(note->operands); i++)
        note->block->surprises |= is_float(deref(m->x[note->operands[i]])) ? MET_FLOATS : 0;
    if (is_eager || add_heat(note->block, 4 * HEAT_PER_EXIT))
        consider(m, (request){note->block, is_eager});
}

/* Going in and out costs more than a few calls save. So the emulator stops going in at a place from
 * which native code keeps coming straight back, until a sample falls there. Its landing still
 * serves.
 */
static bool has_given_up(machine *m, const code *place, uint8_t *short_runs)
{
    enum { MOST_SHORT_RUNS = 12 };
    if (LIKELY(*short_runs < MOST_SHORT_RUNS) || m->native->mode == NATIVE_EAGER)
        return false;
    *short_runs = 0;
    ((code *)place)->handler = m->routines->handlers[landing_of(place)->opcode];
    return true;
}

/* Returns where the emulator is to go on. */
static const code *after_exit(machine *m, uintptr_t left_with)
{
    if (left_with & NOTED_EXIT) {
        exit_note note;
        memcpy(&note, (const void *)(left_with - NOTED_EXIT), sizeof note);
        settle_exit(m, &note);
        if (note.block)
            note_surprise(m, &note);
        return note.at;
    }
    const code *place = (const code *)(left_with & ~LEVELLED_EXIT);
    if (!(left_with & LEVELLED_EXIT))
        m->B0 = m->B;
    if (landing_of(place)->place)
        warm(m, place, HEAT_PER_EXIT);
    else if (!landing_of(place)->native)
        connect_step(m, place);
    return place;
}

static const void *run_native(machine *m, const code *place)
{
    native *n = m->native;
    enum { SHORT_RUN = 4 };
    uint8_t *short_runs = &n->short_runs[(uintptr_t)place / sizeof *place % UINT8_MAX];
    if (LIKELY(may_enter(m, place)) && !has_given_up(m, place, short_runs)) {
        uintptr_t (*enter)(machine *, const void *) =
            (void *)(m->native_base + n->shared[SHARED_ENTER]);
        uint64_t calls = inference_count(m);
        uintptr_t left_with = enter(m, m->native_base + landing_of(place)->native);
        n->totals.exits++;
        *short_runs = inference_count(m) - calls < SHORT_RUN ? *short_runs + 1 : 0;
        place = after_exit(m, left_with);
    }
    m->P = place;
    const void *const *handlers = m->routines->handlers;
    return place->handler == handlers[OP_native] ? handlers[landing_of(place)->opcode]
                                                 : place->handler;
}

/* Eager translation, for tests. */

static void translate_at_once(machine *m, const code *entry)
{
    code_block *block = block_of(entry);
    if (m->native->mode == NATIVE_EAGER && block && !block->native)
        consider(m, (request){block, .is_forced = true});
}

static void compile_selection_eagerly(machine *m, predicate *p)
{
    m->native->compiler.compile_selection(m, p);
    translate_at_once(m, p->body);
}

static void compile_clause_eagerly(machine *m, clause *c)
{
    m->native->compiler.compile_clause(m, c);
    if (is_selected_by_index(c->owner))
        translate_at_once(m, c->code->start);
}

enum native_mode native_mode(const machine *m)
{
    return m->native->refused ? NATIVE_OFF : m->native->mode;
}

bool set_native_mode(machine *m, enum native_mode mode)
{
    native *n = m->native;
    bool is_eager = mode == NATIVE_EAGER;
    if (mode != n->mode)
        discard_all_units(m);
    n->mode = mode;
    m->hooks.warm = mode == NATIVE_OFF ? NULL : warm;
    m->hooks.compile_clause = is_eager ? compile_clause_eagerly : n->compiler.compile_clause;
    m->hooks.compile_selection =
        is_eager ? compile_selection_eagerly : n->compiler.compile_selection;
    return native_mode(m) == mode;
}

native_statistics native_stats(const machine *m)
{
    native_statistics stats = m->native->totals;
    stats.bytes = m->native->area.used;
    return stats;
}

void native_init(machine *m)
{
    m->native = allocate_zeroed(m, sizeof(native));
    m->native->compiler = m->hooks;
    m->hooks.run_native = run_native;
    m->hooks.discard_native = discard_unit;
    set_native_mode(m, NATIVE_WHEN_HOT);
}

void native_free(machine *m)
{
    if (!m->native)
        return;
    discard_all_units(m);
    area_free(&m->native->area);
    free(m->native);
    m->native = NULL;
}
