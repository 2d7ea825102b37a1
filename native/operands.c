/* native/operands.c: the common steps of the forms. */
#include "native/operands.h"

asm_value home_of(uint32_t x)
{
    return x < MAPPED_X ? REG(R_X0 + x) : x == FIRST_FLOAT_REGISTER ? REG(R_S) : x_in_memory(x);
}

fact fact_of(const translator *t, uint32_t x)
{
    return slot_of(x) == NO_SLOT ? FACT(UNKNOWN) : t->s.facts[slot_of(x)];
}

fact fact_for_constant(cell constant)
{
    if (is_box(constant))
        return FACT(is_float(constant) ? FLOAT : NONVAR);
    return is_handle(constant) ? FACT(NONVAR)
                               : (fact){is_atom(constant) ? ATOM : INTEGER, constant};
}

static void set_fact(translator *t, uint32_t x, fact known)
{
    if (slot_of(x) != NO_SLOT)
        t->s.facts[slot_of(x)] = known;
}

reg result_register(uint32_t x, reg spare)
{
    return home_of(x).kind == IN_REGISTER ? home_of(x).reg : spare;
}

void set_x(translator *t, uint32_t x, asm_value value, fact known)
{
    asm_value home = home_of(x);
    if (home.kind == IN_REGISTER)
        asm_move(t->a, home.reg, value);
    else
        asm_store(t->a, home, value);
    set_fact(t, x, known);
}

/* A register that a failure needs must not follow a binding that the failure would undo. */
operand inspect(translator *t, uint32_t x, reg spare)
{
    const debts *owed = &t->s.owed;
    fact known = fact_of(t, x);
    bool may_be_undone = owed->tentative > 0 || owed->pending == REAL_GUARD;
    bool is_kept = slot_of(x) == NO_SLOT || kept_slots(t) & slot_bit(x);
    bool is_copied = may_be_undone && is_kept && known.kind == UNKNOWN;
    operand o = {is_copied ? spare : result_register(x, spare), is_copied ? NO_SLOT : (int32_t)x,
                 known};
    asm_move(t->a, o.reg, home_of(x));
    return o;
}

void learn(translator *t, operand *o, fact found)
{
    o->fact = found;
    if (o->x != NO_SLOT)
        set_fact(t, (uint32_t)o->x, found);
}

void forget_unbound(translator *t, bool only_fresh)
{
    for (fact *f = t->s.facts; f < t->s.facts + X_SLOTS; f++)
        if (f->kind == UNBOUND || (f->kind == FRESH && !only_fresh))
            *f = FACT(UNKNOWN);
}

asm_label dereference(translator *t, operand o, asm_label again, asm_label bound, asm_label unbound)
{
    if (is_bound(o.fact))
        return bound;
    assembler *a = t->a;
    asm_label start = begin_cold(t);
    if (bound)
        asm_branch_bits(a, UNEQUAL, o.reg, 3, 0, bound);
    asm_operate(a, AND, R_C, o.reg, IMM(~TAG_MASK));
    asm_move(a, R_C, MEM(R_C, 0));
    asm_branch(a, EQUAL, R_C, REG(o.reg), unbound);
    asm_move(a, o.reg, REG(R_C));
    if (o.x != NO_SLOT && home_of((uint32_t)o.x).kind == IN_MEMORY)
        asm_store(a, home_of((uint32_t)o.x), REG(R_C));
    asm_jump(a, again);
    end_cold(t);
    return start;
}

void expect_tag(translator *t, operand o, enum tag tag, asm_label bound, asm_label unbound)
{
    asm_label otherwise = dereference(t, o, asm_here(t->a), bound, unbound);
    asm_branch_bits(t->a, UNEQUAL, o.reg, TAG_MASK, tag, otherwise);
}

void expect_bound(translator *t, operand *o, asm_label unbound)
{
    if (is_bound(o->fact))
        return;
    asm_branch_bits(t->a, EQUAL, o->reg, 3, 0, dereference(t, *o, asm_here(t->a), 0, unbound));
    learn(t, o, FACT(NONVAR));
}

operand inspect_fully(translator *t, uint32_t x, reg spare)
{
    operand o = inspect(t, x, spare);
    if (o.fact.kind == UNKNOWN) {
        asm_label ready = asm_new_label(t->a);
        asm_branch_bits(t->a, EQUAL, o.reg, 3, 0, dereference(t, o, asm_here(t->a), 0, ready));
        asm_place(t->a, ready);
    }
    return o;
}

operand inspect_integer(translator *t, uint32_t x, reg spare, action *otherwise)
{
    operand o = inspect(t, x, spare);
    if (o.fact.kind != INTEGER) {
        asm_label other = rarely(t, otherwise, o);
        expect_tag(t, o, TAG_INT, other, other);
        learn(t, &o, FACT(INTEGER));
    }
    return o;
}

/* The heap */

asm_value next_cell(translator *t)
{
    t->s.owed.heap += sizeof(cell);
    return MEM(R_H, t->s.owed.heap - (int)sizeof(cell));
}

void point_to_heap(translator *t, reg to, int cells_on, enum tag tag)
{
    asm_operate(t->a, ADD, to, R_H, IMM(t->s.owed.heap + cells_on * (int)sizeof(cell) + (int)tag));
}

void push_variable_in(translator *t, reg to)
{
    point_to_heap(t, to, 0, TAG_REF);
    asm_store(t->a, next_cell(t), REG(to));
}

void pay_heap(translator *t)
{
    point_to_heap(t, R_H, 0, TAG_REF);
    t->s.owed.heap = 0;
}

void box_doubles(translator *t)
{
    for (uint32_t depth = 0; depth < INNER_SLOTS; depth++) {
        if (t->s.facts[X_SLOTS + depth].kind != DOUBLE)
            continue;
        const cell *box = t->m->floats[depth];
        int64_t offset = (const char *)box - (const char *)t->m;
        asm_store(t->a, MEM(R_M, offset), IMM(FLOAT_HEADER));
        asm_float_store(t->a, MEM(R_M, offset + sizeof(cell)), depth);
        set_x(t, FIRST_FLOAT_REGISTER + depth, IMM(tag_pointer(box, TAG_BOX)), FACT(FLOAT));
    }
}

/* Leaving */

static bool has_doubles(const state *s)
{
    for (int slot = X_SLOTS; slot < SLOT_COUNT; slot++)
        if (s->facts[slot].kind == DOUBLE)
            return true;
    return false;
}

static asm_label write_exit(translator *t, const exit_note *note)
{
    assembler *a = t->a;
    int section_before = a->current;
    state before = t->s;
    a->current = SECTION_COUNT - 1;
    asm_label start = asm_here(a), data = asm_new_label(a);
    box_doubles(t);
    asm_address(a, R_A, data);
    asm_far_jump(a, asm_outside(a, t->shared[SHARED_EXIT_NOTED]));
    asm_place(a, data);
    memcpy(asm_reserve(a, sizeof *note), note, sizeof *note);
    asm_end_flow(a);
    a->current = section_before;
    t->s = before;
    return start;
}

asm_label exit_noting(translator *t, exit_note note)
{
    const node *alternative = t->s.alternative;
    note.at = t->node->at;
    note.owed = t->s.owed;
    note.alternative = alternative ? alternative->at : NULL;
    if (note.owed.pending == NEW_CHOICE)
        note.arity = *(const uint32_t *)operand_at(alternative, 0);
    if (has_doubles(&t->s))
        return write_exit(t, &note);
    if (memcmp(&note, &t->last_exit.note, sizeof note) != 0) {
        t->last_exit.note = note;
        t->last_exit.label = write_exit(t, &note);
    }
    return t->last_exit.label;
}

asm_label exit_here(translator *t)
{
    return exit_noting(t, (exit_note){0});
}

asm_label other_mode(translator *t, action *first, operand o)
{
    code_block *block = t->node->block;
    return block->surprises & MET_MODES
               ? later(t, first, o)
               : exit_noting(t, (exit_note){.block = block, .surprise = MET_MODES});
}

asm_label exit_after(translator *t)
{
    node *here = t->node;
    debts owed = t->s.owed;
    step_to_next(t);
    asm_label label = exit_here(t);
    t->node = here;
    t->s.owed = owed;
    return label;
}

/* Calling */

void call_shared(translator *t, enum shared_routine routine)
{
    asm_call(t->a, asm_outside(t->a, t->shared[routine]));
}

static void move_volatile(translator *t, slot_set live, bool to_memory)
{
    for (uint32_t i = PRESERVED_X; i <= MAPPED_X; i++) {
        uint32_t x = i < MAPPED_X ? i : FIRST_FLOAT_REGISTER;
        if (live & slot_bit(x) && to_memory)
            asm_store(t->a, x_in_memory(x), home_of(x));
        else if (live & slot_bit(x))
            asm_move(t->a, home_of(x).reg, x_in_memory(x));
    }
}

void call_c(translator *t, const void *function, asm_value a, asm_value b, asm_value c)
{
    slot_set live = live_before(t);
    box_doubles(t);
    if (!is_lazy(&t->s.owed))
        pay_heap(t);
    move_volatile(t, live, true);
    store_machine(t->a);
    asm_store(t->a, FIELD(P), IMM(t->node[1].at));
    asm_move(t->a, R_A, a);
    asm_move(t->a, R_B, b);
    asm_move(t->a, R_S, c);
    asm_call_c(t->a, function);
    reload_machine(t->a);
    move_volatile(t, live, false);
}
