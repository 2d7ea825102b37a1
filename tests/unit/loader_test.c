/* tests/unit/loader_test.c: loading is whole after memory runs out at any point. */
#include "api/engine.h"
#include "tests/unit/failures.h"
#include "tests/unit/host.h"

/* Runs `goal` with its first allocation failing, in a new engine with the second failing, and so on
 * until it needs no more. `check` must hold after each attempt. */
static void fail_each_allocation(const char *goal, const char *check)
{
    size_t failures = 0;
    for (bool failed = true; failed; failures = next_failure(failures)) {
        luge_engine *e = luge_create(NULL);
        ck_assert_ptr_nonnull(e);
        /* Compiling setup_call_cleanup/3 itself takes memory, so that is done first. */
        assert_runs(e, "setup_call_cleanup(true, true, true)");
        luge_term parsed = luge_parse(e, goal, NULL);
        e->machine->allocations_until_failure = failures + 1;
        luge_status outcome = luge_call(e, parsed);
        failed = e->machine->allocations_until_failure == 0;
        e->machine->allocations_until_failure = 0;
        ck_assert(failed || outcome == LUGE_TRUE);
        assert_runs(e, check);
        luge_destroy(e);
    }
    ck_assert_uint_gt(failures, 11);
}

START_TEST(library_loads_whole_or_not_at_all)
{
    fail_each_allocation("pairs_keys([k-v], _)", "findall(K, pairs_keys([k-v], K), [[k]]),"
                                                 "'$set_source_module'(user, user)");
}
END_TEST

START_TEST(source_can_be_loaded_again)
{
    fail_each_allocation("'$consult_text'(text, \"p(1). p(2).\")",
                         "\\+ prolog_load_context(source, _),"
                         "'$consult_text'(text, \"p(1). p(2).\"), findall(X, p(X), [1, 2])");
}
END_TEST

int main(void)
{
    TCase *cases = tcase_create("loader");
    tcase_set_timeout(cases, 120);
    tcase_add_test(cases, library_loads_whole_or_not_at_all);
    tcase_add_test(cases, source_can_be_loaded_again);
    return run_cases("loader", cases);
}
