/* tests/unit/walk_test.c: copying, comparing and walking seeded random graphs, against plain
 * searches of the same graphs. They have sharing, cycles, variables inside pairs and structures,
 * references to any argument, and raw words that look like cells. */
#include <check.h>
#include <stdlib.h>

#include "wam/emulator/lifetime.h"
#include "wam/terms/compare.h"
#include "wam/terms/heap.h"
#include "wam/terms/record.h"
#include "wam/terms/walk.h"

enum { MAX_NODES = 1500, MAX_CELLS = 16 * MAX_NODES, SEEDS = 36 };

static size_t random_below(uint64_t *state, size_t limit)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (size_t)(*state >> 33) % limit;
}

static size_t arity_of(cell compound)
{
    return functor_arity(functor_of(compound));
}

static cell random_argument(machine *m, uint64_t *state, const cell *nodes, size_t count,
                            cell *slot)
{
    cell other = count ? nodes[count - 1 - random_below(state, count < 5 ? count : 5)] : NIL;
    switch (count ? random_below(state, 8) : 0) {
    case 0:
        return tag_pointer(slot, TAG_REF);
    case 1:
        return tag_pointer(args_of(other) + random_below(state, arity_of(other)), TAG_REF);
    case 2: {
        cell box = make_float(m, 0);
        box_of(box)[1] = BOX_HEADER(HEADER_STRING, 3) - random_below(state, 8);
        return box;
    }
    default:
        return other;
    }
}

/* Nodes point to older ones, except that an odd seed turns one argument back to the root. */
static cell random_graph(machine *m, int seed)
{
    uint64_t state = (uint64_t)seed;
    cell nodes[MAX_NODES];
    size_t count = 1 + random_below(&state, seed % 3 ? 12 : MAX_NODES);
    for (size_t n = 0; n < count; n++) {
        size_t arity = random_below(&state, 5);
        nodes[n] = make_unfilled(m, arity ? FUNCTOR(minus, arity + 1) : FUNCTOR_LIST);
        for (size_t i = 0; i < arity_of(nodes[n]); i++)
            args_of(nodes[n])[i] = random_argument(m, &state, nodes, n, args_of(nodes[n]) + i);
    }
    if (seed % 2)
        args_of(nodes[random_below(&state, count)])[0] = nodes[count - 1];
    return nodes[count - 1];
}

/* What a plain recursive search finds. `order` numbers the compound terms and variables by their
 * first visit, and `trace` spells the graph in those numbers. */
typedef struct {
    const cell *base;
    size_t order[MAX_CELLS][2], visited;
    bool on_path[MAX_CELLS], cyclic;
    cell trace[MAX_CELLS], variables[MAX_CELLS];
    size_t trace_size, variable_count;
} survey;

static void search(survey *s, cell t) /* NOLINT(misc-no-recursion): the graphs are shallow */
{
    t = deref(t);
    if (is_atomic(t)) {
        s->trace[s->trace_size++] = is_box(t) ? box_of(t)[1] : t;
        return;
    }
    size_t place = (size_t)(address_of(t) - s->base), *number = &s->order[place][is_var(t)];
    bool first_visit = *number == 0;
    if (first_visit)
        *number = ++s->visited;
    s->trace[s->trace_size++] = *number << 8 | (is_var(t) ? 0 : arity_of(t) << 3 | tag_of(t));
    s->cyclic |= is_compound(t) && s->on_path[place];
    if (first_visit && is_var(t))
        s->variables[s->variable_count++] = t;
    if (!first_visit || is_var(t))
        return;
    s->on_path[place] = true;
    for (size_t i = 0; i < arity_of(t); i++)
        search(s, args_of(t)[i]);
    s->on_path[place] = false;
}

static survey *survey_of(const cell *base, cell term)
{
    survey *s = calloc(1, sizeof *s);
    ck_assert_ptr_nonnull(s);
    s->base = base;
    search(s, term);
    return s;
}

static bool same_graph(const survey *a, const survey *b)
{
    return memcmp(a->trace, b->trace, sizeof a->trace) == 0;
}

static bool variables_live_where_first_mentioned(const record *r)
{
    for (size_t i = 0; i < r->size; i++) {
        if (tag_of(r->cells[i]) == TAG_REF && r->cells[i] > i * sizeof(cell))
            return false;
        if (is_box_header(r->cells[i]))
            i += box_words(r->cells[i]);
    }
    return true;
}

START_TEST(a_record_is_the_same_graph)
{
    machine *m = machine_create(1 << 24);
    const cell *base = m->H;
    cell term = random_graph(m, _i);
    survey *before = survey_of(base, term);
    record *r = record_new(m, term, COPY_PLAIN);
    ck_assert(variables_live_where_first_mentioned(r));

    const cell *copy_base = m->H;
    cell copy = record_load(m, r);
    survey *after = survey_of(base, term), *copied = survey_of(copy_base, copy);
    ck_assert(same_graph(before, after));
    ck_assert(same_graph(before, copied));
    ck_assert(same_shape(m, term, copy));
    ck_assert(terms_identical(m, term, copy) == (before->variable_count == 0));

    free(before);
    free(after);
    free(copied);
    free(r);
    machine_destroy(m);
}
END_TEST

START_TEST(walks_agree_with_a_plain_search)
{
    machine *m = machine_create(1 << 24);
    const cell *base = m->H;
    cell term = random_graph(m, _i);
    survey *before = survey_of(base, term);
    cell_stack found;
    stack_init(&found);
    collect_variables(m, term, &found);

    ck_assert_uint_eq(found.count, before->variable_count);
    if (!before->cyclic)
        ck_assert(memcmp(found.items, before->variables, found.count * sizeof(cell)) == 0);
    ck_assert(is_ground(m, term) == (found.count == 0));
    ck_assert(is_acyclic(m, term) == !before->cyclic);
    survey *after = survey_of(base, term);
    ck_assert(same_graph(before, after));

    stack_free(m, &found);
    free(before);
    free(after);
    machine_destroy(m);
}
END_TEST

int main(void)
{
    TCase *graphs = tcase_create("graphs");
    tcase_set_timeout(graphs, 60);
    tcase_add_loop_test(graphs, a_record_is_the_same_graph, 0, SEEDS);
    tcase_add_loop_test(graphs, walks_agree_with_a_plain_search, 0, SEEDS);
    Suite *suite = suite_create("walk");
    suite_add_tcase(suite, graphs);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
