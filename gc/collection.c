/* gc/collection.c: the phases of one collection. */
#include "gc/collection.h"

#include "gc/compact/gather.h"
#include "gc/compact/llgc.h"
#include "gc/compact/morris.h"
#include "gc/compact/sort.h"
#include "gc/history.h"
#include "gc/mark/mark.h"
#include "gc/mark/shunt.h"
#include "gc/mark/trail.h"
#include "gc/verify.h"
#include "wam/memory/stacks.h"

/* What gathering costs, where scanning one word of the bitmap costs 1: see bench/gc/papers.py. */
enum { GATHERING_A_CELL = 3, GATHERING_A_ROOT = 2, GATHERING_A_BLOCK = 30 };

enum { CACHED_CELLS = 1 << 15 };

void begin_collection(collection *c, machine *m, size_t arity, bool full)
{
    cell *low = full ? heap_base(m) : m->old_top;
    *c = (collection){
        .m = m,
        .gc = m->collector,
        .arity = arity,
        .full = full,
        .low = low,
        .high = m->H,
        .old_top = m->old_top,
        .trail_start = full ? trail_base(m) : m->old_TR,
        .tracer = {.young = region_between(low, m->H), .bits = m->collector->bits},
        .tally = {.collections = 1, .full_collections = full},
    };
}

static void count_live_cells(collection *c)
{
    c->tally.live_cells = c->tracer.live;
    c->tally.freed_cells = (size_t)(c->high - c->low) - c->tracer.live;
    c->gc->last_load = load_factor(&c->tally);
    size_t old = (size_t)(c->old_top - c->low), live = c->tracer.live;
    if (old / GROUP_CELLS > live)
        c->old_survivors = live; /* counting would take longer than marking did */
    else
        c->old_survivors = count_live(c->tracer.bits, c->low, c->old_top);
}

/* The live cells are taken to lie in blocks of the same size as last time. */
static bool should_gather(const collection *c)
{
    const collector *gc = c->gc;
    if (gc->options.compactor != COMPACT_AUTO)
        return gc->options.compactor == COMPACT_SAHLIN;
    double cell_cost = GATHERING_A_CELL + GATHERING_A_BLOCK * gc->last_blocks_per_cell;
    double cost = cell_cost * (double)c->tracer.live + GATHERING_A_ROOT * (double)c->roots;
    return cost * GROUP_CELLS < (double)(c->high - c->low);
}

static void list_blocks(collection *c)
{
    if (c->gc->options.compactor == COMPACT_LLGC)
        list_clusters(c);
    else if (should_gather(c))
        gather_blocks(c);
    if (!c->listed)
        return;
    end_phase(c, PHASE_GATHER);
    c->blocks = sort_blocks(c->blocks);
    c->tally.gatherings = 1;
    end_phase(c, PHASE_SORT);
}

/* With the barrier at old_top, the machine trails every change to an old cell. */
static void promote_survivors(const collection *c)
{
    machine *m = c->m;
    m->H = c->low + c->tracer.live;
    if (m->B->H == m->H)
        *m->H++ = NIL; /* so that H tells the choice points that exist now from later ones */
    bool promote = c->gc->survivors_are_old = c->gc->options.generations;
    m->old_top = promote ? m->H : heap_base(m);
    m->old_TR = promote ? m->TR : trail_base(m);
    m->remembered.count = 0;
    m->heap_changes++;
    update_barrier(m);
}

void run_collection(collection *c)
{
    const collector_options *options = &c->gc->options;
    uint64_t checksum = 0;
    if (options->verify)
        verify_before(c);

    start_clock(c);
    if (options->compactor == COMPACT_LLGC)
        open_u_space(c);
    mark_from_roots(c);
    c->is_scattered = c->tracer.live > CACHED_CELLS && c->tracer.far_steps > c->tracer.live / 64;
    shunt_variables(c);
    count_live_cells(c);
    end_phase(c, PHASE_MARK);

    if (options->verify || c->gc->history) {
        checksum = options->verify ? verify_marks(c) : 0;
        map_live_cells(c);
        start_clock(c);
    }

    list_blocks(c);
    if (options->compactor == COMPACT_LLGC)
        compact_by_table(c);
    else
        compact_by_threading(c);
    c->gc->last_blocks_per_cell = (double)c->tally.blocks / (double)(c->tracer.live + 1);
    squeeze_trail(c);
    promote_survivors(c);
    end_phase(c, PHASE_COMPACT);

    if (options->verify) {
        verify_after(c, checksum);
        start_clock(c);
    }
}
