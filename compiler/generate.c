/* compiler/generate.c: one pass over the goals, which emits their code and the control between.
 *
 * The branches of a construct that ends the clause never meet, and each goes its own way with
 * registers and environment. Those of any other must agree where they join: if there is a call
 * inside, everything live is in its slot, and otherwise in the register that it had or was
 * promised at the start. */
#include "compiler/emit.h"

typedef struct {
    const goal *opener;
    label otherwise, join;
    snapshot start;
    bool joined;         /* some branch has reached the join */
    bool may_have_woken; /* on some path to the join */
} construct;

typedef struct {
    clause_compiler *c;
    construct *items;
    size_t count, capacity;
    bool reachable;
} generator;

/* Woken goals must run before anything that could tell that they have not. */
static void wake_before(clause_compiler *c, int position)
{
    if (!c->may_have_woken)
        return;
    drop_dead(c, position, goal_at(c, c->at)->branch);
    live_map slots = c->environment == NONE ? NO_ENVIRONMENT : slot_map(c);
    EMIT(c->program, wake, register_map(c), slots);
    c->may_have_woken = false;
}

/* An instruction takes little heap, so only a long run of them needs a check. */
static void check_heap_now_and_then(clause_compiler *c)
{
    enum { LONG_RUN = 200 };
    if (c->program->count - c->unchecked > LONG_RUN) {
        EMIT(c->program, check_heap, 0);
        c->unchecked = c->program->count;
    }
}

/* Constructs */

/* Makes the variables that first occur inside, and are used after, known to every branch. */
static void prepare_join(clause_compiler *c, const goal *opener)
{
    if (opener->has_call)
        need_environment(c);
    for (int use = opener->first_use; use < goal_at(c, opener->end)->first_use; use++) {
        variable *v = variable_at_use(c, use);
        if (v->place.defined || !is_live_after(c, v, opener->end))
            continue;
        activate(c, v);
        if (!opener->has_call)
            choose_register(c, v);
    }
}

static void enter_first_branch(clause_compiler *c)
{
    drop_dead(c, c->at + 1, goal_at(c, c->at)->first_branch);
}

static void define_level(clause_compiler *c, const goal *g, enum opcode op)
{
    if (g->arity > 0 && !is_void(c, variable_of(c, g->args[0])))
        add_instruction(c->program,
                        (instruction){op, {define_variable(c, variable_of(c, g->args[0]))}});
}

static void open_construct(generator *gen, const goal *g)
{
    clause_compiler *c = gen->c;
    construct k = {.opener = g, .otherwise = new_label(c->program), .join = new_label(c->program)};
    if (!g->last)
        prepare_join(c, g);
    if (g->kind == GOAL_IF)
        emit_test(c, g, k.otherwise);
    else if (g->kind == GOAL_TRY)
        save_all_live_after(c, g->otherwise);
    k.start = take_snapshot(c);
    MAKE_SCRATCH_ROOM(c->m, gen);
    gen->items[gen->count++] = k;
    if (g->kind == GOAL_GUARD) {
        EMIT(c->program, guard_else, k.otherwise);
        return;
    }
    if (g->kind == GOAL_TRY) {
        EMIT(c->program, try_else, k.otherwise);
        define_level(c, g, OP_get_choice);
    }
    enter_first_branch(c);
}

/* A variable that waits for an outer join, and does not occur inside, stays without a value. */
static bool has_value_at_join(const clause_compiler *c, const construct *k, const struct placed *p)
{
    int start = (int)(k->opener - c->goals.items);
    return p->place.defined || next_occurrence(c, p->var, start) < k->opener->end;
}

static void arrive_at_join(clause_compiler *c, construct *k)
{
    for (const struct placed *p = k->start.items; p < k->start.items + k->start.count; p++) {
        if (!is_live_after(c, p->var, k->opener->end) || !has_value_at_join(c, k, p))
            continue;
        if (!p->var->place.defined)
            variable_operand(c, p->var);
        if (k->opener->has_call)
            save_variable(c, p->var);
    }
    k->joined = true;
    k->may_have_woken |= c->may_have_woken;
}

static void return_to_start(clause_compiler *c, const construct *k)
{
    restore_snapshot(c, &k->start);
    drop_dead(c, c->at + 1, goal_at(c, c->at)->branch);
}

static void start_second_branch(generator *gen, construct *k)
{
    clause_compiler *c = gen->c;
    if (gen->reachable) {
        arrive_at_join(c, k);
        EMIT(c->program, jump, k->join);
    }
    return_to_start(c, k);
    c->may_have_woken = false;
    gen->reachable = true;
    if (k->opener->kind == GOAL_TRY) {
        drop_registers(c);
        EMIT(c->program, live_slots, slot_map(c));
    }
    place_label(c->program, k->otherwise);
    if (k->opener->kind == GOAL_TRY)
        EMIT(c->program, trust_else, 0);
}

static void close_construct(generator *gen, construct *k)
{
    clause_compiler *c = gen->c;
    if (gen->reachable)
        arrive_at_join(c, k);
    gen->reachable = k->joined;
    if (k->joined) {
        place_label(c->program, k->join);
        for (struct placed *p = k->start.items; p < k->start.items + k->start.count; p++) {
            p->place.defined = has_value_at_join(c, k, p);
            p->place.saved |= p->place.defined && k->opener->has_call;
        }
        return_to_start(c, k);
        if (k->opener->has_call)
            drop_registers(c);
        c->may_have_woken = k->may_have_woken;
    }
    scratch_free(c->m, k->start.items);
    gen->count--;
}

/* Goals */

/* For an instruction that may queue a goal of its own, which must run before anything can fail:
 * the cleanup handlers of a cut, or the general case of arg/3. */
static void wake_at_once(clause_compiler *c, const goal *g)
{
    c->may_have_woken = true;
    if (g[1].kind != GOAL_CALL && g[1].kind != GOAL_EXIT)
        wake_before(c, c->at + 1);
}

static void emit_cut(clause_compiler *c, const goal *g, enum opcode op)
{
    operand level = variable_operand(c, variable_of(c, g->args[0]));
    add_instruction(c->program, (instruction){op, {level.reg}});
    release(c, level);
    wake_at_once(c, g);
}

static bool waits_for_woken_goals(enum goal_kind kind)
{
    return kind != GOAL_UNIFY && kind != GOAL_LEVEL && kind != GOAL_NECK && kind != GOAL_CALL &&
           kind != GOAL_EXIT && kind != GOAL_ELSE && kind != GOAL_END;
}

static void generate_goal(generator *gen, const goal *g)
{
    clause_compiler *c = gen->c;
    switch (g->kind) {
    case GOAL_HEAD:
        emit_head(c, g);
        break;
    case GOAL_UNIFY:
        emit_unification(c, g->args[0], g->args[1]);
        break;
    case GOAL_TEST:
        emit_test(c, g, FAILURE);
        break;
    case GOAL_IS:
        emit_is(c, g->args[0], g->args[1]);
        break;
    case GOAL_BUILTIN:
        emit_builtin(c, g);
        if (g->pred->functor == FUNCTOR(arg, 3))
            wake_at_once(c, g);
        break;
    case GOAL_CALL:
        emit_call(c, g);
        c->may_have_woken = false;
        gen->reachable = !g->last;
        break;
    case GOAL_EXIT:
        if (c->environment != NONE)
            EMIT(c->program, deallocate, 0);
        EMIT(c->program, proceed, 0);
        gen->reachable = false;
        break;
    case GOAL_FAIL:
        EMIT(c->program, fail, 0);
        gen->reachable = false;
        break;
    case GOAL_NECK:
        EMIT(c->program, neck, c->kept_args, c->retry);
        c->kept_args = 0;
        break;
    case GOAL_NECK_CUT:
        EMIT(c->program, commit, 0);
        c->kept_args = 0;
        break;
    case GOAL_LEVEL:
        define_level(c, g, OP_get_level);
        break;
    case GOAL_CUT:
        emit_cut(c, g, OP_cut);
        break;
    case GOAL_CUT_CHOICE:
        emit_cut(c, g, OP_cut_choice);
        break;
    case GOAL_SOFT_CUT:
        emit_cut(c, g, OP_soft_cut);
        break;
    case GOAL_IF:
    case GOAL_GUARD:
    case GOAL_TRY:
        open_construct(gen, g);
        break;
    case GOAL_THEN:
        EMIT(c->program, commit, 0);
        enter_first_branch(c);
        break;
    case GOAL_ELSE:
        start_second_branch(gen, &gen->items[gen->count - 1]);
        break;
    case GOAL_END:
        close_construct(gen, &gen->items[gen->count - 1]);
        break;
    }
}

void generate_code(clause_compiler *c)
{
    generator gen = {.c = c, .reachable = true};
    registers_init(c);
    for (c->at = 0; c->at < (int)c->goals.count; c->at++) {
        const goal *g = goal_at(c, c->at);
        if (!gen.reachable && g->kind != GOAL_ELSE && g->kind != GOAL_END) {
            if (g->end > 0)
                c->at = g->end;
            continue;
        }
        if (waits_for_woken_goals(g->kind)) {
            wake_before(c, c->at);
            check_heap_now_and_then(c);
        } else if (g->kind == GOAL_UNIFY) {
            check_heap_now_and_then(c);
        }
        for (int use = g->first_use; use < g->end_use; use++)
            variable_at_use(c, use)->pending++;
        generate_goal(&gen, g);
        for (int use = g->first_use; use < g->end_use; use++)
            variable_at_use(c, use)->pending = 0;
    }
}
