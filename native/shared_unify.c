/* native/shared_unify.c: unification down to the arguments of the two terms. Anything deeper, and
 * attributed variables, go to C, which starts again at the top. */
#include "native/shared_unify.h"

#include "native/shared.h"
#include "wam/terms/unify.h"

/* Where to go once R_A and R_B are dereferenced. For `bind`, R_A is to be bound to R_B. */
typedef struct {
    asm_label same, clash, bind, compounds, other;
} verdicts;

static verdicts new_verdicts(assembler *a)
{
    return (verdicts){asm_new_label(a), asm_new_label(a), asm_new_label(a), asm_new_label(a),
                      asm_new_label(a)};
}

/* Goes on if the term is bound. */
static void follow(assembler *a, reg term, asm_label unbound, asm_label attributed)
{
    asm_label bound = asm_new_label(a);
    asm_branch_bits(a, UNEQUAL, term, 3, 0, bound);
    asm_label again = asm_here(a);
    asm_branch_bits(a, UNEQUAL, term, TAG_ATTVAR, 0, attributed);
    asm_move(a, R_C, MEM(term, 0));
    asm_branch(a, EQUAL, R_C, REG(term), unbound);
    asm_move(a, term, REG(R_C));
    asm_branch_bits(a, EQUAL, term, 3, 0, again);
    asm_place(a, bound);
}

static void judge(assembler *a, verdicts to, bool binds)
{
    asm_label first_unbound = binds ? asm_new_label(a) : to.bind;
    asm_label swap = binds ? asm_new_label(a) : to.bind, both_unbound = asm_new_label(a);
    follow(a, R_A, first_unbound, to.other);
    follow(a, R_B, swap, to.other);
    asm_branch(a, EQUAL, R_A, REG(R_B), to.same);
    asm_operate(a, XOR, R_C, R_A, REG(R_B));
    asm_branch_bits(a, UNEQUAL, R_C, TAG_MASK, 0, to.clash);
    asm_branch_bits(a, EQUAL, R_A, TAG_MASK, TAG_ATOM, to.clash);
    asm_branch_bits(a, EQUAL, R_A, TAG_MASK, TAG_INT, to.clash);
    asm_branch_bits(a, EQUAL, R_A, TAG_MASK, TAG_LIST, to.compounds);
    asm_branch_bits(a, UNEQUAL, R_A, TAG_MASK, TAG_STRUCT, to.other);
    asm_move(a, R_C, MEM(R_A, -TAG_STRUCT));
    asm_branch(a, UNEQUAL, R_C, MEM(R_B, -TAG_STRUCT), to.clash);
    asm_jump(a, to.compounds);
    if (!binds)
        return;
    asm_place(a, first_unbound);
    follow(a, R_B, both_unbound, to.other);
    asm_jump(a, to.bind);
    asm_place(a, both_unbound); /* the younger is bound to the older */
    asm_branch(a, EQUAL, R_A, REG(R_B), to.same);
    asm_branch(a, ABOVE, R_A, REG(R_B), to.bind);
    asm_place(a, swap);
    asm_move(a, R_C, REG(R_A));
    asm_move(a, R_A, REG(R_B));
    asm_move(a, R_B, REG(R_C));
    asm_jump(a, to.bind);
}

void bind_and_go(assembler *a, asm_label done)
{
    asm_store(a, MEM(R_A, 0), REG(R_B));
    asm_branch(a, NOT_BELOW, R_A, FIELD(HB), done);
    asm_move(a, R_B, FIELD(TR));
    asm_store(a, MEMBER(R_B, trail_entry, address), REG(R_A));
    asm_store(a, MEMBER(R_B, trail_entry, old), REG(R_A));
    asm_operate(a, ADD, R_B, R_B, IMM(sizeof(trail_entry)));
    asm_store(a, FIELD(TR), REG(R_B));
    asm_jump(a, done);
}

/* The loop over the arguments borrows three X registers. */
enum { BORROWED = 3 };
static const reg LEFT = R_X0, LEFT_END = R_X0 + 1, DISTANCE = R_X0 + 2; /* to the right one */

static void give(assembler *a, asm_label at, enum meeting result)
{
    asm_place(a, at);
    asm_move(a, R_C, IMM(result));
    asm_return(a);
}

/* Returns the labels that give the registers back, and then go to those of `whole`. */
static verdicts end_loop(assembler *a, verdicts whole)
{
    verdicts ends = new_verdicts(a);
    const asm_label from[] = {ends.same, ends.clash, ends.other},
                    to[] = {whole.same, whole.clash, whole.other};
    for (size_t i = 0; i < COUNT_OF(from); i++) {
        asm_place(a, from[i]);
        for (uint32_t x = 0; x < BORROWED; x++)
            asm_move(a, R_X0 + x, x_in_memory(x));
        if (from[i] == ends.other) {
            asm_move(a, R_A, FIELD(inline_args[0]));
            asm_move(a, R_B, FIELD(inline_args[1]));
        }
        asm_jump(a, to[i]);
    }
    return ends;
}

/* Returns the label that takes the next two arguments into R_A and R_B, and goes on. */
static asm_label begin_loop(assembler *a, asm_label done)
{
    asm_label next = asm_new_label(a);
    for (uint32_t x = 0; x < BORROWED; x++)
        asm_store(a, x_in_memory(x), REG(R_X0 + x));
    asm_store(a, FIELD(inline_args[0]), REG(R_A));
    asm_store(a, FIELD(inline_args[1]), REG(R_B));
    asm_operate(a, ADD, LEFT, R_A, IMM(-TAG_LIST - (int)sizeof(cell)));
    asm_operate(a, SUBTRACT, DISTANCE, R_B, REG(R_A));
    asm_operate(a, ADD, LEFT_END, LEFT, IMM(2 * sizeof(cell)));
    asm_branch_bits(a, EQUAL, R_A, TAG_STRUCT, 0, next);
    asm_operate(a, ADD, LEFT, R_A, IMM(-TAG_STRUCT));
    asm_move(a, R_C, SIZED(LEFT, 0, sizeof(uint32_t)));
    asm_operate(a, SHIFT_RIGHT, R_C, R_C, IMM(2));
    asm_operate(a, ADD, R_C, R_C, IMM(-1));
    asm_operate(a, ADD, LEFT_END, LEFT, REG(R_C));
    asm_place(a, next);
    asm_branch(a, EQUAL, LEFT, REG(LEFT_END), done);
    asm_operate(a, ADD, LEFT, LEFT, IMM(sizeof(cell)));
    asm_operate(a, ADD, R_B, LEFT, REG(DISTANCE));
    asm_move(a, R_A, MEM(LEFT, 0));
    asm_move(a, R_B, MEM(R_B, 0));
    return next;
}

/* Most attempts in a search fail, so the arguments are tested for a clash before any is bound.
 * That looks only at constants which need no dereferencing, and so takes one branch for each. */
void assemble_meet(assembler *a)
{
    verdicts whole = new_verdicts(a);
    whole.bind = whole.other;
    judge(a, whole, false);
    give(a, whole.same, SAME);
    give(a, whole.clash, CLASH);
    give(a, whole.other, MAY_UNIFY);
    verdicts ends = end_loop(a, whole);
    asm_place(a, whole.compounds);
    asm_label next = begin_loop(a, ends.other);
    asm_operate(a, AND, R_C, R_A, REG(R_B));
    asm_operate(a, AND, R_C, R_C, IMM(2));
    asm_operate(a, XOR, R_B, R_B, REG(R_A));
    asm_operate(a, MULTIPLY, R_B, R_B, REG(R_C));
    asm_branch(a, EQUAL, R_B, IMM(0), next);
    asm_branch_bits(a, EQUAL, R_A, TAG_MASK, TAG_LIST, next);
    asm_jump(a, ends.clash);
}

static uint64_t unify_for_native(machine *m, cell a, cell b)
{
    if (unify(m, a, b))
        return m->woken ? WOKE : SAME;
    m->woken = false;
    return CLASH;
}

void assemble_unify(assembler *a)
{
    verdicts whole = new_verdicts(a);
    judge(a, whole, true);
    asm_place(a, whole.bind);
    bind_and_go(a, whole.same);
    give(a, whole.same, SAME);
    give(a, whole.clash, CLASH);

    verdicts ends = end_loop(a, whole);
    asm_place(a, whole.compounds);
    asm_label next = begin_loop(a, ends.same);
    judge(a, (verdicts){next, ends.clash, ends.bind, ends.other, ends.other}, true);
    asm_place(a, ends.bind);
    bind_and_go(a, next);

    asm_place(a, whole.other);
    store_machine(a);
    store_x(a, PRESERVED_X);
    asm_nest(a, true);
    asm_call_c(a, unify_for_native);
    asm_nest(a, false);
    reload_machine(a);
    load_x(a, PRESERVED_X);
    asm_move(a, R_S, FIELD(S));
    asm_return(a);
}
