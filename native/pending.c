/* native/pending.c: the code for putting off, making real, committing and failing. */
#include "native/pending.h"

#include "wam/code/routines.h"

static asm_value tentative_at(size_t i)
{
    return MEM(R_M, offsetof(machine, tentative) + i * sizeof(cell));
}

static void end_pending(translator *t)
{
    t->s.owed.pending = NOTHING_PENDING;
    t->s.owed.tentative = 0;
    t->s.alternative = NULL;
    t->s.args_lost = false;
}

/* An exit may make a choice point real, so its alternative needs a landing from the start. */
void begin_pending(translator *t, enum pending kind, node *alternative)
{
    if (kind != LAZY_GUARD)
        need_landing(t, alternative);
    t->s.owed.pending = kind;
    t->s.alternative = alternative;
}

/* HB is about to rise. */
static void age_variables(translator *t)
{
    t->s.has_new_HB = true;
    for (fact *f = t->s.facts; f < t->s.facts + X_SLOTS; f++)
        if (f->kind == FRESH)
            f->kind = UNBOUND;
}

void push_choice_natively(translator *t, uint32_t arity, node *alternative, asm_value H,
                          asm_value TR, asm_value CP)
{
    assembler *a = t->a;
    asm_move(a, R_A, FIELD(B));
    asm_operate(a, ADD, R_B, R_A, IMM(-(sizeof(choice) + arity * sizeof(cell))));
    asm_branch(a, BELOW, R_B, FIELD(choice_limit), exit_here(t));
    asm_store(a, FIELD(B), REG(R_B));
    asm_store(a, MEMBER(R_B, choice, previous), REG(R_A));
    asm_store(a, MEMBER(R_B, choice, alternative), IMM(need_landing(t, alternative)));
    asm_store(a, MEMBER(R_B, choice, H), H);
    asm_store(a, MEMBER(R_B, choice, TR), TR);
    asm_store(a, MEMBER(R_B, choice, E), REG(R_E));
    asm_store(a, MEMBER(R_B, choice, CP), CP);
    asm_move(a, R_A, MEMBER(R_A, choice, env_top));
    asm_operate(a, LEAST, R_A, R_A, REG(R_E));
    asm_store(a, MEMBER(R_B, choice, env_top), REG(R_A));
    for (uint32_t x = 0; x < arity; x++)
        asm_store(a, MEM(R_B, offsetof(choice, args) + x * sizeof(cell)), home_of(x));
    if (H.kind == IN_REGISTER)
        asm_store(a, FIELD(HB), H);
    if (t->s.owed.level == LEVEL_IS_B)
        t->s.owed.level = LEVEL_IS_PREVIOUS;
    age_variables(t);
}

static void push_new_choice(translator *t)
{
    node *alternative = t->s.alternative;
    push_choice_natively(t, *(const uint32_t *)operand_at(alternative, 0), alternative, REG(R_H),
                         FIELD(TR), FIELD(CP));
    t->s.owed.pending = PUSHED_CHOICE;
}

void pop_choice_natively(translator *t)
{
    asm_move(t->a, R_A, FIELD(B));
    asm_move(t->a, R_A, MEMBER(R_A, choice, previous));
    set_choice_natively(t->a, R_A);
}

static void write_trail_entry(translator *t, reg trail, size_t place, reg var)
{
    size_t offset = place * sizeof(trail_entry);
    asm_store(t->a, MEM(trail, offset + offsetof(trail_entry, address)), REG(var));
    asm_store(t->a, MEM(trail, offset + offsetof(trail_entry, old)), REG(var));
}

static void advance_trail(translator *t, reg trail, size_t count)
{
    asm_operate(t->a, ADD, trail, trail, IMM(count * sizeof(trail_entry)));
    asm_store(t->a, FIELD(TR), REG(trail));
}

static void trail(translator *t, reg var)
{
    asm_move(t->a, R_C, FIELD(TR));
    write_trail_entry(t, R_C, 0, var);
    advance_trail(t, R_C, 1);
}

static void trail_if_old(translator *t, reg var)
{
    asm_label done = asm_new_label(t->a);
    if (t->s.has_new_HB) {
        asm_branch(t->a, NOT_BELOW, var, FIELD(HB), done);
        trail(t, var);
    } else {
        asm_label old = begin_cold(t);
        trail(t, var);
        asm_jump(t->a, done);
        end_cold(t);
        asm_branch(t->a, BELOW, var, FIELD(HB), old);
    }
    asm_place(t->a, done);
}

static void trail_tentative(translator *t)
{
    size_t count = t->s.owed.tentative;
    if (count == 0)
        return;
    asm_move(t->a, R_B, FIELD(TR));
    for (size_t i = 0; i < count; i++) {
        asm_move(t->a, R_A, tentative_at(i));
        write_trail_entry(t, R_B, i, R_A);
    }
    advance_trail(t, R_B, count);
    t->s.owed.tentative = 0;
}

void make_real(translator *t)
{
    assembler *a = t->a;
    enum pending kind = t->s.owed.pending;
    if (kind == LAZY_GUARD) {
        asm_store(a, FIELD(guard), IMM(t->s.alternative->at));
        asm_store(a, FIELD(guard_TR), FIELD(TR));
        asm_store(a, FIELD(guard_HB), FIELD(HB));
        asm_store(a, FIELD(HB), REG(R_H));
        age_variables(t);
        trail_tentative(t);
        t->s.owed.pending = REAL_GUARD;
    } else if (is_lazy(&t->s.owed)) {
        if (kind == NEW_CHOICE) {
            push_new_choice(t);
        } else if (kind == OLD_CHOICE) {
            asm_move(a, R_A, FIELD(B));
            asm_store(a, MEMBER(R_A, choice, alternative), IMM(t->s.alternative->at));
            t->s.has_new_HB = true;
        }
        trail_tentative(t);
        end_pending(t);
    }
}

void prepare_pending(translator *t)
{
    enum { MOST_BINDINGS_OF_A_FORM = 2 };
    state *s = &t->s;
    if (t->node->traits & NEEDS_REAL ||
        s->owed.tentative > COUNT_OF(t->m->tentative) - MOST_BINDINGS_OF_A_FORM)
        make_real(t);
    if (s->owed.pending < NEW_CHOICE || !(t->node->writes & kept_slots(t)))
        return;
    if (s->owed.pending == NEW_CHOICE)
        push_new_choice(t);
    s->args_lost = true;
}

void commit_lazy(translator *t)
{
    if (t->s.owed.pending > NEW_CHOICE) {
        pop_choice_natively(t);
        t->s.owed.level = LEVEL_IS_B;
    }
    for (size_t i = 0; i < t->s.owed.tentative; i++) {
        asm_move(t->a, R_A, tentative_at(i));
        trail_if_old(t, R_A);
    }
    end_pending(t);
    t->s.has_new_HB = false;
}

void make_real_keeping(translator *t)
{
    bool uses_them = t->s.owed.pending >= NEW_CHOICE || t->s.owed.tentative > 0;
    for (int i = 0; i < 2 && uses_them; i++)
        asm_store(t->a, MEM(R_M, offsetof(machine, inline_args[i])), REG(i ? R_B : R_A));
    make_real(t);
    for (int i = 0; i < 2 && uses_them; i++)
        asm_move(t->a, i ? R_B : R_A, MEM(R_M, offsetof(machine, inline_args[i])));
}

void prepare_to_bind(translator *t, operand *var, bool keeps_B)
{
    if (t->s.owed.pending < NEW_CHOICE)
        return;
    if (var->reg == R_A || keeps_B)
        make_real_keeping(t);
    else
        make_real(t);
    var->fact = FACT(UNBOUND);
}

void bind_operand(translator *t, operand var, asm_value value, fact known)
{
    debts *owed = &t->s.owed;
    asm_store(t->a, MEM(var.reg, 0), value);
    if (is_lazy(owed))
        asm_store(t->a, tentative_at(owed->tentative++), REG(var.reg));
    else if (var.fact.kind != FRESH)
        trail_if_old(t, var.reg);
    forget_unbound(t, var.fact.kind == FRESH);
    learn(t, &var, FACT(UNKNOWN));
    slot_set replaceable = live_after(t) & ~kept_slots(t);
    if (var.x != NO_SLOT && is_bound(known) && replaceable & slot_bit((uint32_t)var.x))
        set_x(t, (uint32_t)var.x, value, known);
}

/* Failing */

static void go_to_alternative(translator *t, operand unused)
{
    state *s = &t->s;
    t->next = s->alternative;
    if (s->owed.pending == REAL_GUARD)
        call_shared(t, SHARED_LEAVE_GUARD);
    for (size_t i = 0; i < s->owed.tentative; i++) {
        asm_move(t->a, R_A, tentative_at(i));
        asm_store(t->a, MEM(R_A, 0), REG(R_A));
    }
    s->owed.heap = s->owed.tentative = 0;
    for (int slot = s->args_lost ? 0 : X_SLOTS; slot < SLOT_COUNT; slot++)
        s->facts[slot] = FACT(UNKNOWN);
    if (s->owed.pending < NEW_CHOICE)
        end_pending(t);
    else if (s->args_lost) /* it is as if the emulator had backtracked to it */
        *s = (state){0};
}

asm_label failure(translator *t)
{
    if (t->s.alternative)
        return later(t, go_to_alternative, (operand){0});
    if (!t->backtrack)
        t->backtrack = asm_new_label(t->a);
    return t->backtrack;
}

void fail_now(translator *t)
{
    if (t->s.alternative)
        go_to_alternative(t, (operand){0});
    else
        end_with(t, failure(t));
}

static bool means_failure(const translator *t, const code *target)
{
    return !target || target == t->m->routines->fail;
}

asm_label branch_label(translator *t, const code *target)
{
    return means_failure(t, target) ? failure(t) : later_at(t, node_at(t->graph, target));
}

void go_to_code(translator *t, const code *target)
{
    if (means_failure(t, target))
        fail_now(t);
    else
        t->next = node_at(t->graph, target);
}
