/* tests/unit/native_test.c: the pages that hold machine code. This program's own mprotect stands
 * between the engine and the system. */
#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "api/engine.h"
#include "native/area.h"
#include "native/native.h"
#include "tests/unit/host.h"

static int grants_left = -1; /* of executable pages; negative for no end */
static int grants, refusals, both_at_once;

int mprotect(void *address, size_t size, int access)
{
    both_at_once += access & PROT_EXEC && access & PROT_WRITE;
    if (access & PROT_EXEC && grants_left-- == 0) {
        grants_left = 0;
        refusals++;
        errno = EACCES;
        return -1;
    }
    grants += (access & PROT_EXEC) != 0;
    return (int)syscall(SYS_mprotect, address, size, access);
}

static luge_engine *busy_engine(void)
{
    luge_engine *e = luge_create(NULL);
    assert_runs(e, "numlist(1, 100000, L), reverse(L, R), sum_list(R, 5000050000), last(R, 1),"
                   "foldl(plus, L, 0, 5000050000)");
    return e;
}

static bool has_native_code(void)
{
    luge_engine *e = luge_create(NULL);
    bool has = native_mode(e->machine) != NATIVE_OFF;
    luge_destroy(e);
    return has;
}

START_TEST(no_page_is_writable_and_executable)
{
    grants = both_at_once = 0;
    luge_engine *e = busy_engine();
    ck_assert_int_eq(grants > 2, has_native_code());
    ck_assert_int_eq(both_at_once, 0);
    luge_destroy(e);
}
END_TEST

/* The system refuses from the start, or changes its mind after one or two translations. */
START_TEST(refusal_leaves_the_emulator)
{
    grants_left = _i;
    refusals = 0;
    luge_engine *e = busy_engine();
    ck_assert_int_eq(refusals, has_native_code());
    assert_runs(e, "current_prolog_flag(native, false)");
    ck_assert_int_eq(luge_run(e, "set_prolog_flag(native, eager)", NULL), LUGE_ERROR);
    luge_destroy(e);
    grants_left = -1;
}
END_TEST

START_TEST(engines_share_no_code)
{
    luge_engine *first = busy_engine(), *second = busy_engine();
    ck_assert_int_eq(first->machine->native_base != second->machine->native_base,
                     has_native_code());
    luge_destroy(first);
    assert_runs(second, "numlist(1, 100000, L), sum_list(L, 5000050000)");
    luge_destroy(second);
}
END_TEST

START_TEST(total_is_capped)
{
    luge_engine *e = luge_create(NULL);
    if (set_native_mode(e->machine, NATIVE_EAGER)) {
        size_t largest = 0, size = 0;
        assert_runs(e, "findall((atom_length(abc, N), N > 1), between(1, 600, _), Gs),"
                       "comma_list(Long, Gs), nb_setval(body, Long)");
        for (int round = 0; size >= largest && round < 5000; round++) {
            largest = size;
            assert_runs(e, "gensym(p, P), nb_getval(body, B), assertz((P :- B)),"
                           "compile_predicates([P/0]), call(P)");
            size = native_stats(e->machine).bytes;
        }
        ck_assert_uint_lt(size, largest);
        ck_assert_uint_gt(largest, AREA_SIZE / 2);
        ck_assert_uint_le(largest, AREA_SIZE);
    }
    ck_assert_int_eq(luge_run(e, "numlist(1, 9, L), sum_list(L, 45)", NULL), LUGE_TRUE);
    luge_destroy(e);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("native");
    tcase_add_test(tests, no_page_is_writable_and_executable);
    tcase_add_loop_test(tests, refusal_leaves_the_emulator, 0, 4);
    tcase_add_test(tests, engines_share_no_code);
    tcase_add_test(tests, total_is_capped);
    return run_cases("native", tests);
}
