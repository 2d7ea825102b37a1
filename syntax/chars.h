/* syntax/chars.h: the classes of characters that tokens are made of, and char_conversion/2. */
#ifndef LUGE_SYNTAX_CHARS_H
#define LUGE_SYNTAX_CHARS_H

#include "wam/machine.h"

/* The classes from CHAR_SMALL on are the alphanumeric ones. */
enum char_class {
    CHAR_ILLEGAL,
    CHAR_LAYOUT,
    CHAR_SYMBOL,
    CHAR_SOLO,
    CHAR_PUNCTUATION, /* brackets, the comma and the bar */
    CHAR_QUOTE,
    CHAR_CURLY_QUOTE,
    CHAR_PERCENT,
    CHAR_END,     /* of the input */
    CHAR_SMALL,   /* starts an atom; includes letters that have no case */
    CHAR_CAPITAL, /* starts a variable; includes the underscore */
    CHAR_DIGIT,
    CHAR_MARK, /* continues a name but cannot start one */
};

enum { END_OF_INPUT = -1, ASCII_LIMIT = 128 };

extern const uint8_t ascii_classes[ASCII_LIMIT];
enum char_class unicode_class(int32_t c);

INLINE enum char_class class_of_char(int32_t c)
{
    return LIKELY((uint32_t)c < ASCII_LIMIT) ? (enum char_class)ascii_classes[c] : unicode_class(c);
}

INLINE bool is_alphanumeric(int32_t c)
{
    return class_of_char(c) >= CHAR_SMALL;
}

/* The value of a digit in any radix up to 36; 36 for any other character. */
INLINE int digit_value(int32_t c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    c |= 'a' - 'A';
    return c >= 'a' && c <= 'z' ? c - 'a' + 10 : 36;
}

/* The value of a decimal digit of any script; -1 for any other character. */
int decimal_weight(int32_t c);

/* Whether a reader could tell the character from others, if it were written as itself. */
bool is_visible_char(int32_t c);

/* The escape sequences \a to \r, in the order of their codes, which start at '\a'. */
#define CONTROL_ESCAPES "abtnvfr"

int32_t converted_char(const machine *m, int32_t c);
void set_char_conversion(machine *m, int32_t from, int32_t to);

#endif
