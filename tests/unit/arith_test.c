/* tests/unit/arith_test.c: seeded random numbers, against GMP and the C library. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/unit/run_tests.h"
#include "wam/arithmetic/internal.h"
#include "wam/emulator/lifetime.h"
#include "wam/terms/big_view.h"

static machine *m;
static gmp_randstate_t randomness;

static void start(void)
{
    m = machine_create(1 << 28);
    gmp_randinit_default(randomness);
}

static void stop(void)
{
    gmp_randclear(randomness);
    machine_destroy(m);
}

static uint64_t below(uint64_t bound)
{
    return gmp_urandomm_ui(randomness, bound);
}

/* Long runs of ones and zeros, at sizes around the edges of a cell and of a limb. */
static cell random_integer(mpz_ptr z)
{
    static const unsigned sizes[] = {0, 4, 29, 52, 58, 62, 126, 190};
    mpz_rrandomb(z, randomness, sizes[below(COUNT_OF(sizes))] + below(4));
    mpz_add_ui(z, z, below(2));
    if (below(2))
        mpz_neg(z, z);
    return finish_integer(m, z);
}

static bool is_canonical(cell integer, mpz_srcptr z)
{
    bool small = mpz_fits_slong_p(z) && fits_small_int(mpz_get_si(z));
    return is_integer(integer) && is_small_int(integer) == small &&
           mpz_cmp(AS_MPZ(integer), z) == 0 && (small || limb_count(integer) == mpz_size(z));
}

static void shift_left(mpz_ptr result, mpz_srcptr a, mpz_srcptr b)
{
    (mpz_sgn(b) < 0 ? mpz_fdiv_q_2exp : mpz_mul_2exp)(result, a, mpz_get_ui(b));
}

static void power(mpz_ptr result, mpz_srcptr a, mpz_srcptr b)
{
    mpz_pow_ui(result, a, mpz_get_ui(b));
}

static const struct {
    const char *name;
    void (*expected)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    enum { ANY, NOT_ZERO, SHORT, SHORT_NATURAL } right;
} operations[] = {
    {"+", mpz_add, ANY},           {"-", mpz_sub, ANY},           {"*", mpz_mul, ANY},
    {"//", mpz_tdiv_q, NOT_ZERO},  {"rem", mpz_tdiv_r, NOT_ZERO}, {"div", mpz_fdiv_q, NOT_ZERO},
    {"mod", mpz_fdiv_r, NOT_ZERO}, {"gcd", mpz_gcd, ANY},         {"lcm", mpz_lcm, ANY},
    {"/\\", mpz_and, ANY},         {"\\/", mpz_ior, ANY},         {"xor", mpz_xor, ANY},
    {"<<", shift_left, SHORT},     {"^", power, SHORT_NATURAL},
};

static cell apply(const char *name, cell a, cell b)
{
    return evaluate(m, make_term(m, intern(m, name), a, b));
}

START_TEST(integer_operations_agree_with_gmp)
{
    mpz_t x, y, expected;
    mpz_inits(x, y, expected, NULL);
    for (int round = 0; round < 20000; round++) {
        cell a = random_integer(x), b = random_integer(y);
        if (operations[_i].right == NOT_ZERO && mpz_sgn(y) == 0)
            continue;
        if (operations[_i].right >= SHORT) {
            mpz_set_si(y, (long)below(70) * (operations[_i].right == SHORT && below(2) ? -1 : 1));
            b = finish_integer(m, y);
        }
        operations[_i].expected(expected, x, y);
        if (!is_canonical(apply(operations[_i].name, a, b), expected))
            ck_abort_msg("%s %s %s", mpz_get_str(NULL, 10, x), operations[_i].name,
                         mpz_get_str(NULL, 10, y));
    }
    mpz_clears(x, y, expected, NULL);
}
END_TEST

START_TEST(integers_read_back_and_round_to_the_nearest_float)
{
    mpz_t z;
    mpz_init(z);
    for (int round = 0; round < 20000; round++) {
        cell n = random_integer(z);
        buffer text;
        buffer_init(&text);
        format_number(m, &text, n);
        double nearest = strtod(buffer_string(&text), NULL);
        int order = mpz_cmp_d(z, nearest);
        if (number_to_double(m, n) != nearest ||
            compare_numbers(n, make_float(m, nearest)) != (order > 0) - (order < 0))
            ck_abort_msg("%s as a float", text.bytes);
        int radix = 2 + (int)below(35);
        mpz_abs(z, z);
        text.size = 0;
        format_integer(m, &text, finish_integer(m, z), radix);
        if (!is_canonical(parse_integer(m, text.bytes, text.size, radix), z))
            ck_abort_msg("%s in radix %d", buffer_string(&text), radix);
    }
    mpz_clear(z);
}
END_TEST

/* Scaling both operands of a division that the processor can do must not change its result. */
START_TEST(a_ratio_of_big_integers_is_correctly_rounded)
{
    cell scale = apply("^", make_small_int(7), make_small_int(500));
    for (int round = 0; round < 5000; round++) {
        int64_t x = (int64_t)below(UINT64_C(1) << (1 + below(53))) - 5;
        int64_t y = 1 + (int64_t)below(UINT64_C(1) << (1 + below(52)));
        double ratio = integer_ratio(m, apply("*", make_small_int(x), scale),
                                     apply("*", make_small_int(y), scale));
        if (ratio != (double)x / (double)y)
            ck_abort_msg("%ld / %ld", x, y);
    }
}
END_TEST

static int significant_digits(const char *text)
{
    int count = 0, zeros = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text == '0') {
            zeros += count > 0;
        } else if (*text != '.') {
            count += zeros + 1;
            zeros = 0;
        }
    }
    return count;
}

static void check_float_text(double x)
{
    buffer out;
    buffer_init(&out);
    format_number(m, &out, make_float(m, x));
    const char *text = buffer_string(&out);
    if (strtod(text, NULL) != x || parse_float(m, text) != x)
        ck_abort_msg("%a does not read back from %s", x, text);
    int digits = significant_digits(text);
    char nearest[40], shorter[40];
    snprintf(nearest, sizeof nearest, "%.*e", digits - 1, x);
    snprintf(shorter, sizeof shorter, "%.*e", digits - 2, x);
    if (digits > 1 && strtod(shorter, NULL) == x)
        ck_abort_msg("%s could be %s", text, shorter);
    if (strtod(nearest, NULL) == x && strtold(nearest, NULL) != strtold(text, NULL))
        ck_abort_msg("%s is closer than %s", nearest, text);
}

START_TEST(float_text_is_shortest_and_closest)
{
    for (int exponent = -1074; exponent < 1024; exponent++) {
        double x = ldexp(1, exponent);
        check_float_text(x);
        check_float_text(nextafter(x, INFINITY));
        check_float_text(nextafter(2 * x, 0));
    }
    for (int round = 0; round < 20000; round++) {
        double mantissa = (double)((UINT64_C(1) << 52) + below(UINT64_C(1) << 52));
        check_float_text(ldexp(mantissa, (int)below(2090) - 1120));
        check_float_text(ldexp(mantissa, (int)below(100) - 90));
        check_float_text((double)(1 + below(1000000)) / pow(10, (double)below(12)));
    }
}
END_TEST

/* Where no such locale is installed, this checks the same text in the C locale. */
START_TEST(float_text_ignores_the_locale)
{
    if (!setlocale(LC_NUMERIC, "de_DE.UTF-8"))
        setlocale(LC_NUMERIC, "fr_FR.UTF-8");
    cell x = make_float(m, parse_float(m, "3.14159265358979311599"));
    buffer out;
    buffer_init(&out);
    format_number(m, &out, x);
    for (const char *conversion = "efg"; *conversion; conversion++) {
        buffer_add_byte(m, &out, ' ');
        format_float(m, &out, x, *conversion, 3);
    }
    setlocale(LC_NUMERIC, "C");
    ck_assert_str_eq(buffer_string(&out), "3.141592653589793 3.142e+00 3.142 3.14");
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("arithmetic");
    tcase_set_timeout(tests, 60);
    tcase_add_checked_fixture(tests, start, stop);
    tcase_add_loop_test(tests, integer_operations_agree_with_gmp, 0, COUNT_OF(operations));
    tcase_add_test(tests, integers_read_back_and_round_to_the_nearest_float);
    tcase_add_test(tests, a_ratio_of_big_integers_is_correctly_rounded);
    tcase_add_test(tests, float_text_is_shortest_and_closest);
    tcase_add_test(tests, float_text_ignores_the_locale);
    return run_tests("arithmetic", tests);
}
