/* native/translate.c: the loop that follows each path, and gives each instruction its form. */
#include "native/translate.h"

#include "native/forms/forms.h"

/* What is left at this size goes to the emulator. The paths that still wait need room too. */
enum { MOST_BYTES = BRANCH_REACH / 5 * 2 };

static unsigned traits_of(enum opcode op)
{
#define AS_TRAITS(name, traits) [OP_##name] = HAS_FORM | (traits),
    static const uint16_t traits[OPCODE_COUNT] = {FORMS(AS_TRAITS)};
    return traits[op];
}

static void give_form(translator *t)
{
#define AS_CASE(name, traits)                      \
    case OP_##name:                                \
        form_##name(t, (const void *)t->node->at); \
        break;
    switch (t->node->op) {
        FORMS(AS_CASE)
    default:
        end_with(t, exit_here(t));
    }
}

static void follow(translator *t)
{
    for (; t->node; step_to_next(t)) {
        if (t->node->joins && join_version(t, make_real))
            return;
        t->next = t->node + 1;
        if (asm_size(t->a) > MOST_BYTES) {
            end_with(t, exit_here(t));
            return;
        }
        prepare_pending(t);
        give_form(t);
    }
}

static void follow_all(translator *t)
{
    for (path p; resume_path(t, &p); follow(t)) {
        if (p.action) {
            t->next = t->node + 1;
            p.action(t, p.operand);
            step_to_next(t);
        }
    }
}

void translate(assembler *a, flow_graph *graph, const uint32_t *shared, slot_set outputs)
{
    analyse_flow(a->m, graph, traits_of);
    translator t = {.m = a->m, .a = a, .graph = graph, .shared = shared, .outputs = outputs};
    if (graph->nodes->block->owner)
        t.s.owed.level = LEVEL_IS_B;
    graph->nodes->landing_label = later_at(&t, graph->nodes);
    follow_all(&t);

    /* The emulator may get to a landing that no native path does. */
    for (node *n = graph->nodes + 1; n < graph->nodes + graph->count; n++) {
        bool is_start = n->at == n->block->start;
        if ((is_start || n[-1].traits & LANDS_AFTER) &&
            n->block->surprises & (is_start ? MET_ENTRY : MET_MODES))
            need_landing(&t, n);
    }
    follow_all(&t);
    if (t.backtrack) {
        asm_place(a, t.backtrack);
        backtrack_natively(a);
    }
}
