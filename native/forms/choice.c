/* native/forms/choice.c: the forms that make alternatives and cut them away. */
#include "native/forms/forms.h"
#include "wam/code/routines.h"

static void load_arguments(translator *t, uint32_t arity, slot_set needed)
{
    asm_move(t->a, R_B, FIELD(B));
    for (uint32_t x = 0; x < arity; x++)
        if (x >= X_SLOTS || needed & slot_bit(x))
            set_x(t, x, MEM(R_B, offsetof(choice, args) + x * sizeof(cell)), FACT(UNKNOWN));
}

/* The translator cannot tell when registers without a slot are overwritten. */
static void begin_choice(translator *t, enum pending kind, uint32_t arity, node *alternative)
{
    begin_pending(t, kind, alternative);
    if (arity > X_SLOTS)
        make_real(t);
}

FORM(try)
{
    make_real(t);
    pay_heap(t);
    begin_choice(t, NEW_CHOICE, i->a, t->node + 1);
    go_to_code(t, i->b);
}

/* It is reached by backtracking, or straight from a failure with the choice point still pending. */
FORM(retry)
{
    bool is_pushed = t->s.owed.pending != NEW_CHOICE;
    if (t->s.owed.pending == NOTHING_PENDING)
        load_arguments(t, i->a, first_slots(i->a));
    t->s.owed.level = is_pushed ? LEVEL_IS_PREVIOUS : LEVEL_IS_B;
    begin_choice(t, is_pushed ? OLD_CHOICE : NEW_CHOICE, i->a, t->node + 1);
    go_to_code(t, i->b);
}

FORM(trust)
{
    if (t->s.owed.pending == NOTHING_PENDING) {
        const node *target = node_at(t->graph, i->b);
        load_arguments(t, i->a, target ? target->live : 0);
        asm_move(t->a, R_A, MEMBER(R_B, choice, previous));
        set_choice_natively(t->a, R_A);
    }
    commit_lazy(t);
    t->s.owed.level = LEVEL_IS_B;
    go_to_code(t, i->b);
}

static void begin_guard(translator *t, const code *alternative)
{
    node *target = node_at(t->graph, alternative);
    if (!target) {
        end_with(t, exit_here(t));
        return;
    }
    pay_heap(t);
    begin_pending(t, LAZY_GUARD, target);
}

FORM(try_guard)
{
    begin_guard(t, i->b);
    if (t->s.alternative)
        go_to_code(t, i->a);
}

FORM(guard_else)
{
    begin_guard(t, i->a);
}

FORM(neck)
{
    node *alternative = node_at(t->graph, i->b);
    if (t->s.owed.pending == LAZY_GUARD && i->a <= X_SLOTS) {
        begin_pending(t, NEW_CHOICE, alternative);
        return;
    }
    make_real(t);
    push_choice_natively(t, i->a, alternative, FIELD(HB), FIELD(guard_TR), FIELD(CP));
    asm_store(t->a, FIELD(guard), IMM(0));
    t->s.owed.pending = NOTHING_PENDING;
    t->s.alternative = NULL;
}

/* Cuts */

static void load_level(translator *t)
{
    asm_move(t->a, R_A, t->s.owed.level == LEVEL_STORED ? FIELD(B0) : FIELD(B));
    if (t->s.owed.level == LEVEL_IS_PREVIOUS)
        asm_move(t->a, R_A, MEMBER(R_A, choice, previous));
}

/* Before B changes in a way that the state cannot follow. */
static void store_level(translator *t)
{
    if (t->s.owed.level != LEVEL_STORED && t->node->live & LEVEL_SLOT) {
        load_level(t);
        asm_store(t->a, FIELD(B0), REG(R_A));
    }
    t->s.owed.level = LEVEL_STORED;
}

/* The level is in R_A. Cleanup handlers are the emulator's business. */
static void cut_to(translator *t)
{
    asm_branch(t->a, ABOVE, R_A, FIELD(cleanup_choice), exit_here(t));
    set_choice_natively(t->a, R_A);
}

static void commit_real_guard(translator *t)
{
    assembler *a = t->a;
    asm_label done = asm_new_label(a);
    asm_store(a, FIELD(guard), IMM(0));
    asm_move(a, R_B, FIELD(guard_HB));
    asm_store(a, FIELD(HB), REG(R_B));
    asm_move(a, R_A, FIELD(TR));
    asm_branch(a, EQUAL, R_A, FIELD(guard_TR), done);
    asm_operate(a, ADD, R_A, R_A, IMM(-sizeof(trail_entry)));
    asm_branch(a, ABOVE, R_B, MEMBER(R_A, trail_entry, address), done);
    asm_store(a, FIELD(TR), REG(R_A));
    asm_place(a, done);
}

FORM(commit)
{
    enum pending pending = t->s.owed.pending;
    if (pending == REAL_GUARD) {
        commit_real_guard(t);
    } else if (pending == NOTHING_PENDING && t->s.owed.level != LEVEL_IS_B) {
        load_level(t);
        cut_to(t);
        t->s.owed.level = LEVEL_IS_B;
    }
    commit_lazy(t);
}

FORM(try_else)
{
    store_level(t);
    pay_heap(t);
    push_choice_natively(t, 0, node_at(t->graph, i->a), REG(R_H), FIELD(TR), IMM(i->a));
}

FORM(live_slots)
{
}

FORM(trust_else)
{
    pop_choice_natively(t);
}

static void hide_choice(translator *t, uint32_t x)
{
    reg hidden = result_register(x, R_A);
    asm_operate(t->a, ADD, hidden, R_A, IMM(TAG_INT));
    set_x(t, x, REG(hidden), FACT(UNKNOWN));
}

FORM(get_level)
{
    load_level(t);
    hide_choice(t, i->a);
}

FORM(get_choice)
{
    asm_move(t->a, R_A, FIELD(B));
    hide_choice(t, i->a);
}

static void reveal_choice(translator *t, uint32_t x)
{
    store_level(t);
    reg hidden = result_register(x, R_A);
    asm_move(t->a, hidden, home_of(x));
    asm_operate(t->a, ADD, R_A, hidden, IMM(-TAG_INT));
}

FORM(cut)
{
    reveal_choice(t, i->a);
    cut_to(t);
}

FORM(cut_choice)
{
    reveal_choice(t, i->a);
    asm_move(t->a, R_A, MEMBER(R_A, choice, previous));
    cut_to(t);
}

FORM(soft_cut)
{
    asm_label done = asm_new_label(t->a);
    reveal_choice(t, i->a);
    asm_store(t->a, MEMBER(R_A, choice, alternative), IMM(t->m->routines->soft_cut_failed));
    asm_branch(t->a, UNEQUAL, R_A, FIELD(B), done);
    pop_choice_natively(t);
    asm_place(t->a, done);
}
