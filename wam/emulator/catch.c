/* wam/emulator/catch.c: catch/3, and the search for the place that an exception is thrown to.
 *
 * catch/3 pushes an environment and a choice point. The choice point may outlast the goal, so it
 * counts only while its environment is among the thrower's. Both stacks are ordered by address,
 * and one pass goes down the two together. */
#include "wam/emulator/catch.h"

#include "wam/atoms/atom.h"
#include "wam/code/routines.h"
#include "wam/database/bag.h"
#include "wam/database/match.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"
#include "wam/emulator/safe_point.h"
#include "wam/memory/stacks.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"
#include "wam/terms/record.h"

predicate *enter_catch(machine *m, const predicate *p)
{
    cell goal = m->x[0];
    m->x[CATCH_MODULE] = hide_pointer(p->module);
    push_frame(m, 0, m->routines->exit_catch);
    push_choice(m, CATCH_ARITY, m->routines->catch_failed);
    return prepare_call(m, p->module, goal, 0);
}

cell catcher_of(const machine *m, const choice *b)
{
    return b->alternative == m->routines->catch_failed ? b->args[CATCH_CATCHER] : NO_TERM;
}

static void leave_frames_newer_than(machine *m, const frame *limit)
{
    while (m->E < limit)
        m->E = frame_parent(m->E);
}

/* Whether the goal that a choice point guards has yet to exit. */
static bool is_running(machine *m, const choice *b)
{
    leave_frames_newer_than(m, b->E);
    return m->E == b->E;
}

/* Backtracks to the newest choice point but stays in the thrower's environments. */
static void undo_to_choice(machine *m)
{
    frame *thrower = m->E;
    restore_choice(m);
    m->E = thrower;
}

static bool catches(machine *m, cell catcher)
{
    if (!may_unify_with_record(m->ball, catcher))
        return false;
    cell ball = record_load(m, m->ball);
    if (has_functor(ball, FUNCTOR(unwind, 1)) && is_var(deref(catcher)))
        return false;
    return unify(m, catcher, ball);
}

static const code *recover(machine *m)
{
    const choice *b = m->B;
    discard_ball(m);
    bags_abandon(m, b);
    pop_choice(m);
    pop_frame(m);
    if (m->overflowed) {
        m->overflowed = false;
        set_heap_soft_limit(m, m->heap_interval);
        set_stack_marks(m);
        trim_stacks(m);
    }
    predicate *recovery =
        prepare_call(m, hidden_pointer(b->args[CATCH_MODULE]), b->args[CATCH_RECOVERY], 0);
    m->B0 = m->B;
    return stop_at_call(m, recovery);
}

/* The handler's goal throws the ball again when it is done, and so never returns. */
static const code *clean_up(machine *m)
{
    bool is_own = is_running(m, m->B);
    leave_frames_newer_than(m, m->B->previous->env_top);
    undo_to_choice(m);
    m->CP = m->routines->fail;
    cell name = intern(m, is_own ? "exception" : "external_exception");
    cell goal = take_cleanup(m, name);
    pop_choice(m);
    hold_ball(m);
    return enter_goal(m, m->system, goal);
}

const code *unwind(machine *m)
{
    const routines *r = m->routines;
    if (m->hooks.thrown)
        m->hooks.thrown(m);
    m->running = NULL;
    m->continued = NULL;
    for (;; pop_choice(m)) {
        const choice *b = m->B;
        if (b->alternative == r->query_failed)
            return r->query_raised;
        if (b->alternative == r->cleanup_failed)
            return clean_up(m);
        if (b->alternative == r->catch_failed && is_running(m, b)) {
            undo_to_choice(m);
            if (catches(m, b->args[CATCH_CATCHER]))
                return recover(m);
        }
    }
}
