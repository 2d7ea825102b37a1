/* native/units.c: the life of one translation. */
#include "native/units.h"

#include <stdlib.h>

#include "native/translate.h"
#include "wam/code/routines.h"
#include "wam/database/predicate.h"
#include "wam/memory/allocate.h"

typedef struct {
    code *at;
    const void *handler; /* the emulator's */
} patch;

typedef struct native_unit {
    extent extent; /* first, so that the area's list leads to the units */
    predicate *predicate;
    size_t block_count, patch_count;
    patch *patches;
    code_block *blocks[];
} native_unit;

void discard_unit(machine *m, native_unit *unit)
{
    for (const patch *p = unit->patches; p < unit->patches + unit->patch_count; p++) {
        p->at->handler = p->handler;
        landing_of(p->at)->native = 0;
    }
    for (size_t i = 0; i < unit->block_count; i++) {
        unit->blocks[i]->native = NULL;
        unit->blocks[i]->heat = 0;
    }
    if (unit->predicate)
        unit->predicate->native = NULL;
    area_remove(&m->native->area, &unit->extent);
    free(unit);
}

void discard_all_units(machine *m)
{
    const extent *shared = m->native->area.first;
    while (shared && shared->next)
        discard_unit(m, (native_unit *)shared->next);
}

/* When the area is full it is emptied, and what is still hot comes back. */
static bool place_code(machine *m, const assembler *a, extent *place)
{
    native *n = m->native;
    enum area_result result = area_add(&n->area, a, place);
    if (result != AREA_ADDED)
        discard_all_units(m);
    if (result == AREA_FULL)
        result = area_add(&n->area, a, place);
    n->refused = result != AREA_ADDED;
    return !n->refused;
}

static bool add_shared(machine *m)
{
    native *n = m->native;
    assembler a = {.m = m};
    asm_label labels[SHARED_COUNT];
    assemble_shared(&a, labels);
    if (!place_code(m, &a, &n->shared_extent))
        return false;
    for (size_t i = 0; i < SHARED_COUNT; i++)
        n->shared[i] = asm_offset(&a, labels[i], 0);
    m->native_base = n->area.base;
    return true;
}

static native_unit *new_unit(machine *m, const flow_graph *graph, predicate *p)
{
    size_t landings = 0, blocks = graph->blocks.count * sizeof(code_block *);
    for (size_t i = 0; i < graph->count; i++)
        landings += graph->nodes[i].landing_label != 0;
    native_unit *unit = allocate(m, sizeof *unit + blocks + landings * sizeof(patch));
    *unit = (native_unit){.predicate = p, .block_count = graph->blocks.count};
    unit->patches = (patch *)(unit->blocks + unit->block_count);
    memcpy(unit->blocks, graph->blocks.items, blocks);
    return unit;
}

static void install(machine *m, native_unit *unit, const flow_graph *graph, const assembler *a)
{
    for (const node *n = graph->nodes; n < graph->nodes + graph->count; n++) {
        if (!n->landing_label)
            continue;
        code *at = (code *)n->at;
        unit->patches[unit->patch_count++] = (patch){at, at->handler};
        at->handler = m->routines->handlers[OP_native];
        landing_of(at)->native = asm_offset(a, n->landing_label, unit->extent.start);
        landing_of(at)->opcode = n->op;
    }
    for (size_t i = 0; i < unit->block_count; i++) {
        unit->blocks[i]->native = unit;
        unit->blocks[i]->provided = unit->blocks[i]->surprises;
        unit->blocks[i]->heat = 0;
    }
    if (unit->predicate) {
        unit->predicate->native = unit;
        unit->predicate->list_entry = unit->predicate->entry; /* the short cut would miss it */
    }
}

void add_unit(machine *m, flow_graph *graph, predicate *p, slot_set outputs)
{
    if (!m->native_base && !add_shared(m))
        return;
    assembler a = {.m = m};
    translate(&a, graph, m->native->shared, outputs);
    if (asm_size(&a) >= BRANCH_REACH) {
        for (size_t i = 0; i < graph->blocks.count; i++)
            graph->blocks.items[i]->stage = LEFT_ALONE;
        return;
    }
    native_unit *unit = new_unit(m, graph, p);
    for (size_t i = 0; i < unit->block_count; i++)
        if (unit->blocks[i]->native)
            discard_unit(m, unit->blocks[i]->native);
    if (place_code(m, &a, &unit->extent)) {
        install(m, unit, graph, &a);
        m->native->totals.translations++;
    } else {
        free(unit);
    }
}
