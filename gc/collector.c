/* gc/collector.c: making a collector, and answering the machine when it asks for a collection. */
#include "gc/collector.h"

#include <stdlib.h>

#include "gc/history.h"
#include "gc/outside/outside.h"
#include "gc/policy.h"
#include "gc/tables.h"
#include "wam/database/database.h"
#include "wam/memory/allocate.h"
#include "wam/memory/clock.h"

static void collect_erased_clauses(machine *m)
{
    collection c = {.m = m, .gc = m->collector, .tally.clause_collections = 1};
    start_clock(&c);
    reclaim_clauses(m);
    end_phase(&c, PHASE_CLAUSES);
    count_collection(&c);
}

static void collect(machine *m, size_t arity, enum collection_kind kind)
{
    if (kind == COLLECT_CLAUSES) {
        collect_erased_clauses(m);
        return;
    }
    bool demanded = kind == COLLECT_FULL || outside_wants_collection(m);
    if (!demanded && !collection_is_due(m))
        return;
    collection c;
    begin_collection(&c, m, arity, demanded || full_collection_is_due(m));
    run_collection(&c);
    if (c.full)
        outside_collect(&c, stress_reaches_outside(m));
    learn_from_collection(&c, demanded);
    plan_next_collection(m);
    if (give_back_memory(m, kind == COLLECT_FULL))
        end_phase(&c, PHASE_RELEASE);
    count_collection(&c);
    add_to_history(&c);
    if (c.gc->listener)
        c.gc->listener(m, arity, c.full);
}

void collector_init(machine *m)
{
    collector *gc = m->collector = allocate_zeroed(m, sizeof *gc);
    gc->options = (collector_options){
        .enabled = true,
        .marker = MARK_REVERSAL,
        .compactor = COMPACT_AUTO,
        .heap = DEFAULT_YOUNG_BYTES,
        .mark_stack = 4096,
        .generations = true,
        .report = ATOM(empty),
    };
    gc->birth_ns = monotonic_ns();
    provide_tables(m, &gc->options);
    m->hooks.collect = collect;
    plan_next_collection(m);
}

void collector_free(machine *m)
{
    if (!m->collector)
        return;
    m->hooks.collect = NULL;
    free_tables(m->collector);
    free(m->collector->history);
    free(m->collector);
    m->collector = NULL;
}

void collector_set_sink(machine *m, text_sink *sink)
{
    m->collector->sink = sink;
}

void collector_set_listener(machine *m, collection_listener *listener)
{
    m->collector->listener = listener;
}
