/* native/native.c: going into machine code from the emulator, coming back, and the modes. */
#include "native/native.h"

#include <stdlib.h>

#include "native/heat.h"
#include "native/steps.h"
#include "native/units.h"
#include "wam/code/routines.h"
#include "wam/database/database.h"
#include "wam/memory/allocate.h"

/* Going in and out costs more than a few calls save. So the emulator stops going in at a place from
 * which native code keeps coming straight back, or where it keeps being refused, until a sample
 * falls there. The landing stays. */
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
    if (has_given_up(m, place, short_runs) || UNLIKELY(!may_enter(m, place))) {
        ++*short_runs;
    } else {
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
