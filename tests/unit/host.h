/* tests/unit/host.h: what the tests of luge.h share. */
#ifndef LUGE_TESTS_HOST_H
#define LUGE_TESTS_HOST_H

#include <check.h>
#include <stdlib.h>
#include <string.h>

#include "api/luge.h"

#define assert_runs(e, goal) ck_assert_int_eq(luge_run(e, goal, NULL), LUGE_TRUE)
#define assert_written(e, term, text) ck_assert_pstr_eq(luge_write(e, term), text)

/* The exception, or the formal part of an error, as writeq/1 writes it. */
static inline const char *raised(luge_engine *e)
{
    luge_term ball = luge_exception(e);
    const char *name = luge_type_of(e, ball) == LUGE_COMPOUND ? luge_get_name(e, ball, NULL) : "";
    return ball ? luge_write(e, strcmp(name, "error") == 0 ? luge_get_arg(e, ball, 1) : ball) : "";
}

#define assert_raised(e, start) \
    ck_assert_msg(strncmp(raised(e), start, strlen(start)) == 0, "raised %s", raised(e))

/* once/1 as a predicate in C. */
static inline luge_status call_from_c(luge_engine *e, const luge_term *args, void *data)
{
    return luge_call(e, args[0]);
}

static inline int run_cases(const char *name, TCase *cases)
{
    Suite *suite = suite_create(name);
    suite_add_tcase(suite, cases);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

#endif
