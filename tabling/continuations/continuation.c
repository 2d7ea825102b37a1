/* tabling/continuations/continuation.c: capturing environments as steps, and running steps. */
#include "tabling/continuations/continuation.h"

#include "builtins/args.h"
#include "tabling/continuations/walk.h"
#include "tabling/state.h"
#include "wam/database/bag.h"
#include "wam/emulator/call.h"
#include "wam/emulator/catch.h"
#include "wam/emulator/choice.h"

enum { FRAME_SITE, FRAME_INNER, FRAME_VALUES };

/* A slot in a shape has its number in the low half and its role in the high half. The level of a
 * construct is that of a choice point which the code will drop. */
enum { ROLE_TERM, ROLE_CLAUSE_LEVEL, ROLE_CONSTRUCT_LEVEL };

/* A clause that is suspended while woken goals run also has X registers, to whose numbers the first
 * of these is added, and may have a guard, which is a construct whose level is in no slot. */
enum { IN_REGISTER = 1 << 30, GUARD_SLOT = IN_REGISTER + REGISTER_COUNT };

static uint32_t role_of(cell slot)
{
    return (uint32_t)(slot >> 32);
}

bool is_barrier(const machine *m, const code *continuation)
{
    const scheduler_code *tables = &m->tabling->scheduler;
    return continuation == m->routines->query_succeeded || continuation == m->routines->fail ||
           continuation == routine_start(&tables->new_answer) ||
           continuation == routine_start(&tables->merged_answer);
}

bool is_gathering_since(const machine *m, const choice *level)
{
    const choice *bag = newest_bag_level(m);
    return bag && bag <= level;
}

/* Capturing */

typedef struct {
    captured result;
    cell *end; /* of the list of steps */
    cell_stack shape, values;
    bool has_level; /* in this environment */
} capture;

static void add_step(machine *m, capture *c, cell step)
{
    *c->end = make_pair(m, step, NIL);
    c->end = &pair_of(*c->end)[1];
}

/* The steps so far, which the next one is to enclose. */
static cell take_steps(capture *c)
{
    cell steps = c->result.steps;
    c->result.steps = NIL;
    c->end = &c->result.steps;
    return steps;
}

static cell steps_goal(machine *m, cell steps)
{
    cell goal = make_term(m, m->tabling->continuations.call_continuation, steps);
    return make_term(m, ATOM(colon), ATOM(system), goal);
}

static void begin_shape(machine *m, capture *c)
{
    c->shape.count = c->values.count = 0;
    c->has_level = false;
    for (size_t i = 0; i < SHAPE_SLOTS; i++)
        stack_push(m, &c->shape, 0);
}

/* `owner` is the clause's environment, or null if it has none. */
static void add_slot(machine *m, capture *c, size_t number, cell value, const frame *owner)
{
    cell role = ROLE_TERM;
    value = deref(value);
    if (is_level(m, value)) {
        bool is_construct = ((const choice *)hidden_pointer(value))->E == owner;
        role = is_construct ? ROLE_CONSTRUCT_LEVEL : ROLE_CLAUSE_LEVEL;
        c->has_level = true;
        c->result.has_condition |= is_construct;
    }
    stack_push(m, &c->shape, role << 32 | number);
    stack_push(m, &c->values, value);
}

static void swap_cells(cell *a, cell *b)
{
    cell first = *a;
    *a = *b;
    *b = first;
}

/* Takes the levels out of the values, and puts those of constructs in order, the oldest first. */
static void replace_levels(machine *m, capture *c)
{
    cell *slots = c->shape.items + SHAPE_SLOTS, *values = c->values.items;
    for (size_t i = 0; i < c->values.count; i++) {
        if (role_of(slots[i]) == ROLE_CLAUSE_LEVEL)
            values[i] = NIL;
        if (role_of(slots[i]) != ROLE_CONSTRUCT_LEVEL)
            continue;
        for (size_t j = i + 1; j < c->values.count; j++) {
            if (role_of(slots[j]) == ROLE_CONSTRUCT_LEVEL && values[j] > values[i]) {
                swap_cells(&slots[i], &slots[j]);
                swap_cells(&values[i], &values[j]);
            }
        }
        values[i] = watch_condition(m, hidden_pointer(values[i]), &c->result.watched);
    }
}

static void end_shape(machine *m, capture *c)
{
    if (c->has_level)
        replace_levels(m, c);
    cell name = m->tabling->continuations.frame;
    cell step = make_unfilled(m, MAKE_FUNCTOR(name, FRAME_VALUES + c->values.count));
    cell *args = args_of(step);
    args[FRAME_SITE] = site_handle(m, c->shape.items, c->shape.count);
    args[FRAME_INNER] = c->has_level ? take_steps(c) : NIL;
    copy_cells(args + FRAME_VALUES, c->values.items, c->values.count);
    add_step(m, c, step);
}

static void add_environment(machine *m, capture *c, frame_walk *walk)
{
    c->shape.items[SHAPE_CONTINUATION] = (cell)walk->continuation;
    c->shape.items[SHAPE_FRAME_SIZE] = measure_frame(walk);
    size_t slot;
    for (live_iterator live = live_begin(live_slots(walk->continuation)); live_next(&live, &slot);)
        add_slot(m, c, slot, walk->frame->y[slot], walk->frame);
}

/* The choice point that was pushed right after the walk's environment, if it has this alternative.
 */
static const choice *own_choice(frame_walk *walk, const code *alternative)
{
    measure_frame(walk);
    const choice *b = walk->first;
    return b && b->E == walk->frame && b->alternative == alternative ? b : NULL;
}

static void add_guard(machine *m, capture *c, frame_walk *walk)
{
    const choice *guard = own_choice(walk, m->routines->resume_guard);
    if (guard) {
        stack_push(m, &c->shape, (cell)ROLE_CONSTRUCT_LEVEL << 32 | GUARD_SLOT);
        stack_push(m, &c->values, hide_pointer(guard));
    }
}

/* The environment under woken goals has a call that is still to be made, or else the registers of a
 * clause: see wam/emulator/suspend.c. Those go in one step with the clause's own environment. */
static void capture_suspension(machine *m, capture *c, frame_walk *walk)
{
    const frame *f = walk->frame, *owner = NULL;
    cell registers = deref(f->y[SUSPENDED_REGISTERS]);
    const void *at = hidden_pointer(f->y[SUSPENDED_AT]);
    if (f->y[SUSPENDED_B0] == NO_TERM) {
        const predicate *callee = at;
        add_step(m, c, make_term(m, ATOM(colon), callee->module->name, registers));
        return;
    }
    begin_shape(m, c);
    c->shape.items[SHAPE_RESUMES_AT] = (cell)at;
    c->has_level = true; /* B0 */
    add_guard(m, c, walk);
    if (f->continuation == at) {
        next_frame(walk);
        add_environment(m, c, walk);
        owner = walk->frame;
    }
    for (; registers != NIL; registers = arg_of(arg_of(registers, 1), 1))
        add_slot(m, c, IN_REGISTER + (size_t)small_int_value(arg_of(registers, 0)),
                 arg_of(arg_of(registers, 1), 0), owner);
    end_shape(m, c);
}

static void capture_catch(machine *m, capture *c, frame_walk *walk)
{
    const choice *b = own_choice(walk, m->routines->catch_failed);
    if (!b)
        return;
    const module *in = hidden_pointer(b->args[CATCH_MODULE]);
    cell recovery = make_term(m, ATOM(colon), in->name, b->args[CATCH_RECOVERY]);
    cell goal = steps_goal(m, take_steps(c));
    add_step(m, c,
             make_term(m, m->tabling->continuations.catch, goal, b->args[CATCH_CATCHER], recovery));
}

static void capture_frame(machine *m, capture *c, frame_walk *walk)
{
    const continuation_code *own = &m->tabling->continuations;
    const cell *y = walk->frame->y;
    if (walk->continuation == routine_start(&own->more_steps)) {
        add_step(m, c, make_term(m, own->call_continuation, y[0]));
    } else if (walk->continuation == routine_start(&own->exit_reset)) {
        cell goal = steps_goal(m, take_steps(c));
        add_step(m, c, make_term(m, own->reset, goal, y[RESET_BALL], y[RESET_CONTINUATION]));
    } else if (walk->continuation == m->routines->exit_catch) {
        capture_catch(m, c, walk);
    } else if (walk->continuation == m->routines->resume) {
        capture_suspension(m, c, walk);
    } else {
        begin_shape(m, c);
        add_environment(m, c, walk);
        end_shape(m, c);
    }
}

captured capture_frames(machine *m, const frame *limit, cell first)
{
    capture c;
    c.result = (captured){.steps = NIL, .watched = NIL};
    c.end = &c.result.steps;
    stack_init(&c.shape);
    stack_init(&c.values);
    if (first != NO_TERM)
        add_step(m, &c, first);
    for (frame_walk walk = first_frame(m); walk.frame != limit; next_frame(&walk))
        capture_frame(m, &c, &walk);
    stack_free(m, &c.shape);
    stack_free(m, &c.values);
    return c.result;
}

/* Running */

/* The code will drop the choice point of each construct that it is in, so each gets a stand-in. */
static void restore_frame(machine *m, const site *from, const cell *values)
{
    const cell *slots = from->shape + SHAPE_SLOTS;
    if (from->shape[SHAPE_CONTINUATION])
        push_frame(m, from->shape[SHAPE_FRAME_SIZE], (const code *)from->shape[SHAPE_CONTINUATION]);
    cell registers = NIL;
    const choice *level = m->B, *guard = NULL;
    for (size_t i = 0; i < from->size - SHAPE_SLOTS; i++) {
        uint32_t role = role_of(slots[i]), number = (uint32_t)slots[i];
        cell value = values[i];
        if (role != ROLE_TERM)
            value = hide_pointer(role == ROLE_CLAUSE_LEVEL ? level : push_stand_in(m, value));
        if (number < IN_REGISTER)
            m->E->y[number] = value;
        else if (number == GUARD_SLOT)
            guard = hidden_pointer(value);
        else
            registers =
                make_pair(m, make_small_int(number - IN_REGISTER), make_pair(m, value, registers));
    }
    if (from->shape[SHAPE_RESUMES_AT]) {
        frame *f = push_frame(m, SUSPENDED_SLOT_COUNT, m->routines->resume);
        f->y[SUSPENDED_REGISTERS] = registers;
        f->y[SUSPENDED_AT] = hide_pointer((const void *)from->shape[SHAPE_RESUMES_AT]);
        f->y[SUSPENDED_B0] = hide_pointer(guard ? guard->previous : m->B);
    }
}

static const site *need_site(machine *m, cell step)
{
    size_t arity = functor_arity(*struct_of(step));
    const site *found = arity >= FRAME_VALUES ? site_of(m, arg_of(step, FRAME_SITE)) : NULL;
    if (!found || found->size - SHAPE_SLOTS != arity - FRAME_VALUES)
        type_error(m, "continuation", step);
    return found;
}

const code *run_steps(machine *m, cell steps)
{
    const continuation_code *own = &m->tabling->continuations;
    while ((steps = need_nonvar(m, steps)) != NIL) {
        if (!is_pair(steps))
            type_error(m, "list", steps);
        cell step = arg_of(steps, 0), rest = arg_of(steps, 1);
        count_step(m);
        if (rest != NIL)
            push_frame(m, 1, routine_start(&own->more_steps))->y[0] = rest;
        if (has_functor(step, MAKE_FUNCTOR(own->call_continuation, 1))) {
            steps = arg_of(step, 0);
        } else if (is_struct(step) && functor_name(*struct_of(step)) == own->frame) {
            restore_frame(m, need_site(m, step), args_of(step) + FRAME_VALUES);
            steps = arg_of(step, FRAME_INNER);
        } else {
            return enter_goal(m, m->system, step);
        }
    }
    return return_to_caller(m);
}

static const code *run_more_steps(machine *m, void *unused)
{
    cell steps = m->E->y[0];
    pop_frame(m);
    m->running = NULL;
    return run_steps(m, steps);
}

static const code *exit_reset(machine *m, void *unused)
{
    cell continuation = m->E->y[RESET_CONTINUATION];
    pop_frame(m);
    return unify(m, continuation, make_small_int(0)) ? return_to_caller(m) : NULL;
}

void init_continuations(machine *m, continuation_code *c)
{
    write_escape(m, &c->exit_reset, EMPTY_LIVE_MAP | 2 << RESET_BALL | 2 << RESET_CONTINUATION,
                 exit_reset, NULL);
    write_escape(m, &c->more_steps, EMPTY_LIVE_MAP | 2, run_more_steps, NULL);
    init_conditions(m, &c->conditions);
    c->frame = make_permanent(m, intern(m, "$frame"));
    c->call_continuation = make_permanent(m, intern(m, "call_continuation"));
    c->catch = make_permanent(m, intern(m, "catch"));
    c->reset = make_permanent(m, intern(m, "reset"));
}
