/* native/forms/switch.c: the forms that choose among clauses. A table of keys becomes a binary
 * search, and each case starts its clause with the key known. */
#include <stdlib.h>

#include "native/forms/forms.h"
#include "wam/code/routines.h"
#include "wam/database/key.h"
#include "wam/memory/scratch.h"

typedef struct {
    switch_case *items;
    size_t count;
} case_list;

typedef struct {
    translator *t;
    operand term;
    const switch_exits *exits;
    case_list functors, constants;
    bool has_boxes;
} selector;

static int compare_keys(const void *left, const void *right)
{
    cell a = ((const switch_case *)left)->key, b = ((const switch_case *)right)->key;
    return (a > b) - (a < b);
}

static fact fact_for_key(cell key)
{
    return is_functor(key) ? (fact){STRUCTURE, key} : fact_for_constant(key);
}

static asm_label case_label(selector *s, fact found, const code *target)
{
    operand term = s->term;
    learn(s->t, &term, found);
    asm_label label = branch_label(s->t, target);
    learn(s->t, &term, s->term.fact);
    return label;
}

/* Branches to the case that has the key in `key`, and goes on if there is none. */
static void search(selector *s, reg key, switch_case *cases, size_t count, asm_label none)
{
    enum { FEW = 4 };
    assembler *a = s->t->a;
    if (count > FEW) {
        asm_label upper = asm_new_label(a);
        asm_branch(a, NOT_BELOW, key, IMM(cases[count / 2].key), upper);
        search(s, key, cases, count / 2, none);
        asm_jump(a, none);
        asm_place(a, upper);
        search(s, key, cases + count / 2, count - count / 2, none);
        return;
    }
    for (const switch_case *c = cases; c < cases + count; c++)
        asm_branch(a, EQUAL, key, IMM(c->key), case_label(s, fact_for_key(c->key), c->target));
}

/* The same, but the path goes on with the last case. */
static void search_and_go(selector *s, reg key, case_list list, asm_label none)
{
    const switch_case *last = &list.items[list.count - 1];
    search(s, key, list.items, list.count - 1, none);
    asm_branch(s->t->a, UNEQUAL, key, IMM(last->key), none);
    learn(s->t, &s->term, fact_for_key(last->key));
    go_to_code(s->t, last->target);
}

static void take_variable(translator *t, operand var)
{
    if (!is_unbound(var.fact))
        asm_branch_bits(t->a, UNEQUAL, var.reg, TAG_ATTVAR, 0, exit_here(t));
    learn(t, &var, FACT(UNBOUND));
    go_to_code(t, INSTRUCTION(switch_on_one)->c.variable);
}

static asm_label variable_label(selector *s)
{
    bool is_expected = s->term.x != NO_SLOT && s->t->outputs & slot_bit((uint32_t)s->term.x);
    return (is_expected ? later : other_mode)(s->t, take_variable, s->term);
}

/* A label for the terms that are not of the kind that is tried first. */
static asm_label remaining_cases(selector *s, enum kind tried, asm_label again, asm_label other)
{
    translator *t = s->t;
    assembler *a = t->a;
    reg term = s->term.reg;
    asm_label unbound = is_bound(s->term.fact) ? 0 : variable_label(s), start = begin_cold(t);
    if (unbound)
        asm_branch_bits(a, EQUAL, term, 3, 0, dereference(t, s->term, again, 0, unbound));
    if (tried != ATOM)
        search(s, term, s->constants.items, s->constants.count, other);
    asm_jump(a, other);
    end_cold(t);
    return start;
}

/* A label for a bound term that is none of the constants, nor of the kind that is tried first. */
static asm_label other_cases(selector *s, enum kind tried, asm_label none)
{
    translator *t = s->t;
    assembler *a = t->a;
    reg term = s->term.reg;
    asm_label start = begin_cold(t);
    if (s->has_boxes)
        asm_branch_bits(a, EQUAL, term, TAG_MASK, TAG_BOX, exit_here(t));
    if (tried != PAIR && s->exits->list != s->exits->other)
        asm_branch_bits(a, EQUAL, term, TAG_MASK, TAG_LIST,
                        case_label(s, FACT(PAIR), s->exits->list));
    if (tried != STRUCTURE && s->functors.count > 0) {
        asm_branch_bits(a, UNEQUAL, term, TAG_MASK, TAG_STRUCT, none);
        asm_move(a, R_B, MEM(term, -TAG_STRUCT));
        search(s, R_B, s->functors.items, s->functors.count, none);
    }
    asm_jump(a, none);
    end_cold(t);
    return start;
}

static void test_in_turn(selector *s)
{
    translator *t = s->t;
    bool has_list = s->exits->list != s->exits->other && s->exits->list != t->m->routines->fail;
    enum kind first = s->functors.count > 0 ? STRUCTURE : ATOM;
    if (first == ATOM && (s->constants.count == 0 || (has_list && s->constants.count <= 1)))
        first = PAIR;
    asm_label none = case_label(s, FACT(NONVAR), s->exits->other);
    asm_label other = other_cases(s, first, none);
    if (first == ATOM) {
        expect_bound(t, &s->term, is_bound(s->term.fact) ? 0 : variable_label(s));
        search_and_go(s, s->term.reg, s->constants, other);
        return;
    }
    asm_label rest = remaining_cases(s, first, asm_here(t->a), other);
    asm_branch_bits(t->a, UNEQUAL, s->term.reg, TAG_MASK, first == PAIR ? TAG_LIST : TAG_STRUCT,
                    rest);
    if (first == PAIR) {
        learn(t, &s->term, FACT(PAIR));
        go_to_code(t, s->exits->list);
    } else {
        asm_move(t->a, R_B, MEM(s->term.reg, -TAG_STRUCT));
        search_and_go(s, R_B, s->functors, none);
    }
}

static void switch_on_key(translator *t, const struct insn_switch_on_one *i)
{
    const switch_case *cases = (const switch_case *)(i + 1);
    fact known = fact_of(t, i->a);
    if (is_unbound(known) || known.kind == PAIR || known.key) {
        const code *target = known.key            ? i->c.other
                             : known.kind == PAIR ? i->c.list
                                                  : i->c.variable;
        for (uint32_t n = 0; known.key && n < i->b; n++)
            target = cases[n].key == known.key ? cases[n].target : target;
        go_to_code(t, target);
        return;
    }
    switch_case *room = scratch_alloc(t->m, 2 * sizeof *room * i->b);
    selector s = {t, inspect(t, i->a, R_A), &i->c, {room, 0}, {room + i->b, 0}, false};
    for (const switch_case *c = cases; c < cases + i->b; c++) {
        case_list *list = is_functor(c->key) ? &s.functors : &s.constants;
        s.has_boxes |= is_box(c->key);
        if (c->key != NO_KEY && !is_box(c->key))
            list->items[list->count++] = *c;
    }
    qsort(s.functors.items, s.functors.count, sizeof *room, compare_keys);
    qsort(s.constants.items, s.constants.count, sizeof *room, compare_keys);
    test_in_turn(&s);
    scratch_free(t->m, room);
}

FORM(switch_on_one)
{
    switch_on_key(t, i);
}

FORM(switch_on_few)
{
    switch_on_key(t, (const void *)i);
}

FORM(switch_on_many)
{
    switch_on_key(t, (const void *)i);
}

static void go_unordered(translator *t, operand unused)
{
    go_to_code(t, INSTRUCTION(switch_on_order)->c.other);
}

FORM(switch_on_order)
{
    reg a = inspect_integer(t, i->a, R_A, go_unordered).reg;
    reg b = inspect_integer(t, i->b, R_B, go_unordered).reg;
    if (i->c.equal == i->c.greater) {
        asm_branch(t->a, LESS, a, REG(b), branch_label(t, i->c.less));
    } else {
        asm_branch(t->a, i->c.equal == i->c.less ? NOT_GREATER : LESS, a, REG(b),
                   branch_label(t, i->c.less));
        if (i->c.equal != i->c.less)
            asm_branch(t->a, EQUAL, a, REG(b), branch_label(t, i->c.equal));
    }
    go_to_code(t, i->c.greater);
}
