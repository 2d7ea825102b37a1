/* tests/unit/api_test.c: luge.h, as a host sees it. */
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/unit/host.h"

static luge_engine *e;

static void create(void)
{
    e = luge_create(NULL);
    ck_assert_ptr_nonnull(e);
}

static void create_stressed(void)
{
    create();
    ck_assert(luge_set_gc_option(e, "gc_stress", "3"));
    ck_assert(luge_set_gc_option(e, "gc_verify", "true"));
}

static void destroy(void)
{
    ck_assert(luge_destroy(e));
}

static luge_query open_with(const char *goal, luge_term x)
{
    return luge_open(e, luge_parse(e, goal, (luge_binding[]){{"X", x}, {0}}));
}

/* Terms. */

START_TEST(terms_are_built_and_taken_apart)
{
    luge_term items[] = {luge_integer(e, INT64_MIN), luge_float(e, 0.5), luge_string(e, "a\0b", 3)};
    luge_term term = luge_compound(e, "é f", 2, (luge_term[]){luge_list(e, 3, items), items[1]});
    assert_runs(e, "garbage_collect, garbage_collect_atoms");

    size_t size;
    ck_assert_str_eq(luge_get_name(e, term, &size), "é f");
    ck_assert_uint_eq(size, 2);
    luge_term list = luge_get_arg(e, term, 1), head;
    int64_t integer;
    double real;
    ck_assert_int_eq(luge_get_list(e, list, &head, &list), LUGE_TRUE);
    ck_assert(luge_get_integer(e, head, &integer) && integer == INT64_MIN);
    ck_assert_int_eq(luge_get_list(e, list, &head, &list), LUGE_TRUE);
    ck_assert(luge_get_float(e, head, &real) && real == 0.5);
    ck_assert_int_eq(luge_get_list(e, list, &head, &list), LUGE_TRUE);
    ck_assert_int_eq(luge_type_of(e, head), LUGE_STRING);
    ck_assert_mem_eq(luge_get_text(e, head, &size), "a\0b", 4);
    ck_assert_uint_eq(size, 3);
    ck_assert_int_eq(luge_get_list(e, list, &head, &list), LUGE_FALSE);
}

START_TEST(a_term_that_does_not_fit_leaves_an_error)
{
    int64_t integer;
    ck_assert(!luge_get_integer(e, luge_atom(e, "a"), &integer));
    assert_raised(e, "type_error(integer,a)");
    ck_assert(!luge_get_integer(e, luge_parse(e, "9223372036854775808", NULL), &integer));
    assert_raised(e, "representation_error(int64_t)");
    ck_assert(!luge_get_text(e, luge_variable(e), NULL));
    assert_raised(e, "instantiation_error");
    ck_assert(!luge_get_arg(e, luge_parse(e, "f(a)", NULL), 0));
    assert_raised(e, "existence_error(argument,0)");
    ck_assert(!luge_atom(e, "\xff"));
    assert_raised(e, "representation_error(utf8)");
}

START_TEST(the_first_error_passes_through_nested_calls)
{
    luge_term bad = luge_parse(e, "f(", NULL);
    ck_assert_int_eq(luge_next(e, luge_open(e, luge_compound(e, "call", 1, &bad))), LUGE_ERROR);
    assert_raised(e, "syntax_error(");
    ck_assert(!luge_parse(e, "a. b.", NULL));
    ck_assert(!luge_parse(e, "", NULL));
}

START_TEST(a_bound_value_is_never_read_as_code)
{
    luge_term length = luge_variable(e);
    luge_binding bindings[] = {{"Text", luge_atom(e, "a, 1), halt(1")}, {"N", length}, {0}};
    ck_assert_int_eq(luge_run(e, "atom_length(Text, N)", bindings), LUGE_TRUE);
    assert_written(e, length, "13");
    ck_assert_int_eq(luge_run(e, "atom_length(Txet, N)", bindings), LUGE_ERROR);
    assert_raised(e, "existence_error(variable,'Text')");
}

START_TEST(a_failed_unification_binds_nothing)
{
    luge_term x = luge_variable(e);
    luge_term left = luge_parse(e, "f(X, 1)", (luge_binding[]){{"X", x}, {0}});
    ck_assert_int_eq(luge_unify(e, left, luge_parse(e, "f(a, 2)", NULL)), LUGE_FALSE);
    ck_assert_int_eq(luge_type_of(e, x), LUGE_VARIABLE);
    ck_assert_int_eq(luge_run(e, "dif(X, b)", (luge_binding[]){{"X", x}, {0}}), LUGE_TRUE);
    ck_assert_int_eq(luge_unify(e, x, luge_atom(e, "b")), LUGE_FALSE);
    ck_assert_int_eq(luge_unify(e, x, luge_atom(e, "c")), LUGE_TRUE);
    assert_written(e, left, "f(c,1)");
}

/* Queries. */

START_TEST(queries_nest)
{
    luge_term x = luge_variable(e);
    char seen[32] = "";
    luge_query outer = open_with("member(X, [a, b])", x);
    while (luge_next(e, outer) == LUGE_TRUE) {
        luge_term y = luge_variable(e);
        luge_query inner = open_with("between(1, 2, X), garbage_collect", y);
        ck_assert_int_eq(luge_next(e, outer), LUGE_ERROR);
        assert_raised(e, "permission_error(advance,outer_query,");
        while (luge_next(e, inner) == LUGE_TRUE)
            strcat(strcat(seen, luge_write(e, x)), luge_write(e, y));
        luge_close(e, inner);
    }
    ck_assert_int_eq(luge_next(e, outer), LUGE_FALSE);
    luge_close(e, outer);
    ck_assert_str_eq(seen, "a1a2b1b2");
    ck_assert_int_eq(luge_type_of(e, x), LUGE_VARIABLE);
}

START_TEST(backtracking_makes_handles_stale)
{
    uint64_t mark = luge_mark(e);
    luge_term x = luge_variable(e);
    luge_query q = open_with("member(N, [1, 2]), X = f(g(N))", x);
    luge_next(e, q);
    luge_term first = luge_get_arg(e, x, 1);
    luge_next(e, q);
    luge_term second = luge_get_arg(e, x, 1);
    ck_assert_int_eq(luge_type_of(e, first), LUGE_INVALID);
    ck_assert(!luge_write(e, first));
    assert_raised(e, "existence_error(term_handle,");
    assert_written(e, second, "g(2)");

    /* A handle takes the place of older ones, and still goes with the query. */
    luge_release(e, mark);
    ck_assert_int_eq(luge_type_of(e, x), LUGE_INVALID);
    luge_term late = luge_parse(e, "late(1)", NULL);
    luge_close(e, q);
    ck_assert_int_eq(luge_type_of(e, late), LUGE_INVALID);
    ck_assert_int_eq(luge_next(e, q), LUGE_ERROR);
    assert_raised(e, "existence_error(query,");
}

START_TEST(closing_runs_cleanup_handlers_newest_first)
{
    const char *goal = "setup_call_cleanup(true, repeat, assertz(closed(X)))";
    luge_query outer = open_with(goal, luge_atom(e, "outer"));
    luge_next(e, outer);
    luge_next(e, open_with(goal, luge_atom(e, "inner")));
    luge_close(e, outer);
    assert_runs(e, "findall(X, closed(X), [inner, outer])");
    luge_next(e, open_with(goal, luge_atom(e, "at_destruction")));
}

START_TEST(an_exception_is_a_term_and_a_text)
{
    ck_assert_int_eq(luge_run(e, "no_such_thing(1)", NULL), LUGE_ERROR);
    ck_assert_ptr_nonnull(strstr(luge_exception_text(e), "no_such_thing/1"));
    assert_raised(e, "existence_error(procedure,no_such_thing/1)");
    assert_runs(e, "true");
    ck_assert(!luge_exception(e) && !luge_exception_text(e));
}

START_TEST(halt_returns_to_the_host)
{
    ck_assert_int_eq(luge_run(e, "catch(halt(3), _, true)", NULL), LUGE_HALTED);
    ck_assert_int_eq(luge_halt_status(e), 3);
    ck_assert_int_eq(luge_consult_text(e, "a", ":- halt(4)."), LUGE_HALTED);
    ck_assert_int_eq(luge_halt_status(e), 4);
    assert_runs(e, "true");
}

START_TEST(consulting_replaces_and_reports)
{
    ck_assert_int_eq(luge_consult_text(e, "rules", "p(1)."), LUGE_TRUE);
    ck_assert_int_eq(luge_consult_text(e, "rules", "p(2).\np(3 4).\np(5)."), LUGE_ERROR);
    assert_raised(e, "load_errors(1)");
    ck_assert_ptr_nonnull(strstr(luge_exception_text(e), "rules:2:"));
    assert_runs(e, "findall(X, p(X), [2, 5])");

    assert_runs(e, "tell('q.pl'), write('q(1).'), told");
    ck_assert_int_eq(luge_consult(e, "q"), LUGE_TRUE);
    assert_runs(e, "q(1), delete_file('q.pl')");
    ck_assert_int_eq(luge_consult(e, "absent"), LUGE_ERROR);
    assert_raised(e, "existence_error(source_sink,absent)");
}

/* Predicates in C. */

static luge_status add(luge_engine *engine, const luge_term *args, void *amount)
{
    int64_t n;
    if (!luge_get_integer(engine, args[0], &n))
        return LUGE_ERROR;
    return luge_unify(engine, args[1], luge_integer(engine, n + *(int *)amount));
}

static luge_status leave_open(luge_engine *engine, const luge_term *args, void *escaped)
{
    *(luge_term *)escaped = args[0];
    luge_next(engine, luge_open(engine, args[0]));
    return luge_throw(engine, luge_atom(engine, "left"));
}

static luge_status advance_caller(luge_engine *engine, const luge_term *args, void *query)
{
    luge_close(engine, *(luge_query *)query);
    return luge_next(engine, *(luge_query *)query);
}

START_TEST(c_predicates_succeed_fail_and_throw)
{
    int ten = 10;
    ck_assert(luge_define(e, "sums", "add", 2, add, &ten));
    assert_runs(e, "sums:add(1, 11), \\+ sums:add(1, 12), \\+ current_predicate(user:add/2)");
    assert_runs(e, "catch(sums:add(a, _), error(type_error(integer, a), context(_, _)), true)");
    ck_assert(!luge_define(e, NULL, "atom_length", 2, add, &ten));
    assert_raised(e, "permission_error(modify,static_procedure,");
}

START_TEST(c_predicates_run_goals)
{
    ck_assert(luge_define(e, NULL, "c", 1, call_from_c, NULL));
    assert_runs(e, "c(c((garbage_collect, X = f(Y)))), Y = 1, X == f(1)");
    assert_runs(e, "catch(c(c(throw(ball))), B, true), B == ball");
    ck_assert_int_eq(luge_run(e, "c(c(halt(7)))", NULL), LUGE_HALTED);
}

START_TEST(endless_recursion_through_c_is_an_error)
{
    ck_assert(luge_define(e, NULL, "c", 1, call_from_c, NULL));
    ck_assert(luge_set_gc_option(e, "gc_stress", "0"));
    ck_assert_int_eq(luge_run(e, "assertz((loop :- c(loop))), loop", NULL), LUGE_ERROR);
    assert_raised(e, "resource_error(");
}

START_TEST(a_careless_c_predicate_does_no_harm)
{
    luge_term escaped = 0;
    luge_query q = 0;
    ck_assert(luge_define(e, NULL, "leave_open", 1, leave_open, &escaped));
    ck_assert(luge_define(e, NULL, "advance_caller", 0, advance_caller, &q));
    assert_runs(e, "catch(leave_open(setup_call_cleanup(true, repeat, assertz(closed))), B, true),"
                   "B == left, closed");
    ck_assert_int_eq(luge_type_of(e, escaped), LUGE_INVALID);
    q = luge_open(e, luge_atom(e, "advance_caller"));
    ck_assert_int_eq(luge_next(e, q), LUGE_ERROR);
    assert_raised(e, "permission_error(advance,");
}

/* Input and output. */

static bool append_to(const char *bytes, size_t size, void *text)
{
    strncat(text, bytes, size);
    return true;
}

static ptrdiff_t one_byte(char *bytes, size_t capacity, void *data)
{
    const char **next = data;
    return (*bytes = **next) ? ++*next, 1 : 0;
}

START_TEST(streams_are_redirected)
{
    char out[64] = "", errors[64] = "";
    const char *input = "caf\xc3\xa9(1).\n";
    luge_set_output(e, append_to, out);
    luge_set_error_output(e, append_to, errors);
    luge_set_input(e, one_byte, &input);
    assert_runs(e, "read(X), write(X), write(user_error, oh), read(end_of_file)");
    ck_assert_str_eq(out, "café(1)");
    ck_assert_str_eq(errors, "oh");
    luge_set_output(e, NULL, NULL);
    luge_set_error_output(e, NULL, NULL);
}

START_TEST(nothing_is_printed_or_installed_unasked)
{
    FILE *file = tmpfile();
    int saved = dup(STDERR_FILENO);
    dup2(fileno(file), STDERR_FILENO);
    luge_consult_text(e, "warnings", "p(Singleton). :- fail. bad bad.");
    dup2(saved, STDERR_FILENO);
    struct stat written;
    fstat(fileno(file), &written);
    fclose(file);
    ck_assert_int_eq(written.st_size, 0);

    struct sigaction before, after;
    sigaction(SIGALRM, NULL, &before);
    assert_runs(e, "catch(call_with_time_limit(0.01, (repeat, fail)), _, true)");
    sigaction(SIGALRM, NULL, &after);
    ck_assert(before.sa_handler == after.sa_handler);
}

/* Limits and options. */

START_TEST(the_time_limit_passes_a_catch_all)
{
    luge_set_time_limit(e, 0.01);
    ck_assert_int_eq(luge_run(e, "repeat, catch((repeat, fail), _, true), fail", NULL), LUGE_ERROR);
    assert_raised(e, "unwind(time_limit)");
    ck_assert_int_eq(luge_run(e, "repeat, catch(sleep(100), unwind(_), fail)", NULL), LUGE_ERROR);
    assert_raised(e, "unwind(time_limit)");
    luge_set_time_limit(e, 0);
    assert_runs(e, "sleep(0.02)");
}

START_TEST(the_stack_limit_can_be_lowered)
{
    ck_assert(luge_set_gc_option(e, "gc_stress", "0"));
    ck_assert(luge_set_stack_limit(e, 1 << 20));
    ck_assert_int_eq(luge_run(e, "length(L, 1000000), L = [_|_]", NULL), LUGE_ERROR);
    assert_raised(e, "resource_error(");
    ck_assert(!luge_set_stack_limit(e, SIZE_MAX));
}

START_TEST(a_host_loop_runs_in_bounded_memory)
{
    ck_assert(luge_set_gc_option(e, "gc_stress", "0"));
    ck_assert(luge_set_stack_limit(e, 1 << 20));
    luge_term count = luge_integer(e, 100);
    int succeeded = 0;
    for (int i = 0; i < 20000; i++)
        succeeded += luge_run(e, "functor(_, f, N)", (luge_binding[]){{"N", count}, {0}}) > 0;
    ck_assert_int_eq(succeeded, 20000);
    luge_statistics stats = luge_get_statistics(e);
    ck_assert(stats.collections > 0 && stats.freed_cells > 1000000 && stats.heap_bytes < 1 << 20);
}

START_TEST(a_loop_that_only_builds_terms_runs_in_bounded_memory)
{
    ck_assert(luge_set_stack_limit(e, 1 << 20));
    luge_term kept = luge_parse(e, "kept(1.5)", NULL);
    char bytes[1000] = "";
    int built = 0;
    for (int i = 0; i < 5000; i++) {
        uint64_t mark = luge_mark(e);
        built += luge_string(e, bytes, sizeof bytes) != 0;
        luge_release(e, mark);
    }
    ck_assert_int_eq(built, 5000);
    assert_written(e, kept, "kept(1.5)");
}

START_TEST(a_sandbox_has_no_way_out)
{
    static const char *const goals[] = {
        "open(f, write, _)",
        "see(f)",
        "tell(f)",
        "consult(f)",
        "shell(true)",
        "getenv('HOME', _)",
        "delete_file(f)",
        "exists_file(f)",
        "use_foreign_module('', [])",
        "directory_files('.', _)",
        "foreign_read(8, int, 0, _)",
        "set_prolog_flag(sandboxed, false)",
    };
    luge_engine *boxed = luge_create(&(luge_options){.flags = LUGE_SANDBOXED});
    for (size_t i = 0; i < sizeof goals / sizeof *goals; i++) {
        ck_assert_msg(luge_run(boxed, goals[i], NULL) == LUGE_ERROR, "%s ran", goals[i]);
        assert_raised(boxed, "permission_error(");
    }
    ck_assert_int_eq(luge_consult_text(boxed, "t", ":- use_module(library(lists))."), LUGE_TRUE);
    luge_destroy(boxed);
}

START_TEST(engines_are_independent)
{
    luge_engine *strict = luge_create(&(luge_options){.flags = LUGE_ISO});
    assert_runs(e, "assertz(mine), op(700, xfx, loves), string(\"a\")");
    assert_runs(strict, "\\+ current_predicate(mine/0), \\+ current_op(_, _, loves), \"a\" = [97]");
    luge_destroy(strict);
}

START_TEST(a_thousand_engines_come_and_go)
{
    int succeeded = 0;
    for (int i = 0; i < 1000; i++) {
        luge_engine *brief = luge_create(NULL);
        const char *goal = i % 50 ? "assertz(p(\"a\")), p(_), X is 2 ** 100, store_new(X, _)"
                                  : "foreign_alloc(int, 9, _), repeat, member(_, [1, 2])";
        succeeded += luge_next(brief, luge_open(brief, luge_parse(brief, goal, NULL))) == LUGE_TRUE;
        luge_destroy(brief);
    }
    ck_assert_int_eq(succeeded, 1000);
}

static TCase *common_cases(const char *name, SFun setup)
{
    TCase *cases = tcase_create(name);
    tcase_add_checked_fixture(cases, setup, destroy);
    tcase_add_test(cases, terms_are_built_and_taken_apart);
    tcase_add_test(cases, a_term_that_does_not_fit_leaves_an_error);
    tcase_add_test(cases, the_first_error_passes_through_nested_calls);
    tcase_add_test(cases, a_bound_value_is_never_read_as_code);
    tcase_add_test(cases, a_failed_unification_binds_nothing);
    tcase_add_test(cases, queries_nest);
    tcase_add_test(cases, backtracking_makes_handles_stale);
    tcase_add_test(cases, closing_runs_cleanup_handlers_newest_first);
    tcase_add_test(cases, an_exception_is_a_term_and_a_text);
    tcase_add_test(cases, halt_returns_to_the_host);
    tcase_add_test(cases, consulting_replaces_and_reports);
    tcase_add_test(cases, c_predicates_succeed_fail_and_throw);
    tcase_add_test(cases, c_predicates_run_goals);
    tcase_add_test(cases, endless_recursion_through_c_is_an_error);
    tcase_add_test(cases, a_careless_c_predicate_does_no_harm);
    tcase_add_test(cases, streams_are_redirected);
    tcase_add_test(cases, nothing_is_printed_or_installed_unasked);
    tcase_add_test(cases, the_time_limit_passes_a_catch_all);
    tcase_add_test(cases, the_stack_limit_can_be_lowered);
    tcase_add_test(cases, a_host_loop_runs_in_bounded_memory);
    tcase_add_test(cases, a_loop_that_only_builds_terms_runs_in_bounded_memory);
    tcase_add_test(cases, a_sandbox_has_no_way_out);
    tcase_add_test(cases, engines_are_independent);
    return cases;
}

int main(void)
{
    TCase *plain = common_cases("plain", create);
    tcase_add_test(plain, a_thousand_engines_come_and_go);
    return run_cases("api", plain) | run_cases("api", common_cases("stress", create_stressed));
}
