/* tests/unit/database_test.c: new calls do not have to step over erased clauses. */
#include "api/engine.h"
#include "tests/unit/host.h"
#include "wam/database/database.h"

/* Each goal erases too few clauses to start a reclaiming pass. */
static const struct {
    const char *goal;
    size_t on_chain;
} cases[] = {
    {"retract(p(2))", 2},
    {"once(retract(p(_))), asserta(p(0))", 3},
    {"once(p(_)), retractall(p(2))", 2},
    {"p(X), X > 1, retract(p(X)), fail ; true", 1},
    {"p(1), assertz(p(4)), retract(p(4))", 3},
    {"p(X), X = 1, retract(p(2))", 3}, /* the call of p/1 was still to come to it */
};

START_TEST(erased_clause_leaves_its_chain)
{
    luge_engine *e = luge_create(NULL);
    machine *m = e->machine;
    assert_runs(e, "assertz(p(1)), assertz(p(2)), assertz(p(3))");
    reclaim_clauses(m);
    assert_runs(e, cases[_i].goal);
    const predicate *p = find_predicate(m, m->user, MAKE_FUNCTOR(intern(m, "p"), 1));
    size_t count = 0;
    for (const chain_node *node = p->clauses.last; node; node = node->previous)
        count++;
    ck_assert_uint_eq(count, cases[_i].on_chain);
    luge_destroy(e);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("database");
    tcase_add_loop_test(tests, erased_clause_leaves_its_chain, 0, COUNT_OF(cases));
    return run_cases("database", tests);
}
