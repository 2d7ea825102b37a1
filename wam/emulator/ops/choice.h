/* wam/emulator/ops/choice.h: the handlers that choose among clauses and branches, cut, and
 * backtrack.
 *
 * A guard is shallow backtracking, after Carlsson, "On the Efficiency of Optimising Shallow
 * Backtracking in Compiled Prolog". Code that makes no call before it commits, and keeps the
 * registers that its alternative needs, pushes no choice point: m->guard is the alternative, HB is
 * the saved H, and failure has only the trail to undo. */
#ifndef LUGE_WAM_EMULATOR_OPS_CHOICE_H
#define LUGE_WAM_EMULATOR_OPS_CHOICE_H

#include "wam/code/routines.h"
#include "wam/database/key.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"
#include "wam/emulator/ops/ops.h"

INLINE void begin_guard(registers *r, const code *alternative)
{
    machine *m = r->m;
    m->guard = alternative;
    m->guard_TR = m->TR;
    m->guard_HB = m->HB;
    m->HB = r->H;
}

INLINE void leave_guard(registers *r)
{
    machine *m = r->m;
    undo_trail(m, m->guard_TR);
    r->P = m->guard;
    r->H = m->HB;
    m->HB = m->guard_HB;
    m->guard = NULL;
    m->woken = false;
}

INLINE void backtrack(registers *r)
{
    machine *m = r->m;
    choice *b = m->B;
    undo_trail(m, b->TR);
    r->P = b->alternative;
    r->H = b->H;
    if (UNLIKELY(r->H <= m->barrier))
        r->H = cross_barrier(m, b);
    r->E = b->E;
    m->HB = r->H;
    m->CP = b->CP;
    m->woken = false;
}

/* Switches */

/* Dereferences a register in place, so that the clause need not do it again. */
INLINE cell settle(cell *reg)
{
    cell t = *reg;
    return is_var(t) ? *reg = deref(t) : t;
}

INLINE cell switch_key(cell t)
{
    return is_struct(t) ? *struct_of(t) : UNLIKELY(is_box(t)) ? box_key(box_of(t)) : t;
}

/* Settles the register, leaves at once for a pair or a variable, and declares `key` and `cases`. */
#define BEGIN_SWITCH                                         \
    cell t = settle(&X(i->a));                               \
    if (is_pair(t))                                          \
        return branch_to(r, i->c.list);                      \
    if (is_var(t))                                           \
        return branch_to(r, i->c.variable);                  \
    const switch_case *cases = (const switch_case *)(i + 1); \
    cell key = switch_key(t)

OP(switch_on_one)
{
    BEGIN_SWITCH;
    return key == cases->key ? branch_to(r, cases->target) : jump_to(r, i->c.other);
}

OP(switch_on_few)
{
    BEGIN_SWITCH;
    for (const switch_case *end = cases + i->b; cases != end; cases++)
        if (cases->key == key)
            return jump_to(r, cases->target);
    return jump_to(r, i->c.other);
}

/* An empty slot has no key, and leads where other terms go. */
OP(switch_on_many)
{
    BEGIN_SWITCH;
    uint32_t mask = i->b - 1, slot = hash_key(key) & mask;
    while (cases[slot].key != key && cases[slot].key != NO_KEY)
        slot = (slot + 1) & mask;
    return jump_to(r, cases[slot].target);
}

OP(switch_on_order)
{
    cell a = settle(&X(i->a)), b = settle(&X(i->b));
    if (UNLIKELY(!is_small_int(a) || !is_small_int(b)))
        return jump_to(r, i->c.other);
    if ((int64_t)a < (int64_t)b)
        return branch_to(r, i->c.less);
    return a == b ? branch_to(r, i->c.equal) : jump_to(r, i->c.greater);
}

OP(fetch)
{
    X(i->a) = address_of(X(i->b))[i->c];
    return STEP_NEXT;
}

/* Choice points */

OP(try)
{
    push_choice_with(r->m, i->a, r->P, r->H, r->E, r->m->CP);
    return jump_to(r, i->b);
}

OP(retry)
{
    choice *b = r->m->B;
    restore_arguments(r->m, b, i->a);
    b->alternative = r->P;
    r->m->B0 = b->previous;
    return jump_to(r, i->b);
}

OP(trust)
{
    const choice *b = r->m->B;
    restore_arguments(r->m, b, i->a);
    r->m->B0 = b->previous;
    set_choice(r->m, b->previous);
    return jump_to(r, i->b);
}

OP(try_guard)
{
    begin_guard(r, i->b);
    return jump_to(r, i->a);
}

OP(guard_else)
{
    begin_guard(r, i->a);
    return STEP_NEXT;
}

/* If woken goals have run, the guard is a choice point already. */
OP(neck)
{
    machine *m = r->m;
    if (LIKELY(m->guard)) {
        m->guard = NULL;
        push_choice_with(m, i->a, i->b, m->HB, r->E, m->CP)->TR = m->guard_TR;
    }
    return STEP_NEXT;
}

OP(resume_guard)
{
    return JUMP_OUT_OF_LINE(resume_guard(r->m));
}

/* The clause has an environment, so the alternative can stand in for the continuation. */
OP(try_else)
{
    push_choice_with(r->m, 0, i->a, r->H, r->E, i->a);
    return STEP_NEXT;
}

OP(live_slots)
{
    return STEP_NEXT;
}

OP(trust_else)
{
    pop_choice(r->m);
    return STEP_NEXT;
}

OP(fail_cleanup)
{
    cell goal = OUT_OF_LINE(take_cleanup(r->m, ATOM(fail)));
    pop_choice(r->m);
    r->m->CP = r->m->routines->fail;
    return JUMP_OUT_OF_LINE(enter_goal(r->m, r->m->system, goal));
}

/* Cuts */

INLINE step cut_to(registers *r, choice *level)
{
    if (UNLIKELY(r->m->cleanup_choice < level)) {
        save_registers(r);
        queue_cleanups(r->m, level);
        r->H = r->m->H;
    }
    set_choice(r->m, level);
    return STEP_NEXT;
}

OP(commit)
{
    machine *m = r->m;
    if (m->guard) {
        m->guard = NULL;
        m->HB = m->guard_HB;
        if (m->TR != m->guard_TR && m->TR[-1].address >= m->HB)
            m->TR--; /* the guard alone needed it, and it usually makes no more than one */
        return STEP_NEXT;
    }
    return m->B == m->B0 ? STEP_NEXT : cut_to(r, m->B0);
}

OP(get_level)
{
    X(i->a) = hide_pointer(r->m->B0);
    return STEP_NEXT;
}

OP(get_choice)
{
    X(i->a) = hide_pointer(r->m->B);
    return STEP_NEXT;
}

OP(cut)
{
    return cut_to(r, hidden_pointer(X(i->a)));
}

OP(cut_choice)
{
    return cut_to(r, ((choice *)hidden_pointer(X(i->a)))->previous);
}

OP(soft_cut)
{
    choice *b = hidden_pointer(X(i->a));
    if (b == r->m->B)
        pop_choice(r->m);
    else
        b->alternative = r->m->routines->soft_cut_failed;
    return STEP_NEXT;
}

#endif
