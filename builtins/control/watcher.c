/* builtins/control/watcher.c: depth limits, and goals that wait for backtracking.
 *
 * Under a depth limit each call first gets an environment that holds its depth, a level. So the
 * depth is restored by returning, backtracking and throwing with no further work. */
#include "builtins/control/watcher.h"

#include "wam/atoms/atom.h"
#include "wam/code/routines.h"
#include "wam/database/database.h"
#include "wam/emulator/choice.h"
#include "wam/memory/pin.h"
#include "wam/terms/heap.h"

/* What the calls under a level are part of. A table must not be completed from a search that was
 * cut short, so nothing counts inside one. */
enum region { IN_PROGRAM, IN_LIBRARY, IN_TABLE, REGION_COUNT };

/* LEVEL_PLACE holds both the depth and the region. */
enum { LEVEL_PLACE, LEVEL_STATE, LEVEL_SLOTS };

static void push_level(machine *m, int64_t depth, enum region region, cell state)
{
    frame *f = push_frame(m, LEVEL_SLOTS, m->routines->exit_level);
    f->y[LEVEL_PLACE] = make_small_int(depth * REGION_COUNT + region);
    f->y[LEVEL_STATE] = state;
}

static enum region region_of(const machine *m, const predicate *definition)
{
    if (definition->flags & PRED_TABLED)
        return IN_TABLE;
    return is_built_in_module(m, definition->module) ? IN_LIBRARY : IN_PROGRAM;
}

/* Between a level and a call lie only the caller's environment and a few of the machine's own. */
static const frame *nearest_level(const machine *m)
{
    enum { FARTHEST = 8 };
    const code *continuation = m->CP;
    const frame *f = m->E;
    for (int distance = 0; f && distance < FARTHEST; distance++) {
        if (continuation == m->routines->exit_level)
            return f;
        continuation = f->continuation;
        f = frame_parent(f);
    }
    return NULL;
}

/* A call that does not count needs a level only to keep the nearest one near. */
static bool count_depth(machine *m, predicate *p, const frame *level)
{
    int64_t place = small_int_value(level->y[LEVEL_PLACE]), depth = place / REGION_COUNT;
    cell state = deref(level->y[LEVEL_STATE]), *counts = args_of(state);
    if (!p->builtin && !p->body)
        link_predicate(m, p, true);
    bool is_control = p->builtin && p->builtin->flags & (BUILTIN_CALL | BUILTIN_JUMPS);
    enum region outer = (enum region)(place % REGION_COUNT), inner = region_of(m, definition_of(p));
    if (is_control || outer == IN_TABLE || (outer == IN_LIBRARY && inner == IN_LIBRARY)) {
        if (level != m->E)
            push_level(m, depth, outer, state);
        return true;
    }
    if (++depth > small_int_value(counts[DEPTH_REACHED]))
        counts[DEPTH_REACHED] = make_small_int(depth);
    if (depth > small_int_value(counts[DEPTH_LIMIT]))
        return false;
    push_level(m, depth, inner, state);
    return true;
}

/* The pin holds a term whose argument is the count of waiting goals, as backtracking leaves it. */
static cell *standing_count(const machine *m)
{
    return args_of(*pinned(m, m->database->watched.undo_pin));
}

static bool watch_call(machine *m, predicate *p)
{
    database *db = m->database;
    if (db->watched.depth) {
        const frame *level = nearest_level(m);
        if (level && !count_depth(m, p, level))
            return false;
        db->watched.depth = level;
    }
    if (db->watched.undo_goals && small_int_value(*standing_count(m)) < db->watched.undo_goals) {
        queue_goal(m, make_term(m, intern(m, "$undo"), *standing_count(m)));
        db->watched.undo_goals = small_int_value(*standing_count(m));
    }
    if (!db->watched.depth && !db->watched.undo_goals)
        m->watcher = NULL;
    return true;
}

static void start_watching(machine *m)
{
    m->watcher = watch_call;
    m->heap_limit = NULL;
}

void resume_depth_limit(machine *m)
{
    m->database->watched.depth = true;
    start_watching(m);
}

void begin_depth_limit(machine *m, cell state)
{
    push_level(m, 0, IN_PROGRAM, state);
    resume_depth_limit(m);
}

int64_t await_backtracking(machine *m)
{
    database *db = m->database;
    if (!db->watched.undo_pin) {
        db->watched.undo_pin = pin_new(m, make_term(m, ATOM(minus), make_small_int(0)));
        freeze_heap(m);
    }
    assign(m, standing_count(m), make_small_int(db->watched.undo_goals + 1));
    start_watching(m);
    return ++db->watched.undo_goals;
}
