/* tests/unit/run_tests.h: the end of a Check program's main. */
#ifndef LUGE_TESTS_UNIT_RUN_TESTS_H
#define LUGE_TESTS_UNIT_RUN_TESTS_H

#include <check.h>
#include <stdbool.h>
#include <stdlib.h>

/* Returns the program's exit status. Running no test at all is a failure. */
static inline int run_tests(const char *name, TCase *tests)
{
    Suite *suite = suite_create(name);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

#endif
