/* builtins/control/control.c: control, and the primitives under library/system/control.pl. */
#include "builtins/args.h"
#include "builtins/control/tables.h"
#include "builtins/parts.h"
#include "compiler/compiler.h"
#include "wam/code/routines.h"
#include "wam/database/bag.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"
#include "wam/emulator/retry.h"
#include "wam/emulator/safe_point.h"
#include "wam/memory/clock.h"
#include "wam/terms/heap.h"
#include "wam/terms/record.h"

/** true is det.
 * otherwise is det.
 * Succeeds. */
static bool bi_true(machine *m, cell *args)
{
    return true;
}

/** fail is semidet.
 * false is semidet.
 * Fails. */
static bool bi_fail(machine *m, cell *args)
{
    return false;
}

/** repeat is multi.
 * Succeeds again on every backtrack. */
static bool bi_repeat(machine *m, cell *args)
{
    retry_later(m);
    return true;
}

/** =(?X, ?Y) is semidet.
 * Unifies X and Y. There is no occurs check unless the flag occurs_check is true. */
static bool bi_unify(machine *m, cell *args)
{
    return unify(m, args[0], args[1]);
}

/** throw(+Ball) is det.
 * Throws a copy of Ball to the innermost catch/3 whose catcher unifies with it. */
static bool bi_throw(machine *m, cell *args)
{
    raise_term(m, need_nonvar(m, args[0]));
}

/** halt is det.
 * halt(+Status) is det.
 * Runs the pending cleanup handlers and ends the program, with status 0 if none is given. */
static bool bi_halt(machine *m, cell *args)
{
    cell status = functor_arity(m->running->functor) ? need_integer(m, args[0]) : make_small_int(0);
    raise_term(m, make_term(m, ATOM(unwind), make_term(m, ATOM(halt), status)));
}

/** abort is det.
 * Abandons the query, running its cleanup handlers. Only a catcher unwind(abort) stops it. */
static bool bi_abort(machine *m, cell *args)
{
    raise_term(m, make_term(m, ATOM(unwind), intern(m, "abort")));
}

/* Choice points */

static bool bi_current_choice(machine *m, cell *args)
{
    return unify(m, args[0], hide_pointer(m->B));
}

/* Any integer will do as a level: this stops at a real choice point, and inside the query. */
static bool bi_cut(machine *m, cell *args)
{
    const choice *level = hidden_pointer(need_integer(m, args[0]));
    choice *b = m->B;
    while (b < level && b->alternative != m->routines->query_failed)
        b = b->previous;
    cut_back_to(m, b);
    return true;
}

/* Polls now, so that no poll comes for a good while. */
static bool bi_poll(machine *m, cell *args)
{
    refuel(m);
    return true;
}

static bool bi_push_cleanup(machine *m, cell *args)
{
    push_cleanup(m, args[0]);
    return true;
}

/* '$exit_cleanup'(+Level): runs the handler now if its goal has left no choice point. */
static bool bi_exit_cleanup(machine *m, cell *args)
{
    if (args[0] != hide_pointer(m->B) || m->B->alternative != m->routines->cleanup_failed)
        return true;
    queue_goal(m, take_cleanup(m, intern(m, "exit")));
    pop_choice(m);
    return true;
}

static bool bi_held_ball(machine *m, cell *args)
{
    return held_ball(m) && unify(m, args[0], record_load(m, held_ball(m)));
}

static bool bi_throw_held_ball(machine *m, cell *args)
{
    if (!held_ball(m))
        return false;
    throw_held_ball(m);
}

/* Bags */

static bool bi_bag_open(machine *m, cell *args)
{
    if (!is_var(args[0]) && m->flags.iso) {
        m->running = get_predicate(m, m->system, FUNCTOR(findall, 3));
        need_partial_list(m, args[0]);
    }
    bag_open(m);
    return true;
}

static bool bi_bag_add(machine *m, cell *args)
{
    return bag_add(m, args[0]);
}

static bool bi_bag_close(machine *m, cell *args)
{
    cell list = bag_close(m, args[1]);
    return list != NO_TERM && unify(m, args[0], list);
}

/* Limits. Each of these gives the limit in force, and tightens it to so much from now. */

static bool tighten(machine *m, uint64_t *limit, cell old, uint64_t wanted)
{
    cell before = make_unsigned(m, *limit);
    if (*limit == 0 || wanted < *limit)
        *limit = wanted;
    return unify(m, old, before);
}

static bool bi_tighten_deadline(machine *m, cell *args)
{
    const double longest = 1e9;
    double seconds = number_to_double(m, need_number(m, args[1]));
    seconds = seconds > 0 ? seconds < longest ? seconds : longest : 0;
    return tighten(m, &m->deadline, args[0], monotonic_ns() + (uint64_t)(seconds * 1e9));
}

static bool bi_tighten_inferences(machine *m, cell *args)
{
    uint64_t count = inference_count(m), more = need_size(m, args[1]) & INT64_MAX;
    m->inferences_at_empty = count;
    m->fuel = 0;
    return tighten(m, &m->inference_limit, args[0], count + more + 1);
}

static bool bi_restore_deadline(machine *m, cell *args)
{
    return integer_to_uint64(need_integer(m, args[0]), &m->deadline);
}

static bool bi_restore_inferences(machine *m, cell *args)
{
    return integer_to_uint64(need_integer(m, args[0]), &m->inference_limit);
}

/* The tracer */

static bool bi_set_tracing(machine *m, cell *args)
{
    m->tracing = need_bool(m, args[0]);
    m->heap_limit = NULL;
    return true;
}

static bool bi_tracing(machine *m, cell *args)
{
    return m->tracing;
}

/* '$wam_text'(:Head, -String) */
static bool bi_wam_text(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell head = need_callable(m, strip_module(m, args[0], &in));
    predicate *p = resolve_predicate(m, in, functor_of(head), true);
    if (!p || p->builtin)
        return false;
    buffer text;
    buffer_init(&text);
    print_predicate(m, &text, p);
    return unify(m, args[1], make_string(m, text.bytes, text.size));
}

/** call(:Goal) is nondet.
 * call(:Goal, ?A) is nondet.
 * call(:Goal, ?A, ?B) is nondet.
 * call(:Goal, ?A, ?B, ?C) is nondet.
 * call(:Goal, ?A, ?B, ?C, ?D) is nondet.
 * call(:Goal, ?A, ?B, ?C, ?D, ?E) is nondet.
 * call(:Goal, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
 * call(:Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
 * call(:Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G, ?H) is nondet.
 * call(:Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G, ?H, ?I) is nondet.
 * call(:Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G, ?H, ?I, ?J) is nondet.
 * Calls Goal with the other arguments added at its end. A cut in Goal is local to it. */
#define CALL_ROW(arity)                   \
    {                                     \
        "call", arity, NULL, BUILTIN_CALL \
    }

/** catch(:Goal, ?Catcher, :Recovery) is nondet.
 * Calls Goal. If that throws a ball which unifies with Catcher, undoes it and calls Recovery. */
static const builtin control_builtins[] = {
    CALL_ROW(1),
    CALL_ROW(2),
    CALL_ROW(3),
    CALL_ROW(4),
    CALL_ROW(5),
    CALL_ROW(6),
    CALL_ROW(7),
    CALL_ROW(8),
    CALL_ROW(9),
    CALL_ROW(10),
    CALL_ROW(11),
    {"catch", 3, NULL, BUILTIN_CATCH},
    {"true", 0, bi_true, 0},
    {"otherwise", 0, bi_true, 0},
    {"fail", 0, bi_fail, 0},
    {"false", 0, bi_fail, 0},
    {"repeat", 0, bi_repeat, BUILTIN_RETRIES},
    {"=", 2, bi_unify, 0},
    {"throw", 1, bi_throw, BUILTIN_INLINE},
    {"halt", 0, bi_halt, 0},
    {"halt", 1, bi_halt, 0},
    {"abort", 0, bi_abort, 0},
    {"$current_choice", 1, bi_current_choice, BUILTIN_INLINE},
    {"$cut", 1, bi_cut, 0},
    {"$poll", 0, bi_poll, 0},
    {"$push_cleanup", 1, bi_push_cleanup, 0},
    {"$exit_cleanup", 1, bi_exit_cleanup, 0},
    {"$held_ball", 1, bi_held_ball, 0},
    {"$throw_held_ball", 0, bi_throw_held_ball, 0},
    {"$bag_open", 1, bi_bag_open, BUILTIN_INLINE},
    {"$bag_add", 1, bi_bag_add, BUILTIN_INLINE},
    {"$bag_close", 2, bi_bag_close, BUILTIN_INLINE},
    {"$tighten_deadline", 2, bi_tighten_deadline, 0},
    {"$tighten_inferences", 2, bi_tighten_inferences, 0},
    {"$restore_deadline", 1, bi_restore_deadline, BUILTIN_INLINE},
    {"$restore_inferences", 1, bi_restore_inferences, BUILTIN_INLINE},
    {"$set_tracing", 1, bi_set_tracing, 0},
    {"$tracing", 0, bi_tracing, 0},
    {"$wam_text", 2, bi_wam_text, 0},
    {0},
};

void control_builtins_init(machine *m)
{
    register_builtins(m, control_builtins);
    register_builtins(m, database_builtins);
    register_builtins(m, goal_builtins);
}
