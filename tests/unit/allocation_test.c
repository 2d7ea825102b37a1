/* tests/unit/allocation_test.c: fails the Nth allocation, for every N, while an engine starts and
 * while it runs small programs. Nothing may crash, give a wrong answer or leave the engine broken,
 * and under AddressSanitizer nothing may leak. */
#include "api/engine.h"
#include "tests/unit/failures.h"
#include "tests/unit/run_tests.h"
#include "wam/emulator/lifetime.h"

enum { STACK_LIMIT = 1 << 22 };

/* Each goal checks its own answer, and can run again after it was stopped at any point. */
static const char *const goals[] = {
    "findall(A, (between(1, 300, N), atom_concat(a, N, A)), As), garbage_collect_atoms,"
    "atomic_list_concat(As, Long), atom_length(Long, 1092), sub_atom(Long, _, _, 0, a300)",

    "X is 7 ** 200000, Y is X * X // X, X == Y, Z is 2 ** 3000, number_codes(Z, Cs),"
    "number_codes(Z, Cs), length(Cs, 904)",

    "store_new(a, First), forall(between(1, 70, N), (store_get(First, Old),"
    "store_new(N-Old-First, New), store_set(First, New))), garbage_collect_store,"
    "store_get(First, Last), store_get(Last, 70-_-First)",

    "dynamic(f/2), retractall(f(_, _)), forall(between(1, 20, N), assertz(f(N, g(N)))),"
    "f(17, g(17)), f(X, g(3)), X == 3, retract(f(5, _)), \\+ f(5, _),"
    "asserta((f(a, Y) :- Y = 1 ; Y = 2), Ref), f(a, 2), erase(Ref), garbage_collect",

    "catch(setup_call_cleanup(true, throw(ball(_)), true), ball(_), true),"
    "freeze(X, Y = woken), X = 1, Y == woken, nb_setval(k, f(X)), nb_getval(k, f(1))",

    "setof(K-Vs, setof(V, (between(1, 2, K), between(K, 2, V)), Vs), [1-[1, 2], 2-[2]])",

    "with_output_to(string(S), format('~q ~2f~t~20|~a', [f('A', \"s\", [1]), 1.5, x])),"
    "string_length(S, 21), term_to_atom(T, 'g(X, Y, X, [a|Y])'), T = g(1, 2, One, _), One == 1",

    NULL, /* consult `program` */
};

static const char program[] = ":- dynamic(q/1).  p(1).  p(X) :- q(X).  q(2).  s --> [a], s | [].";

static luge_status run(luge_engine *e, const char *goal)
{
    if (goal)
        return luge_run(e, goal, NULL);
    luge_status status = luge_consult_text(e, "program", program);
    return status == LUGE_TRUE ? run(e, "findall(X, p(X), [1, 2]), phrase(s, [a, a])") : status;
}

/* A consult reports the error of a skipped clause as text. */
static bool ran_out_of_memory(luge_engine *e)
{
    const char *ball = luge_write(e, luge_exception(e));
    return strstr(ball, "resource_error(") || strstr(ball, "not enough resources");
}

/* Returns false if the goal needed fewer than n allocations. */
static bool run_with_failure(const char *goal, size_t n)
{
    luge_engine *e = luge_create(&(luge_options){.stack_limit = STACK_LIMIT});
    e->machine->allocations_until_failure = n;
    luge_status status = run(e, goal);
    bool failed = e->machine->allocations_until_failure == 0;
    e->machine->allocations_until_failure = 0;
    if (status == LUGE_FALSE)
        ck_abort_msg("allocation %zu: the goal failed", n);
    if (status != LUGE_TRUE && !(failed && ran_out_of_memory(e)))
        ck_abort_msg("allocation %zu: %s", n, luge_write(e, luge_exception(e)));
    if (run(e, goal) != LUGE_TRUE)
        ck_abort_msg("allocation %zu: afterwards, %s", n, luge_exception_text(e));
    luge_destroy(e);
    return failed;
}

START_TEST(a_goal_survives_any_failed_allocation)
{
    size_t n = 1;
    while (run_with_failure(goals[_i], n))
        n = next_failure(n);
    ck_assert_uint_gt(n, 2);
}
END_TEST

START_TEST(an_engine_starts_whole_or_not_at_all)
{
    luge_engine *e = NULL;
    size_t n = 0;
    while (!e) {
        machine *m = machine_create(STACK_LIMIT);
        m->allocations_until_failure = ++n;
        e = engine_assemble(m, 0);
    }
    ck_assert_uint_gt(n, 2);
    ck_assert_uint_eq(e->machine->allocations_until_failure, 1);
    luge_destroy(e);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("allocation");
    tcase_set_timeout(tests, 300);
    tcase_add_loop_test(tests, a_goal_survives_any_failed_allocation, 0, COUNT_OF(goals));
    tcase_add_test(tests, an_engine_starts_whole_or_not_at_all);
    return run_tests("allocation", tests);
}
