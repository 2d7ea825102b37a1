/* tabling/continuations/conditions.c: nothing tells of a cut, so a condition is taken to have
 * committed until backtracking shows otherwise, by coming to its stand-in. A soft cut disables the
 * stand-in, which a probe above it notices. */
#include "tabling/continuations/conditions.h"

#include "tabling/state.h"
#include "wam/emulator/choice.h"
#include "wam/terms/heap.h"

enum outcome_of_condition { STILL_OPEN, SOFTLY_CUT, COMMITTED };

/* The arguments of a stand-in and of its probe. */
enum { WATCHED_OUTCOME, WATCHED_BEFORE, WATCHED_ARITY };

#define OUTCOME_FUNCTOR FUNCTOR(cut, 1)

static enum outcome_of_condition read_outcome(cell outcome)
{
    cell value = arg_of(outcome, 0);
    return value == make_small_int(COMMITTED)    ? COMMITTED
           : value == make_small_int(SOFTLY_CUT) ? SOFTLY_CUT
                                                 : STILL_OPEN;
}

static void set_outcome(machine *m, cell outcome, enum outcome_of_condition value)
{
    assign_forever(m, args_of(outcome), make_small_int(value));
}

static const condition_code *own_code(const machine *m)
{
    return &m->tabling->continuations.conditions;
}

cell watch_condition(machine *m, const choice *construct, cell *watched)
{
    bool has_else = construct->alternative == construct->CP ||
                    construct->alternative == m->routines->resume_guard ||
                    construct->alternative == routine_start(&own_code(m)->stand_in);
    if (!has_else)
        return NIL;
    cell outcome = make_term(m, functor_name(OUTCOME_FUNCTOR), make_small_int(STILL_OPEN));
    *watched = make_pair(m, make_pair(m, outcome, hide_pointer(construct)), *watched);
    return outcome;
}

void push_gate(machine *m, cell watched)
{
    m->x[0] = watched;
    push_choice(m, 1, routine_start(&own_code(m)->gate));
}

static const code *pass_gate(machine *m, void *unused)
{
    choice *kept = m->B->previous;
    for (cell rest = m->B->args[0]; rest != NIL; rest = arg_of(rest, 1)) {
        enum outcome_of_condition outcome = read_outcome(arg_of(arg_of(rest, 0), 0));
        choice *construct = hidden_pointer(arg_of(arg_of(rest, 0), 1));
        if (outcome == SOFTLY_CUT)
            construct->alternative = m->routines->soft_cut_failed;
        else if (outcome == COMMITTED && construct->previous > kept)
            kept = construct->previous;
    }
    cut_back_to(m, kept);
    m->CP = m->routines->fail;
    return m->woken ? m->routines->proceed : NULL; /* cleanup handlers run first */
}

const choice *push_stand_in(machine *m, cell outcome)
{
    if (!has_functor(outcome = deref(outcome), OUTCOME_FUNCTOR))
        return push_choice(m, 0, m->routines->soft_cut_failed);
    m->x[WATCHED_OUTCOME] = outcome;
    m->x[WATCHED_BEFORE] = make_small_int(read_outcome(outcome));
    const choice *stand_in = push_choice(m, WATCHED_ARITY, routine_start(&own_code(m)->stand_in));
    push_choice(m, WATCHED_ARITY, routine_start(&own_code(m)->probe));
    set_outcome(m, outcome, COMMITTED);
    return stand_in;
}

static const code *reach_stand_in(machine *m, void *unused)
{
    set_outcome(m, m->B->args[WATCHED_OUTCOME], small_int_value(m->B->args[WATCHED_BEFORE]));
    pop_choice(m);
    return NULL;
}

static const code *reach_probe(machine *m, void *unused)
{
    const cell *args = m->B->args;
    pop_choice(m);
    if (m->B->alternative == m->routines->soft_cut_failed &&
        args[WATCHED_BEFORE] != make_small_int(COMMITTED))
        set_outcome(m, args[WATCHED_OUTCOME], SOFTLY_CUT);
    return NULL;
}

void init_conditions(machine *m, condition_code *c)
{
    write_escape(m, &c->gate, EMPTY_LIVE_MAP, pass_gate, NULL);
    write_escape(m, &c->stand_in, EMPTY_LIVE_MAP, reach_stand_in, NULL);
    write_escape(m, &c->probe, EMPTY_LIVE_MAP, reach_probe, NULL);
}
