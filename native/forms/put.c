/* native/forms/put.c: the forms that move terms and build them. */
#include "native/forms/forms.h"
#include "wam/terms/record.h"

static asm_value y_slot(uint32_t y)
{
    return MEM(R_E, offsetof(frame, y) + y * sizeof(cell));
}

/* A variable that a call has probably bound is followed at once, where the branch is predictable.
 */
static reg load_slot(translator *t, reg to, uint32_t y)
{
    asm_move(t->a, to, y_slot(y));
    if (t->node->is_output) {
        asm_label done = asm_new_label(t->a);
        asm_branch_bits(t->a, UNEQUAL, to, TAG_MASK, TAG_REF, done);
        asm_move(t->a, to, MEM(to, 0));
        asm_place(t->a, done);
    }
    return to;
}

FORM(move)
{
    fact known = fact_of(t, i->b);
    if (known.kind == FRESH)
        t->s.facts[slot_of(i->b)].kind = UNBOUND;
    set_x(t, i->a, home_of(i->b), known);
}

FORM(load)
{
    set_x(t, i->a, REG(load_slot(t, result_register(i->a, R_A), i->b)), FACT(UNKNOWN));
}

FORM(save)
{
    asm_store(t->a, y_slot(i->a), home_of(i->b));
}

FORM(put_constant)
{
    set_x(t, i->a, IMM(i->b), fact_for_constant(i->b));
}

static reg put_new_variable(translator *t, uint32_t x)
{
    reg var = result_register(x, R_A);
    push_variable_in(t, var);
    set_x(t, x, REG(var), FACT(FRESH));
    return var;
}

FORM(put_variable)
{
    put_new_variable(t, i->a);
}

FORM(put_y_variable)
{
    asm_store(t->a, y_slot(i->b), REG(put_new_variable(t, i->a)));
}

static void put_pointer(translator *t, uint32_t x, int cells_on, enum tag tag, fact known)
{
    reg pointer = result_register(x, R_A);
    point_to_heap(t, pointer, cells_on, tag);
    set_x(t, x, REG(pointer), known);
}

/* Writes the cells of a record one by one, as record_load would have them. */
static void put_small_record(translator *t, uint32_t x, const record *r)
{
    int start = t->s.owed.heap;
    for (size_t n = 0, raw = 0; n < r->size; n++) {
        asm_value value = IMM(r->cells[n]);
        if (raw > 0) {
            raw--;
        } else if (is_box_header(r->cells[n])) {
            raw = box_words(r->cells[n]);
        } else if (is_pointer(r->cells[n])) {
            asm_operate(t->a, ADD, R_A, R_H, IMM(start + r->cells[n]));
            value = REG(R_A);
        }
        asm_store(t->a, next_cell(t), value);
    }
    cell term = r->cells[0];
    fact known = FACT(is_pair(term) ? PAIR : is_var(term) ? UNKNOWN : NONVAR);
    put_pointer(t, x, (int)(term / sizeof(cell)) - (int)r->size, tag_of(term), known);
}

FORM(put_record)
{
    enum { WORTH_CALLING = 24 };
    if (i->b->size < WORTH_CALLING && is_pointer(i->b->cells[0])) {
        put_small_record(t, i->a, i->b);
        return;
    }
    make_real(t);
    call_c(t, record_load, IMM(i->b), REG(R_B), REG(R_S));
    set_x(t, i->a, REG(R_C), FACT(UNKNOWN));
}

FORM(put_structure)
{
    put_pointer(t, i->a, 0, TAG_STRUCT, (fact){STRUCTURE, i->b});
    asm_store(t->a, next_cell(t), IMM(i->b));
}

FORM(put_list)
{
    put_pointer(t, i->a, -2, TAG_LIST, FACT(PAIR));
}

FORM(set_variable)
{
    put_new_variable(t, i->a);
}

FORM(set_value)
{
    asm_store(t->a, next_cell(t), home_of(i->a));
}

FORM(set_y_value)
{
    reg value = load_slot(t, R_A, i->a);
    asm_store(t->a, next_cell(t), REG(value));
}

FORM(set_constant)
{
    asm_store(t->a, next_cell(t), IMM(i->a));
}

FORM(set_void)
{
    push_variable_in(t, R_A);
}

FORM(fetch)
{
    operand term = inspect(t, i->b, R_A);
    asm_operate(t->a, AND, R_A, term.reg, IMM(~TAG_MASK));
    set_x(t, i->a, MEM(R_A, i->c * sizeof(cell)), FACT(UNKNOWN));
}
