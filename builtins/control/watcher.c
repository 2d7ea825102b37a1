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

/* LEVEL_DEPTH holds twice the depth, plus one inside a library. */
enum { LEVEL_DEPTH, LEVEL_STATE, LEVEL_SLOTS };

static void push_level(machine *m, int64_t depth, bool in_library, cell state)
{
    frame *f = push_frame(m, LEVEL_SLOTS, m->routines->exit_level);
    f->y[LEVEL_DEPTH] = make_small_int(2 * depth + in_library);
    f->y[LEVEL_STATE] = state;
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
    int64_t held = small_int_value(level->y[LEVEL_DEPTH]), depth = held / 2;
    cell state = deref(level->y[LEVEL_STATE]), *counts = args_of(state);
    if (!p->builtin && !p->body)
        link_predicate(m, p, true);
    bool is_control = p->builtin && p->builtin->flags & (BUILTIN_CALL | BUILTIN_JUMPS);
    bool in_library = is_built_in_module(m, definition_of(p)->module);
    if (is_control || (in_library && held % 2)) {
        if (level != m->E)
            push_level(m, depth, held % 2, state);
        return true;
    }
    if (++depth > small_int_value(counts[DEPTH_REACHED]))
        counts[DEPTH_REACHED] = make_small_int(depth);
    if (depth > small_int_value(counts[DEPTH_LIMIT]))
        return false;
    push_level(m, depth, in_library, state);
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
    push_level(m, 0, false, state);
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
