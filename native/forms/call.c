/* native/forms/call.c: the forms that call and return. */
#include "native/forms/forms.h"
#include "wam/database/predicate.h"
#include "wam/terms/heap.h"

FORM(allocate)
{
    assembler *a = t->a;
    asm_move(a, R_A, FIELD(B));
    asm_move(a, R_A, MEMBER(R_A, choice, env_top));
    asm_operate(a, LEAST, R_A, R_A, REG(R_E));
    asm_operate(a, ADD, R_A, R_A, IMM(-(sizeof(frame) + i->a * sizeof(cell))));
    asm_branch(a, BELOW, R_A, FIELD(env_limit), exit_here(t));
    asm_store(a, MEMBER(R_A, frame, link), REG(R_E));
    asm_store(a, MEMBER(R_A, frame, continuation), FIELD(CP));
    asm_move(a, R_E, REG(R_A));
}

FORM(deallocate)
{
    asm_store(t->a, FIELD(CP), MEMBER(R_E, frame, continuation));
    asm_move(t->a, R_E, MEMBER(R_E, frame, link));
    asm_operate(t->a, AND, R_E, R_E, IMM(~TAG_MASK));
}

static void pass_safe_point(translator *t)
{
    pay_heap(t);
    asm_label stop = exit_noting(t, (exit_note){.refund = 1});
    asm_count_down(t->a, R_FUEL, stop);
    asm_branch(t->a, ABOVE, R_H, FIELD(heap_limit), stop);
}

/* A predicate's own code is thrown away when it changes, so a call of itself needs no look-up, and
 * can keep what is known of the arguments. */
static void enter(translator *t, const predicate *p)
{
    if (p != t->graph->self) {
        asm_move(t->a, R_A, IMM(&p->entry));
        asm_move(t->a, R_A, MEM(R_A, 0));
        jump_to_landing(t->a);
        t->next = NULL;
        return;
    }
    for (fact *f = t->s.facts; f < t->s.facts + X_SLOTS; f++)
        *f = FACT(f->kind == INTEGER || f->kind == FLOAT || is_unbound(*f) ? f->kind : UNKNOWN);
    t->s.owed.level = LEVEL_IS_B;
    t->s.has_new_HB = false;
    t->next = t->graph->nodes;
}

FORM(call)
{
    pass_safe_point(t);
    asm_store(t->a, FIELD(CP), IMM(need_landing(t, t->node + 1)));
    enter(t, i->a.predicate);
}

FORM(execute)
{
    pass_safe_point(t);
    enter(t, i->a.predicate);
}

FORM(execute_on_list)
{
    form_execute(t, (const void *)i);
}

FORM(proceed)
{
    pay_heap(t);
    asm_branch(t->a, ABOVE, R_H, FIELD(heap_limit), exit_here(t));
    asm_move(t->a, R_A, FIELD(CP));
    jump_to_landing(t->a);
    t->next = NULL;
}

FORM(select_clause)
{
    pay_heap(t);
    asm_move(t->a, R_A, IMM(i));
    end_with(t, asm_outside(t->a, t->shared[SHARED_select_clause]));
}

FORM(jump)
{
    go_to_code(t, i->a);
}

FORM(fail)
{
    fail_now(t);
}

/* Native code has left as soon as a goal was woken. */
FORM(wake)
{
}

FORM(check_heap)
{
    point_to_heap(t, R_A, 0, TAG_REF);
    asm_branch(t->a, ABOVE, R_A, FIELD(heap_hard_limit), exit_here(t));
}
