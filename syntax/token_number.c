/* syntax/token_number.c: integer and float tokens (ISO 6.4.4 and 6.4.5).
 *
 * A number is the longest prefix that spells one: in 0xg or 1.0e the letter starts the next token.
 * The default syntax adds 1_000, 1 000, 16'ff, 1r3, 1e10, 1.0Inf, 1.5NaN, and the digits of other
 * scripts. */
#include <math.h>

#include "syntax/token.h"
#include "wam/arithmetic/fraction.h"
#include "wam/arithmetic/text.h"
#include "wam/terms/heap.h"

enum { DECIMAL = 10, MAX_RADIX = 36, SMALL_INT_DIGITS = 18 };

/* The digits of a number are all of one script, and come out here in ASCII. */
INLINE int32_t peek_in_number(lexer *lx, size_t at)
{
    int32_t c = peek(lx, at);
    if (LIKELY(!lx->zero))
        return c;
    if (c >= lx->zero && c < lx->zero + DECIMAL)
        return '0' + c - lx->zero;
    return digit_value(c) < DECIMAL ? END_OF_INPUT : c;
}

INLINE bool digit_at(lexer *lx, size_t at, int radix)
{
    return digit_value(peek_in_number(lx, at)) < radix;
}

/* Past the layout and block comments that may follow an underscore between digits. */
static size_t skip_gap(lexer *lx, size_t at)
{
    for (;; at = after(lx, at)) {
        if (class_of_char(peek(lx, at)) == CHAR_LAYOUT)
            continue;
        if (peek(lx, at) != '/' || peek(lx, after(lx, at)) != '*')
            return at;
        at = after(lx, after(lx, at));
        for (int32_t previous = 0, c; (c = peek(lx, at)) != '/' || previous != '*'; previous = c) {
            if (c == END_OF_INPUT)
                return at;
            at = after(lx, at);
        }
    }
}

/* Any other digits after a space are more likely to have lost their comma, as in p(1 2). */
static bool is_group_of_thousands(lexer *lx, size_t at)
{
    for (int i = 0; i < 3; i++, at = after(lx, at))
        if (!digit_at(lx, at, DECIMAL))
            return false;
    return !digit_at(lx, at, DECIMAL);
}

/* Where the digits go on after an underscore or, if `spaced`, after one space; otherwise `at`. */
static size_t skip_group_separator(lexer *lx, size_t at, int radix, bool spaced)
{
    int32_t c = peek(lx, at);
    if (lx->strict || (c != '_' && (c != ' ' || !spaced)))
        return at;
    size_t next = c == '_' ? skip_gap(lx, after(lx, at)) : after(lx, at);
    if (c == ' ' && radix == DECIMAL)
        return is_group_of_thousands(lx, next) ? next : at;
    return digit_at(lx, next, radix) ? next : at;
}

/* Adds the character at `at` to the spelling, and returns the offset after it. */
static size_t spell(lexer *lx, size_t at)
{
    buffer_add_byte(lx->m, lx->spelling, (char)peek_in_number(lx, at));
    return after(lx, at);
}

static size_t spell_digits(lexer *lx, size_t at, int radix, bool spaced)
{
    while (digit_at(lx, at, radix))
        at = skip_group_separator(lx, spell(lx, at), radix, spaced);
    return at;
}

/* Spells the digits of an integer afresh. */
static size_t spell_integer(lexer *lx, size_t at, int radix)
{
    lx->spelling->size = 0;
    return spell_digits(lx, at, radix, radix <= DECIMAL);
}

static void accept_integer(lexer *lx, int radix, size_t end)
{
    cell value = parse_integer(lx->m, buffer_string(lx->spelling), lx->spelling->size, radix);
    accept_token(lx, TOKEN_NUMBER, value, end);
}

/* Accepts the digits after the mark at `mark`, as in 0x or 16', if there are any. */
static bool scan_in_radix(lexer *lx, size_t mark, int radix)
{
    if (!digit_at(lx, after(lx, mark), radix))
        return false;
    accept_integer(lx, radix, spell_integer(lx, after(lx, mark), radix));
    return true;
}

static bool scan_after_zero(lexer *lx, size_t at)
{
    int32_t c = peek(lx, at);
    if (c != '\'')
        return (c == 'b' && scan_in_radix(lx, at, 2)) || (c == 'o' && scan_in_radix(lx, at, 8)) ||
               (c == 'x' && scan_in_radix(lx, at, 16));
    at = after(lx, at);
    if (!scan_quoted_char(lx, &at, &c))
        return false;
    accept_token(lx, TOKEN_NUMBER, make_small_int(c), at);
    return true;
}

static bool exponent_at(lexer *lx, size_t at)
{
    if (peek(lx, at) != 'e' && peek(lx, at) != 'E')
        return false;
    at = after(lx, at);
    if (peek(lx, at) == '+' || peek(lx, at) == '-')
        at = after(lx, at);
    return digit_at(lx, at, DECIMAL);
}

static bool scan_special_float(lexer *lx, size_t at, const char *suffix, double value)
{
    for (; *suffix; suffix++, at = after(lx, at))
        if (peek(lx, at) != *suffix)
            return false;
    accept_token(lx, TOKEN_NUMBER, make_float(lx->m, value), at);
    return true;
}

/* The whole part has been spelt, and a fraction or an exponent starts at `at`. */
static void scan_float(lexer *lx, size_t at)
{
    if (peek(lx, at) == '.')
        at = spell_digits(lx, spell(lx, at), DECIMAL, false);
    if (exponent_at(lx, at))
        at = spell_digits(lx, spell(lx, spell(lx, at)), DECIMAL, false);
    else if (!lx->strict && (scan_special_float(lx, at, "Inf", INFINITY) ||
                             scan_special_float(lx, at, "NaN", NAN)))
        return;
    double value = parse_float(lx->m, buffer_string(lx->spelling));
    if (isinf(value))
        reject_token(lx, "this number is too large for a float", lx->at, at);
    else
        accept_token(lx, TOKEN_NUMBER, make_float(lx->m, value), at);
}

static bool float_goes_on(lexer *lx, size_t at)
{
    if (peek(lx, at) == '.')
        return digit_at(lx, after(lx, at), DECIMAL);
    return !lx->strict && exponent_at(lx, at);
}

static bool denominator_follows(lexer *lx, size_t at)
{
    int32_t c = peek(lx, at);
    return !lx->strict && (c == 'r' || (c == '/' && lx->flags.natural_rationals)) &&
           digit_at(lx, after(lx, at), DECIMAL);
}

/* The numerator has just been accepted as the token. In 1/2.0 it stays so. */
static void scan_denominator(lexer *lx)
{
    token numerator = lx->token;
    size_t mark = lx->at, end = spell_integer(lx, after(lx, mark), DECIMAL);
    if (float_goes_on(lx, end))
        return;
    accept_integer(lx, DECIMAL, end);
    if (lx->token.value == make_small_int(0))
        reject_token(lx, "a rational number cannot have the denominator 0", numerator.start, end);
    else
        lx->token.value = divide_rationals(lx->m, numerator.value, lx->token.value);
}

static void scan_decimal(lexer *lx)
{
    size_t end = spell_integer(lx, lx->at, DECIMAL);
    if (float_goes_on(lx, end)) {
        scan_float(lx, end);
        return;
    }
    accept_integer(lx, DECIMAL, end);
    if (denominator_follows(lx, end))
        scan_denominator(lx);
}

void scan_number_in_script(lexer *lx, int32_t zero)
{
    lx->zero = zero;
    scan_decimal(lx);
    lx->zero = 0;
}

void scan_number(lexer *lx)
{
    size_t at = lx->at, digits = 0;
    uint64_t value = 0;
    int32_t c;
    for (; (c = peek(lx, at)) >= '0' && c <= '9'; at = after(lx, at), digits++)
        value = DECIMAL * value + (uint64_t)(c - '0');

    if (digits == 1 && value == 0 && scan_after_zero(lx, at))
        return;
    if (c == '\'' && !lx->strict && digits <= 2 && value >= 2 && value <= MAX_RADIX &&
        scan_in_radix(lx, at, (int)value))
        return;
    if (digits <= SMALL_INT_DIGITS && skip_group_separator(lx, at, DECIMAL, true) == at &&
        !float_goes_on(lx, at) && !denominator_follows(lx, at))
        accept_token(lx, TOKEN_NUMBER, make_small_int((int64_t)value), at);
    else
        scan_decimal(lx);
}
