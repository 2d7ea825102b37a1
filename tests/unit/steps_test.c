/* tests/unit/steps_test.c: the algorithms for huge integers, with steps so small that modest
 * numbers take many, against GMP. */
#include "tests/unit/run_tests.h"
#include "wam/arithmetic/internal.h"
#include "wam/arithmetic/power.h"
#include "wam/emulator/lifetime.h"
#include "wam/terms/ratio_order.h"

enum { ROUNDS = 150, MOST_BITS = 12000 };

static machine *m;
static gmp_randstate_t randomness;
static mpz_t x, y, z, expected;

static void start(void)
{
    m = machine_create(1 << 28);
    m->arithmetic->steps = (step_sizes){.product = 16, .dividend = 12, .digits = 4};
    gmp_randinit_default(randomness);
    mpz_inits(x, y, z, expected, NULL);
}

static void stop(void)
{
    mpz_clears(x, y, z, expected, NULL);
    gmp_randclear(randomness);
    machine_destroy(m);
}

static uint64_t below(uint64_t bound)
{
    return gmp_urandomm_ui(randomness, bound);
}

/* Not zero, and with long runs of ones and zeros, which test the carries. */
static cell random_integer(mpz_ptr value, uint64_t most_bits, bool may_be_negative)
{
    mpz_rrandomb(value, randomness, 1 + below(most_bits));
    if (may_be_negative && below(2))
        mpz_neg(value, value);
    return copy_integer(m, value);
}

static void assert_expected(cell integer)
{
    ck_assert(compare_exactly(integer, copy_integer(m, expected)) == 0);
}

static const struct {
    const char *name;
    void (*reference)(mpz_ptr, mpz_srcptr, mpz_srcptr);
} operations[] = {
    {"*", mpz_mul},      {"//", mpz_tdiv_q}, {"rem", mpz_tdiv_r}, {"div", mpz_fdiv_q},
    {"mod", mpz_fdiv_r}, {"gcd", mpz_gcd},   {"lcm", mpz_lcm},
};

START_TEST(operations_agree)
{
    for (int round = 0; round < ROUNDS; round++) {
        cell a = random_integer(x, MOST_BITS, true), b = random_integer(y, MOST_BITS, true);
        operations[_i].reference(expected, x, y);
        assert_expected(evaluate(m, make_term(m, intern(m, operations[_i].name), a, b)));
    }
}
END_TEST

START_TEST(powers_and_roots_agree)
{
    for (int round = 0; round < ROUNDS; round++) {
        uint64_t n = 1 + below(60);
        cell base = random_integer(x, 200, true), rest;
        mpz_pow_ui(expected, x, n);
        assert_expected(integer_power(m, base, make_unsigned(m, n)));

        cell exponent = random_integer(y, 200, false), modulus = random_integer(z, 900, false);
        mpz_powm(expected, x, y, z);
        assert_expected(modular_power(m, base, exponent, modulus));

        n = 1 + below(7);
        cell integer = random_integer(x, MOST_BITS, n % 2);
        mpz_root(expected, x, n);
        assert_expected(integer_root(m, integer, n, &rest));
        mpz_rootrem(y, expected, x, n);
        assert_expected(rest);
    }
}
END_TEST

START_TEST(digits_agree)
{
    char reference[MOST_BITS + 2];
    for (int round = 0; round < ROUNDS; round++) {
        int radix = 2 + (int)below(35);
        buffer text;
        buffer_init(&text);
        format_integer(m, &text, random_integer(x, MOST_BITS, true), radix);
        ck_assert_str_eq(buffer_string(&text), mpz_get_str(reference, radix, x));
        size_t sign = mpz_sgn(x) < 0;
        mpz_abs(expected, x);
        assert_expected(parse_integer(m, text.bytes + sign, text.size - sign, radix));
        buffer_free(m, &text);
    }
}
END_TEST

START_TEST(fractions_compare_without_memory)
{
    for (int round = 0; round < ROUNDS; round++) {
        cell a = divide_rationals(m, random_integer(x, 900, true), random_integer(y, 900, false));
        cell step = divide_rationals(m, make_small_int((int64_t)below(3) - 1),
                                     random_integer(z, 2000, false));
        ck_assert_int_eq(compare_ratios_in_place(AS_MPQ(add_numbers(m, a, step)), AS_MPQ(a)),
                         number_sign(step));
    }
}
END_TEST

static void divide_modest_numbers(machine *engine, void *unused)
{
    floor_divide(engine, shift_integer(engine, ONE, 100000), make_small_int(3));
}

START_TEST(gmp_is_not_asked_for_memory_that_is_lacking)
{
    m->allocations_until_failure = 1;
    ck_assert(!protect(m, divide_modest_numbers, NULL));
}
END_TEST

static void raise_to_a_long_power(machine *engine, void *unused)
{
    cell large = subtract_numbers(engine, shift_integer(engine, ONE, 10000000), ONE);
    atomic_store(&engine->interrupt, true);
    modular_power(engine, make_small_int(3), large, make_small_int(1000003));
}

START_TEST(a_long_power_can_be_stopped)
{
    ck_assert(!protect(m, raise_to_a_long_power, NULL));
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("steps");
    tcase_set_timeout(tests, 60);
    tcase_add_checked_fixture(tests, start, stop);
    tcase_add_loop_test(tests, operations_agree, 0, COUNT_OF(operations));
    tcase_add_test(tests, powers_and_roots_agree);
    tcase_add_test(tests, digits_agree);
    tcase_add_test(tests, fractions_compare_without_memory);
    tcase_add_test(tests, gmp_is_not_asked_for_memory_that_is_lacking);
    tcase_add_test(tests, a_long_power_can_be_stopped);
    return run_tests("steps", tests);
}
