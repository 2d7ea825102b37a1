/* tests/unit/threads_test.c: engines on several threads. CI also runs this under ThreadSanitizer.
 */
#include <pthread.h>

#include "tests/unit/host.h"

enum { THREAD_COUNT = 4, SMALL_STACK = 256 * 1024 };

/* It visits each part of the engine, to find any state that two engines share. */
static const char program[] =
    ":- use_foreign_module('', [qsort([ptr, size_t, size_t, callback([ref(int), ref(int)], int)],"
    "                                 void)]).\n"
    "order(A, B, D) :- D is A - B.\n"
    "work(Seed, Sum) :-\n"
    "    forall(between(1, 200, I), (J is I * Seed, atom_concat(a, J, A), assertz(f(A, J)))),\n"
    "    findall(J, retract(f(_, J)), Js), reverse(Js, Down),\n"
    "    foreign_array(int, Down, B), qsort(B, 200, 4, order), foreign_read_list(B, int, 200, "
    "Js),\n"
    "    X is 7 ** 200 / 3.0 + random_float, format(atom(T), '~4e ~q', [X, 'É']), atom(T),\n"
    "    term_to_atom(_, 'f(X, \"s\", 1.5)'), freeze(V, nb_setval(k, V)), V = Seed,\n"
    "    store_new(Js, Cell), store_set(Cell, Cell), catch(atom_length(_, _), _, true),\n"
    "    garbage_collect, garbage_collect_atoms, garbage_collect_store,\n"
    "    get_time(_), statistics(cputime, _), nb_getval(k, Seed), sum_list(Js, Sum).\n";

typedef struct {
    int64_t seed, sum;
} job;

static void *work(void *data)
{
    job *j = data;
    for (int round = 0; round < 3; round++) {
        luge_engine *e = luge_create(&(luge_options){.stack_limit = 16 << 20});
        luge_term sum = luge_variable(e);
        luge_binding bindings[] = {{"Seed", luge_integer(e, j->seed)}, {"Sum", sum}, {0}};
        int64_t value = 0;
        if (luge_consult_text(e, "program", program) == LUGE_TRUE &&
            luge_run(e, "work(Seed, Sum)", bindings) == LUGE_TRUE &&
            luge_get_integer(e, sum, &value))
            j->sum += value;
        luge_destroy(e);
    }
    return NULL;
}

START_TEST(engines_run_side_by_side)
{
    pthread_t threads[THREAD_COUNT];
    job jobs[THREAD_COUNT];
    for (int i = 0; i < THREAD_COUNT; i++) {
        jobs[i] = (job){.seed = i + 1};
        ck_assert_int_eq(pthread_create(&threads[i], NULL, work, &jobs[i]), 0);
    }
    for (int i = 0; i < THREAD_COUNT; i++) {
        pthread_join(threads[i], NULL);
        ck_assert_int_eq(jobs[i].sum, 3 * 20100 * jobs[i].seed);
    }
}

static void *run_loop(void *e)
{
    luge_run(e, "loop", NULL);
    return NULL;
}

START_TEST(another_thread_interrupts)
{
    luge_engine *e = luge_create(NULL);
    assert_runs(e, "assertz((loop :- loop))");
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, run_loop, e), 0);
    luge_interrupt(e);
    pthread_join(thread, NULL);
    assert_raised(e, "unwind(abort)");
    assert_runs(e, "forall(between(1, 100000, _), true)");
    luge_destroy(e);
}

START_TEST(a_small_thread_stack_is_not_overrun)
{
    luge_engine *e = luge_create(NULL);
    ck_assert(luge_define(e, NULL, "c", 1, call_from_c, NULL));
    assert_runs(e, "assertz((loop :- c(loop)))");
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, SMALL_STACK);
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, &small, run_loop, e), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&small);
    assert_raised(e, "resource_error(");
    luge_destroy(e);
}

int main(void)
{
    TCase *cases = tcase_create("threads");
    tcase_add_test(cases, engines_run_side_by_side);
    tcase_add_test(cases, another_thread_interrupts);
    tcase_add_test(cases, a_small_thread_stack_is_not_overrun);
    return run_cases("threads", cases);
}
