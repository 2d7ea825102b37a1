/* tabling/continuations/reset.c: delimited continuations, after Schrijvers, Demoen, Desouter and
 * Wielemaker, "Delimited Continuations for Prolog". */
#include "builtins/args.h"
#include "tabling/builtins.h"
#include "tabling/continuations/walk.h"
#include "tabling/state.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"

/** reset(:Goal, ?Ball, -Continuation) is nondet.
 * Calls Goal. If that calls shift/1 with a term that unifies with Ball, reset/3 returns at once,
 * and Continuation is a goal that does the rest of Goal. Otherwise Continuation is 0. */
static bool bi_reset(machine *m, cell *args)
{
    const continuation_code *own = &need_tabling(m)->continuations;
    frame *f = push_frame(m, RESET_SLOT_COUNT, routine_start(&own->exit_reset));
    f->y[RESET_BALL] = args[1];
    f->y[RESET_CONTINUATION] = args[2];
    f->y[RESET_LEVEL] = hide_pointer(m->B);
    return go_to(m, enter_goal(m, calling_module(m), args[0]));
}

static _Noreturn void no_reset(machine *m, cell ball, const char *why)
{
    raise_error(m, make_term(m, intern(m, "existence_error"), intern(m, "reset"), ball), why);
}

static bool is_reset_for(machine *m, const frame_walk *walk, cell ball)
{
    if (walk->continuation != routine_start(&m->tabling->continuations.exit_reset))
        return false;
    cell wanted = deref(walk->frame->y[RESET_BALL]);
    return is_var(wanted) || can_unify(m, wanted, ball);
}

static frame *find_reset(machine *m, cell ball)
{
    frame_walk walk = first_frame(m);
    for (; !is_reset_for(m, &walk, ball); next_frame(&walk))
        if (is_barrier(m, walk.continuation))
            no_reset(m, ball, "no reset/3 within reach has a ball that matches");
    if (is_gathering_since(m, hidden_pointer(walk.frame->y[RESET_LEVEL])))
        no_reset(m, ball, "a continuation cannot be captured through findall/3");
    return (frame *)walk.frame;
}

/* `in_place` says that the continuation may be called while the goal's choice points are there. */
static bool shift(machine *m, cell ball, bool in_place)
{
    const continuation_code *own = &need_tabling(m)->continuations;
    frame *reset = find_reset(m, ball);
    cell wanted = reset->y[RESET_BALL], continuation = reset->y[RESET_CONTINUATION];
    captured rest = capture_frames(m, reset, NO_TERM);
    while (m->B->alternative == m->routines->catch_failed && m->B->E < reset)
        pop_choice(m); /* as if its goal had exited */
    m->E = reset;
    pop_frame(m);
    if (in_place && rest.watched != NIL)
        push_gate(m, rest.watched);
    return unify(m, wanted, ball) &&
           unify(m, continuation, make_term(m, own->call_continuation, rest.steps)) &&
           go_to(m, return_to_caller(m));
}

/** shift(+Ball) is det.
 * Returns from the innermost reset/3 whose ball unifies with Ball, and undoes nothing. */
static bool bi_shift(machine *m, cell *args)
{
    return shift(m, args[0], true);
}

/** shift_for_copy(+Ball) is det.
 * As shift/1, but a condition that succeeds in the continuation leaves its else branch open. */
static bool bi_shift_for_copy(machine *m, cell *args)
{
    return shift(m, args[0], false);
}

/** call_continuation(+Steps) is nondet.
 * Runs what shift/1 has captured; reset/3 gives a goal of this form. It may be called any number of
 * times, copied and stored. A cut in it drops only the choices that were made during this call. */
static bool bi_call_continuation(machine *m, cell *args)
{
    need_tabling(m);
    return go_to(m, run_steps(m, args[0]));
}

const builtin continuation_builtins[] = {
    {"reset", 3, bi_reset, BUILTIN_JUMPS},
    {"shift", 1, bi_shift, BUILTIN_JUMPS},
    {"shift_for_copy", 1, bi_shift_for_copy, BUILTIN_JUMPS},
    {"call_continuation", 1, bi_call_continuation, BUILTIN_JUMPS},
    {0},
};
