/* tests/unit/system_test.c: what an engine needs from its host and from the system: stacks, signals
 * and memory. */
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/stat.h>
#include <ucontext.h>

#include "builtins/os/memory_limit.h"
#include "tests/unit/host.h"

static void write_file(const char *name, const char *text)
{
    FILE *out = fopen(name, "w");
    ck_assert_ptr_nonnull(out);
    fputs(text, out);
    fclose(out);
}

START_TEST(the_least_limit_of_the_groups_counts)
{
    mkdir("two", 0777);
    mkdir("two/outer", 0777);
    mkdir("two/outer/inner", 0777);
    write_file("groups", "0::/outer/inner\n");
    write_file("two/outer/inner/memory.max", "max\n");
    ck_assert_uint_eq(control_group_memory_limit("groups", "two"), SIZE_MAX);
    write_file("two/outer/memory.max", "5000\n");
    write_file("two/memory.max", "7000\n");
    ck_assert_uint_eq(control_group_memory_limit("groups", "two"), 5000);
    write_file("groups", "0::/\n");
    ck_assert_uint_eq(control_group_memory_limit("groups", "two"), 7000);
    ck_assert_uint_eq(control_group_memory_limit("absent", "two"), SIZE_MAX);
}

START_TEST(a_container_sees_its_old_style_group_as_the_root)
{
    mkdir("one", 0777);
    mkdir("one/memory", 0777);
    write_file("old_groups", "5:cpu:/\n4:memory:/docker/abc\n0::/\n");
    write_file("one/memory/memory.limit_in_bytes", "9000\n");
    ck_assert_uint_eq(control_group_memory_limit("old_groups", "one"), 9000);
}

static luge_engine *coroutine_engine;
static luge_status shallow, endless;

static void nest_queries(void)
{
    shallow = luge_run(coroutine_engine, "nest(40)", NULL);
    endless = luge_run(coroutine_engine, "nest(-1)", NULL);
}

START_TEST(queries_nest_on_a_coroutine_stack)
{
    enum { SIZE = 512 << 10 };
    luge_engine *e = coroutine_engine = luge_create(NULL);
    ck_assert(luge_define(e, NULL, "c", 1, call_from_c, NULL));
    assert_runs(e, "assertz((nest(N) :- N =:= 0 -> true ; M is N - 1, c(nest(M))))");
    ucontext_t outer, inner;
    getcontext(&inner);
    inner.uc_stack = (stack_t){.ss_sp = malloc(SIZE), .ss_size = SIZE};
    inner.uc_link = &outer;
    makecontext(&inner, nest_queries, 0);
    swapcontext(&outer, &inner);
    ck_assert_int_eq(shallow, LUGE_TRUE);
    ck_assert_int_eq(endless, LUGE_ERROR);
    assert_raised(e, "resource_error(c_stack)");
    assert_runs(e, "nest(200)");
    free(inner.uc_stack.ss_sp);
    luge_destroy(e);
}

START_TEST(a_lost_status_is_an_error)
{
    luge_engine *e = luge_create(NULL);
    signal(SIGCHLD, SIG_IGN);
    ck_assert_int_eq(luge_run(e, "shell('exit 3', 0)", NULL), LUGE_ERROR);
    signal(SIGCHLD, SIG_DFL);
    assert_raised(e, "existence_error(process");
    luge_destroy(e);
}

START_TEST(the_host_passes_signals_on)
{
    luge_engine *e = luge_create(NULL);
    assert_runs(e, "on_signal(usr1, _, nb_setval(got))");
    luge_signal(e, SIGUSR1);
    assert_runs(e, "sleep(0), nb_getval(got, usr1)");
    luge_signal(e, SIGTERM);
    ck_assert_int_eq(luge_run(e, "repeat, fail", NULL), LUGE_HALTED);
    ck_assert_int_eq(luge_halt_status(e), 128 + SIGTERM);
    luge_destroy(e);
}

START_TEST(any_file_name_can_be_consulted)
{
    luge_engine *e = luge_create(NULL);
    write_file("caf\xe9.pl", "served.");
    ck_assert_int_eq(luge_consult(e, "caf\xe9.pl"), LUGE_TRUE);
    luge_binding file[] = {{"F", luge_file_name(e, "caf\xe9.pl")}, {0}};
    ck_assert_int_eq(luge_run(e, "served, delete_file(F)", file), LUGE_TRUE);
    luge_destroy(e);
}

START_TEST(fractions_and_dicts_can_be_inspected)
{
    luge_engine *e = luge_create(NULL);
    luge_term fraction = luge_parse(e, "1r4", NULL), dict = luge_parse(e, "point{x: 1}", NULL);
    double value;
    ck_assert_int_eq(luge_type_of(e, fraction), LUGE_RATIONAL);
    ck_assert(luge_get_float(e, fraction, &value) && value == 0.25);
    ck_assert_pstr_eq(luge_get_text(e, fraction, NULL), "1r4");
    ck_assert(!luge_get_integer(e, fraction, &(int64_t){0}));
    assert_raised(e, "type_error(integer");
    ck_assert_int_eq(luge_type_of(e, dict), LUGE_COMPOUND);
    assert_written(e, dict, "point{x:1}");
    size_t arity = 1;
    ck_assert_pstr_eq(luge_get_name(e, luge_parse(e, "f()", NULL), &arity), "f");
    ck_assert_uint_eq(arity, 0);
    luge_destroy(e);
}

START_TEST(a_sandbox_has_no_way_out)
{
    static const char *const goals[] = {
        "process_create('/bin/true', [], [])", "open(pipe(true), read, _)",
        "tmp_file_stream(text, _, _)",         "delete_directory_contents(absent)",
        "expand_file_name('$HOME', _)",        "absolute_file_name(path(sh), _)",
        "process_id(P), process_kill(P, 0)",   "link_file(a, b, symbolic)",
        "on_signal(usr1, _, ignore)",
    };
    luge_engine *e = luge_create(&(luge_options){.flags = LUGE_SANDBOXED});
    for (size_t i = 0; i < sizeof goals / sizeof *goals; i++) {
        ck_assert_msg(luge_run(e, goals[i], NULL) == LUGE_ERROR, "%s ran", goals[i]);
        assert_raised(e, "permission_error(");
    }
    luge_destroy(e);
}

int main(void)
{
    TCase *cases = tcase_create("system");
    tcase_add_test(cases, the_least_limit_of_the_groups_counts);
    tcase_add_test(cases, a_container_sees_its_old_style_group_as_the_root);
    tcase_add_test(cases, queries_nest_on_a_coroutine_stack);
    tcase_add_test(cases, a_lost_status_is_an_error);
    tcase_add_test(cases, the_host_passes_signals_on);
    tcase_add_test(cases, any_file_name_can_be_consulted);
    tcase_add_test(cases, fractions_and_dicts_can_be_inspected);
    tcase_add_test(cases, a_sandbox_has_no_way_out);
    return run_cases("system", cases);
}
