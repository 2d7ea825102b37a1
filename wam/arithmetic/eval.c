/* wam/arithmetic/eval.c: finding evaluables, and evaluating an expression that is a term. */
#include "wam/arithmetic/eval.h"

#include <stdlib.h>

#include "wam/arithmetic/internal.h"
#include "wam/arithmetic/power.h"
#include "wam/atoms/utf8.h"
#include "wam/memory/overwrite.h"

static const evaluable *const tables[] = {
    mixed_evaluables, integer_evaluables,  float_evaluables,  libm_evaluables,
    power_evaluables, fraction_evaluables, varying_evaluables};

void arithmetic_init(machine *m)
{
    arithmetic *state = m->arithmetic = allocate_zeroed(m, sizeof *state);
    state->steps = USUAL_STEP_SIZES;
    mpz_init(state->result);
    mpz_init(state->spare);
    uint16_t names = 0;
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const evaluable *row = tables[i]; row->name; row++) {
            cell name = make_permanent(m, intern(m, row->name));
            if (atom_number(m, name, NUMBER_EVALUABLE))
                continue;
            if (++names == MAX_EVALUABLE_NAMES)
                resource_error(m, "evaluables");
            set_atom_number(m, name, NUMBER_EVALUABLE, names);
            state->by_name[names] = row;
        }
    }
}

void arithmetic_free(machine *m)
{
    if (!m->arithmetic)
        return;
    mpz_clear(m->arithmetic->result);
    mpz_clear(m->arithmetic->spare);
    if (m->arithmetic->seeded)
        gmp_randclear(m->arithmetic->random);
    free(m->arithmetic);
    m->arithmetic = NULL;
}

const evaluable *find_evaluable(machine *m, cell functor)
{
    const evaluable *row = m->arithmetic->by_name[atom_number(m, functor, NUMBER_EVALUABLE)];
    if (!row || row->arity == functor_arity(functor))
        return row;
    const evaluable *next = row + 1;
    return next->name && next->arity == functor_arity(functor) && strcmp(next->name, row->name) == 0
               ? next
               : NULL;
}

/* These have no `apply`, and compiled code never sees them: the first has three operands, and the
 * second has a say in how its operand is evaluated. */
enum { POWM, ROUNDTOWARD };
static const evaluable special_forms[] = {{"powm", 3, NULL}, {"roundtoward", 2, NULL}};

cell nth_evaluable(machine *m, size_t i)
{
    for (size_t table = 0; table < COUNT_OF(tables); table++)
        for (const evaluable *row = tables[table]; row->name; row++)
            if (i-- == 0)
                return MAKE_FUNCTOR(intern(m, row->name), row->arity);
    const evaluable *powm = &special_forms[POWM];
    return i == 0 ? MAKE_FUNCTOR(intern(m, powm->name), powm->arity) : NO_TERM;
}

static const evaluable *find_special_form(const machine *m, cell functor)
{
    for (const evaluable *row = special_forms; row < special_forms + COUNT_OF(special_forms); row++)
        if (functor_arity(functor) == row->arity && is_named(m, functor_name(functor), row->name))
            return row;
    return NULL;
}

bool is_evaluable(machine *m, cell functor)
{
    return find_evaluable(m, functor) || find_special_form(m, functor);
}

static const evaluable *need_evaluable(machine *m, cell functor)
{
    const evaluable *row = find_evaluable(m, functor);
    if (UNLIKELY(!row) && !(row = find_special_form(m, functor)))
        type_error(m, "evaluable", make_indicator(m, functor));
    return row;
}

/* The code of the only character in some text, or NO_TERM. */
static cell sole_character(const char *bytes, size_t size)
{
    if (size == 0)
        return NO_TERM;
    const char *next = bytes;
    int32_t c = utf8_next(&next);
    return next == bytes + size ? make_small_int(c) : NO_TERM;
}

/* "a" is the code of its character, whichever way double quotes are read. */
static cell evaluate_list(machine *m, cell list, size_t overwrites)
{
    cell head = arg_of(list, 0), tail = arg_of(list, 1);
    if (is_var(head) || is_var(tail))
        instantiation_error(m);
    if (tail != NIL)
        type_error(m, "evaluable", make_indicator(m, FUNCTOR_LIST));
    if (is_number(head))
        return head;
    cell value =
        is_atom(head) ? sole_character(atom_text(m, head), atom_of(m, head)->size) : NO_TERM;
    if (value)
        return value;
    restore_overwrites(m, overwrites);
    type_error(m, "character", head);
}

/* Anything but a number or a structure. */
static cell evaluate_leaf(machine *m, cell t, size_t overwrites)
{
    if (is_var(t))
        instantiation_error(m);
    if (is_atom(t))
        return need_evaluable(m, MAKE_FUNCTOR(t, 0))->apply(m, NO_TERM, NO_TERM);
    if (is_pair(t))
        return evaluate_list(m, t, overwrites);
    cell value = is_string(t) ? sole_character(string_bytes(t), string_size(t)) : NO_TERM;
    if (!value)
        type_error(m, "evaluable", t);
    return value;
}

/* An expression this large may be cyclic or shared. From then on, the functor of a structure is
 * overwritten with IN_PROGRESS while its operands are evaluated, and then with its value. */
enum { STEPS_BEFORE_MARKING = 1 << 16 };
#define IN_PROGRESS NIL

/* A structure whose operands are being evaluated. */
typedef struct {
    cell *structure;
    const evaluable *row;
    cell operands[3];
    unsigned done;
    bool marked;
} pending;

typedef struct {
    pending *items;
    size_t count, capacity;
    pending small[16];
} pending_stack;

static pending *push_pending(machine *m, pending_stack *s)
{
    if (UNLIKELY(s->count == s->capacity)) {
        size_t size = s->capacity * sizeof(pending);
        s->items = s->items == s->small ? memcpy(scratch_alloc(m, 2 * size), s->small, size)
                                        : scratch_resize(m, s->items, 2 * size);
        s->capacity *= 2;
    }
    return &s->items[s->count++];
}

/* Changes the rounding mode in a way that raising undoes. The old mode stands in for the first
 * operand, so that the expression is the only one left to evaluate. */
static void begin_roundtoward(machine *m, pending *p)
{
    cell name = deref(p->structure[2]), *mode = &m->arithmetic->modes.rounding;
    if (is_var(name))
        instantiation_error(m);
    if (!is_atom(name))
        type_error(m, "atom", name);
    if (rounding_named(m, name) == ROUNDING_COUNT)
        domain_error(m, "round", name);
    p->operands[p->done++] = *mode;
    overwrite(m, mode, rounding_named(m, name));
}

static cell apply_special_form(machine *m, const pending *p)
{
    if (p->row == &special_forms[POWM])
        return modular_power(m, p->operands[0], p->operands[1], p->operands[2]);
    m->arithmetic->modes.rounding = p->operands[0];
    return p->operands[1];
}

static cell apply_pending(machine *m, const pending *p)
{
    cell value = LIKELY(p->row->apply) ? p->row->apply(m, p->operands[0], p->operands[1])
                                       : apply_special_form(m, p);
    if (UNLIKELY(p->marked))
        *p->structure = value;
    return value;
}

static cell evaluate_structure(machine *m, cell expression)
{
    pending_stack stack;
    stack.items = stack.small;
    stack.count = 0;
    stack.capacity = COUNT_OF(stack.small);
    size_t overwrites = m->overwrites.count, steps = 0;

    for (cell t = expression;;) {
        cell value;
        if (is_number(t)) {
            value = t;
        } else if (!is_struct(t)) {
            value = evaluate_leaf(m, t, overwrites);
        } else if (LIKELY(is_functor(*struct_of(t)))) {
            const evaluable *row = need_evaluable(m, *struct_of(t));
            pending *p = push_pending(m, &stack);
            *p = (pending){struct_of(t), row, .marked = ++steps > STEPS_BEFORE_MARKING};
            if (UNLIKELY(p->marked))
                overwrite(m, p->structure, IN_PROGRESS);
            if (UNLIKELY(row == &special_forms[ROUNDTOWARD]))
                begin_roundtoward(m, p);
            if (LIKELY(row->arity > 0)) {
                t = arg_of(t, 0);
                continue;
            }
            value = apply_pending(m, &stack.items[--stack.count]);
        } else if ((value = *struct_of(t)) == IN_PROGRESS) {
            restore_overwrites(m, overwrites);
            type_error(m, "expression", expression);
        }

        /* Hand the value up, until a structure has another operand to evaluate. */
        for (; stack.count > 0; stack.count--) {
            pending *p = &stack.items[stack.count - 1];
            p->operands[p->done++] = value;
            if (p->done < p->row->arity) {
                t = deref(p->structure[1 + p->done]);
                break;
            }
            value = apply_pending(m, p);
        }
        if (stack.count > 0)
            continue;
        if (UNLIKELY(stack.items != stack.small))
            scratch_free(m, stack.items);
        if (UNLIKELY(m->overwrites.count != overwrites))
            restore_overwrites(m, overwrites);
        return value;
    }
}

cell evaluate(machine *m, cell expression)
{
    cell t = deref(expression);
    if (is_number(t))
        return t;
    return is_struct(t) ? evaluate_structure(m, t) : evaluate_leaf(m, t, m->overwrites.count);
}
