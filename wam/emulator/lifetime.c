/* wam/emulator/lifetime.c: starting the parts of wam/ in order, and stopping them. */
#include "wam/emulator/lifetime.h"

#include <stdlib.h>

#include "wam/arithmetic/eval.h"
#include "wam/atoms/atom.h"
#include "wam/code/routines.h"
#include "wam/database/bag.h"
#include "wam/database/database.h"
#include "wam/emulator/emulator.h"
#include "wam/memory/pin.h"
#include "wam/memory/pool.h"
#include "wam/memory/stacks.h"
#include "wam/objects/object.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

enum { FIRST_HEAP_INTERVAL = 1 << 15 };

/* The oldest environment and choice point are never left. */
static void start_stacks(machine *m)
{
    m->H = m->old_top = m->frozen_top = heap_base(m);
    m->TR = m->old_TR = trail_base(m);
    m->E = (frame *)m->environments.high - 1;
    m->B = m->B0 = m->cleanup_choice = (choice *)m->choices.high - 1;
    m->CP = m->routines->query_succeeded;
    *m->E = (frame){.continuation = m->CP};
    *m->B = (choice){NULL, m->routines->query_failed, m->H, m->TR, m->E, m->CP, m->E};
    m->heap_interval = FIRST_HEAP_INTERVAL;
    update_barrier(m);
    set_stack_limit(m, m->stack_limit);
    set_stack_marks(m);
}

static void prepare_memory_error(machine *m)
{
    cell formal = make_term(m, make_permanent(m, intern(m, "resource_error")),
                            make_permanent(m, intern(m, "memory")));
    m->out_of_memory = record_new(m, make_term(m, ATOM(error), formal, make_var(m)), COPY_PLAIN);
}

static cell describe_in_error(machine *m, const predicate *p)
{
    while (p->target)
        p = p->target;
    cell indicator = predicate_indicator(m, p);
    return is_built_in_module(m, p->module) ? make_term(m, ATOM(colon), m->system->name, indicator)
                                            : indicator;
}

static void start(machine *m, void *unused)
{
    m->hooks.describe = describe_in_error;
    pool_init(m);
    routines_init(m, handler_table());
    start_stacks(m);
    for (int i = 0; i < FIXED_PIN_COUNT; i++)
        pin_new(m, NIL);
    atoms_init(m);
    objects_init(m);
    prepare_memory_error(m);
    modules_init(m);
    bags_init(m);
    arithmetic_init(m);
    m->flags.double_quotes = ATOM(string);
}

machine *machine_create(size_t stack_limit)
{
    machine *m = calloc(1, sizeof *m);
    if (m && !(reserve_stacks(m, stack_limit) && protect(m, start, NULL))) {
        machine_destroy(m);
        return NULL;
    }
    return m;
}

void machine_destroy(machine *m)
{
    m->allocations_until_failure = 0;
    pool_close(m);
    if (m->objects)
        objects_free(m);
    m->objects = NULL;
    modules_free(m);
    bags_free(m);
    if (m->arithmetic)
        arithmetic_free(m);
    if (m->atom_table)
        atoms_free(m);
    discard_ball(m);
    scratch_release(m);
    free(m->out_of_memory);
    free(m->routines);
    free(m->pins.cells);
    free(m->overwrites.items);
    free(m->remembered.items);
    pool_free(m);
    release_stacks(m);
    free(m);
}
