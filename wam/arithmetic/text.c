/* wam/arithmetic/text.c: numbers to and from text. Nothing here depends on the locale. */
#include "wam/arithmetic/text.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

#include "wam/arithmetic/internal.h"
#include "wam/arithmetic/power.h"

INLINE bool is_decimal_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Integers. */

INLINE int digit_value(char c)
{
    return is_decimal_digit(c) ? c - '0' : (c | ('a' - 'A')) - 'a' + 10;
}

static cell power_of(machine *m, int radix, int64_t exponent)
{
    return integer_power(m, make_small_int(radix), make_small_int(exponent));
}

static cell parse_big_integer(machine *m, const char *digits, size_t size, int radix)
{
    size_t limbs = (size_t)((double)size * log2(radix)) / 64 + 1, half = size / 2;
    if (limbs > m->arithmetic->steps.digits) {
        cell *mark = m->H, high = parse_big_integer(m, digits, size - half, radix);
        high = multiply_integers(m, high, power_of(m, radix, (int64_t)half));
        cell low = parse_big_integer(m, digits + size - half, half, radix);
        return keep_only(m, mark, add_numbers(m, high, low));
    }
    mpz_ptr result = begin_integer(m, limbs);
    buffer copy;
    buffer_init(&copy);
    buffer_add(m, &copy, digits, size);
    mpz_set_str(result, buffer_string(&copy), radix);
    buffer_free(m, &copy);
    return finish_integer(m, result);
}

cell parse_integer(machine *m, const char *digits, size_t size, int radix)
{
    int64_t value = 0;
    for (size_t i = 0; i < size; i++)
        if (__builtin_mul_overflow(value, radix, &value) ||
            __builtin_add_overflow(value, digit_value(digits[i]), &value))
            return parse_big_integer(m, digits, size, radix);
    return make_integer(m, value);
}

/* Writes the digits so that they end at `end`, and returns their start. */
INLINE char *write_decimal(char *end, uint64_t value)
{
    do
        *--end = (char)('0' + value % 10);
    while (value /= 10);
    return end;
}

/* A half of the digits at a time, so that it can be stopped. */
static void format_in_steps(machine *m, buffer *out, cell integer, int radix)
{
    cell *mark = m->H, low;
    size_t half = mpz_sizeinbase(AS_MPZ(integer), radix) / 2;
    if (number_sign(integer) < 0)
        buffer_add_byte(m, out, '-');
    cell unit = power_of(m, radix, (int64_t)half);
    format_integer(m, out, divide_in_steps(m, absolute_value(m, integer), unit, &low), radix);
    size_t start = out->size;
    format_integer(m, out, low, radix);
    size_t written = out->size - start;
    buffer_reserve(m, out, half - written);
    memmove(out->bytes + start + half - written, out->bytes + start, written);
    memset(out->bytes + start, '0', half - written);
    out->size = start + half;
    m->H = mark;
}

void format_integer(machine *m, buffer *out, cell integer, int radix)
{
    if (radix == 10 && is_small_int(integer)) {
        int64_t value = small_int_value(integer);
        char text[24], *end = text + sizeof text;
        char *start = write_decimal(end, (uint64_t)llabs(value));
        if (value < 0)
            *--start = '-';
        buffer_add(m, out, start, (size_t)(end - start));
        return;
    }
    if (limb_count(integer) > m->arithmetic->steps.digits && (radix & (radix - 1))) {
        format_in_steps(m, out, integer, radix);
        return;
    }
    mpz_srcptr z = AS_MPZ(integer);
    char *text = buffer_reserve(m, out, mpz_sizeinbase(z, radix) + 2);
    begin_integer(m, limb_count(integer));
    out->size += strlen(mpz_get_str(text, radix, z));
}

/* Reading floats. */

enum { EXACT_DIGITS = 15, EXACT_POWER_OF_TEN = 22, MAX_POWER_OF_FIVE = 27 };

static uint64_t power_of_five(int exponent)
{
    uint64_t power = 1;
    for (uint64_t square = 5; exponent > 0; exponent /= 2, square *= square)
        if (exponent % 2)
            power *= square;
    return power;
}

/* Digits times a power of ten. If both are exact as floats, one operation rounds correctly
 * (Clinger). Otherwise strtod gets them with no decimal point, whose spelling is the locale's. */
static double scale_digits(machine *m, buffer *digits, long exponent)
{
    if (digits->size <= EXACT_DIGITS && labs(exponent) <= EXACT_POWER_OF_TEN) {
        int count = (int)labs(exponent);
        double power = (double)power_of_five(count) * (double)(1 << count);
        double value = (double)small_int_value(parse_integer(m, digits->bytes, digits->size, 10));
        return exponent < 0 ? value / power : value * power;
    }
    buffer_add_byte(m, digits, 'e');
    format_integer(m, digits, make_small_int(exponent), 10);
    return strtod(buffer_string(digits), NULL);
}

double parse_float(machine *m, const char *text)
{
    const long beyond_any_text = 1L << 50;
    bool negative = *text == '-';
    text += negative || *text == '+';
    buffer digits;
    buffer_init(&digits);
    long exponent = 0;
    for (bool in_fraction = false; is_decimal_digit(*text) || *text == '.'; text++) {
        if (*text == '.') {
            in_fraction = true;
        } else {
            buffer_add_byte(m, &digits, *text);
            exponent -= in_fraction;
        }
    }
    if (*text == 'e' || *text == 'E') {
        long written = strtol(text + 1, NULL, 10);
        exponent += written > beyond_any_text    ? beyond_any_text
                    : written < -beyond_any_text ? -beyond_any_text
                                                 : written;
    }
    double value = scale_digits(m, &digits, exponent);
    buffer_free(m, &digits);
    return negative ? -value : value;
}

/* Writing floats. */

typedef struct {
    uint64_t floor;
    bool exact;
} scaled;

/* n * 2^twos * 5^fives, which is known to fit in a word. */
static scaled scale(machine *m, uint64_t n, int twos, int fives)
{
    if (fives >= 0 && fives <= MAX_POWER_OF_FIVE) {
        __uint128_t product = (__uint128_t)n * power_of_five(fives);
        if (twos >= 0)
            return (scaled){(uint64_t)product << twos, true};
        return (scaled){(uint64_t)(product >> -twos), __builtin_ctzll(n) >= -twos};
    }
    mpz_ptr numerator = begin_integer(m, 2 * DBL_MAX_EXP / GMP_NUMB_BITS),
            denominator = m->arithmetic->spare;
    mpz_ui_pow_ui(numerator, 5, (unsigned)(fives > 0 ? fives : 0));
    mpz_ui_pow_ui(denominator, 5, (unsigned)(fives < 0 ? -fives : 0));
    mpz_mul_ui(numerator, numerator, n);
    mpz_ptr doubled = twos > 0 ? numerator : denominator;
    mpz_mul_2exp(doubled, doubled, (mp_bitcnt_t)abs(twos));
    mpz_tdiv_qr(numerator, denominator, numerator, denominator);
    return (scaled){mpz_get_ui(numerator), mpz_sgn(denominator) == 0};
}

typedef struct {
    uint64_t digits;
    int exponent;
} decimal;

/* The shortest decimal that reads back as the positive x, and the closest of those. As in Adams's
 * Ryu, it scales the interval that rounds to x to integers of 17 or 18 digits, then drops digits
 * while the interval still holds an integer. Exact arithmetic takes the place of Ryu's tables. */
static decimal shortest_decimal(machine *m, double x)
{
    enum { FRACTION_BITS = DBL_MANT_DIG - 1, LEAST_EXPONENT = DBL_MIN_EXP - DBL_MANT_DIG };
    int top_bit = ilogb(x);
    int last_bit =
        top_bit - FRACTION_BITS > LEAST_EXPONENT ? top_bit - FRACTION_BITS : LEAST_EXPONENT;
    uint64_t mantissa = (uint64_t)ldexp(x, -last_bit);
    bool ends_count = mantissa % 2 == 0; /* a tie rounds to even */
    bool close_below = mantissa == UINT64_C(1) << FRACTION_BITS && last_bit > LEAST_EXPONENT;

    int tens = 16 - (int)floor(top_bit * (M_LN2 / M_LN10)), twos = last_bit - 2 + tens;
    scaled below = scale(m, 4 * mantissa - 2 + close_below, twos, tens);
    scaled above = scale(m, 4 * mantissa + 2, twos, tens);
    scaled twice = scale(m, 8 * mantissa, twos, tens);
    uint64_t low = below.floor + !(below.exact && ends_count);
    uint64_t high = above.floor - (above.exact && !ends_count);

    uint64_t unit = 1;
    for (; (low + 9) / 10 <= high / 10; unit *= 10, tens--) {
        low = (low + 9) / 10;
        high /= 10;
    }
    uint64_t digits = twice.floor / (2 * unit), rest = twice.floor % (2 * unit);
    digits += rest > unit || (rest == unit && (!twice.exact || digits % 2));
    return (decimal){digits < low ? low : digits > high ? high : digits, -tens};
}

static void add_zeros(machine *m, buffer *out, int count)
{
    if (count <= 0)
        return;
    memset(buffer_reserve(m, out, (size_t)count), '0', (size_t)count);
    out->size += (size_t)count;
}

/* The digits with a point after the first `whole` of them, and a digit on each side of it. */
static void add_fixed_point(machine *m, buffer *out, const char *digits, int count, int whole)
{
    int before = whole < 0 ? 0 : whole < count ? whole : count;
    buffer_add(m, out, digits, (size_t)before);
    add_zeros(m, out, whole > 0 ? whole - count : 1);
    buffer_add_byte(m, out, '.');
    add_zeros(m, out, before == count ? 1 : -whole);
    buffer_add(m, out, digits + before, (size_t)(count - before));
}

static void format_shortest(machine *m, buffer *out, double x)
{
    if (signbit(x) && !isnan(x))
        buffer_add_byte(m, out, '-');
    if (x == 0 || !isfinite(x)) {
        buffer_add_string(m, out, x == 0 ? "0.0" : isnan(x) ? "1.5NaN" : "1.0Inf");
        return;
    }
    decimal d = shortest_decimal(m, fabs(x));
    char text[24], *end = text + sizeof text, *digits = write_decimal(end, d.digits);
    int count = (int)(end - digits), exponent = d.exponent + count - 1;
    if (exponent >= -4 && exponent < EXACT_DIGITS) {
        add_fixed_point(m, out, digits, count, exponent + 1);
        return;
    }
    add_fixed_point(m, out, digits, count, 1);
    buffer_add_string(m, out, exponent < 0 ? "e" : "e+");
    format_integer(m, out, make_small_int(exponent), 10);
}

void format_fraction(machine *m, buffer *out, cell fraction, char separator)
{
    cell *mark = m->H;
    format_integer(m, out, numerator_of(m, fraction), 10);
    buffer_add_byte(m, out, separator);
    format_integer(m, out, denominator_of(m, fraction), 10);
    m->H = mark;
}

void format_number(machine *m, buffer *out, cell number)
{
    if (is_float(number))
        format_shortest(m, out, float_value(number));
    else if (is_fraction(number))
        format_fraction(m, out, number, 'r');
    else
        format_integer(m, out, number, 10);
}

/* Replaces the locale's decimal point, which may take several bytes. Returns the new size. */
static size_t use_full_stop(char *text, size_t size)
{
    char *point = text + strspn(text, "-0123456789");
    size_t width = strcspn(point, "e0123456789");
    if (width == 0)
        return size;
    *point = '.';
    memmove(point + 1, point + width, size - (size_t)(point - text) - width);
    return size - width + 1;
}

/* The size of a rational, times a power of ten and rounded to an integer. */
static cell scaled_digits(machine *m, cell rational, int64_t tens)
{
    cell top = absolute_value(m, numerator_of(m, rational)), bottom = denominator_of(m, rational);
    cell *side = tens < 0 ? &bottom : &top;
    *side = multiply_numbers(m, *side, power_of(m, 10, llabs(tens)));
    return floor_divide(m, add_numbers(m, top, shift_integer(m, bottom, -1)), bottom);
}

/* The digits, with a point before the last `decimals` of them. */
static void add_with_point(machine *m, buffer *out, cell digits, int decimals)
{
    buffer text;
    buffer_init(&text);
    format_integer(m, &text, digits, 10);
    if (decimals > 0)
        add_fixed_point(m, out, text.bytes, (int)text.size, (int)text.size - decimals);
    else
        buffer_add(m, out, text.bytes, text.size);
    buffer_free(m, &text);
}

/* The conversion 'e' of a rational that is not zero. Under 'g' the last zeros are dropped. */
static void format_scientific(machine *m, buffer *out, cell rational, int decimals, bool trimmed)
{
    mpq_srcptr q = AS_MPQ(rational);
    int64_t exponent = (int64_t)mpz_sizeinbase(mpq_numref(q), 10) -
                       (int64_t)mpz_sizeinbase(mpq_denref(q), 10) - 2; /* never too high */
    cell limit = power_of(m, 10, decimals + INT64_C(1)), digits, ten = make_small_int(10);
    while (compare_numbers(digits = scaled_digits(m, rational, decimals - exponent), limit) >= 0)
        exponent++;
    for (; trimmed && decimals > 0 && floor_modulo(m, digits, ten) == ZERO; decimals--)
        digits = floor_divide(m, digits, ten);
    add_with_point(m, out, digits, decimals);
    buffer_add_string(m, out, exponent < 0 ? "e-" : "e+");
    add_zeros(m, out, llabs(exponent) < 10);
    format_integer(m, out, make_small_int(llabs(exponent)), 10);
}

/* Returns false for what a float shows as well. */
static bool format_exactly(machine *m, buffer *out, cell rational, char conversion, int precision)
{
    mpq_srcptr q = AS_MPQ(rational);
    double nearest = ratio_to_double(m, mpq_numref(q), mpq_denref(q));
    if (conversion != 'f' &&
        (rational == ZERO || (isnormal(nearest) && (conversion == 'g' || is_small_int(rational)))))
        return false;
    if (number_sign(rational) < 0)
        buffer_add_byte(m, out, '-');
    if (conversion == 'f')
        add_with_point(m, out, scaled_digits(m, rational, precision), precision);
    else
        format_scientific(m, out, rational, precision - (conversion == 'g' && precision > 0),
                          conversion == 'g');
    return true;
}

void format_float(machine *m, buffer *out, cell number, char conversion, int precision)
{
    if (conversion == 'f' && is_integer(number)) {
        format_integer(m, out, number, 10);
        if (precision > 0)
            buffer_add_byte(m, out, '.');
        add_zeros(m, out, precision);
        return;
    }
    if (!is_float(number) && format_exactly(m, out, number, conversion, precision))
        return;
    double x = number_to_double(m, number);
    size_t room = (size_t)(precision > 0 ? precision : 0) + 2 * (size_t)DBL_MAX_10_EXP;
    char *text = buffer_reserve(m, out, room);
    int size = conversion == 'e'   ? snprintf(text, room, "%.*e", precision, x)
               : conversion == 'f' ? snprintf(text, room, "%.*f", precision, x)
                                   : snprintf(text, room, "%.*g", precision, x);
    if (size < 0)
        memory_error(m);
    out->size += isfinite(x) ? use_full_stop(text, (size_t)size) : (size_t)size;
}
