/* syntax/chars.c: character classes, from a table for ASCII and by category for the rest. */
#include "syntax/chars.h"

#include <utf8proc.h>

#include "syntax/state.h"
#include "wam/memory/allocate.h"

enum {
    CONTROL_Z = 0x1A, /* ends some files written under DOS */
    NEXT_LINE = 0x85,
    FIRST_CURLY_QUOTE = 0x2018,
    LAST_CURLY_QUOTE = 0x201F,
    BYTE_ORDER_MARK = 0xFEFF,
};

// clang-format off
const uint8_t ascii_classes[ASCII_LIMIT] = {
    ['\t' ... '\r'] = CHAR_LAYOUT, [' '] = CHAR_LAYOUT, [CONTROL_Z] = CHAR_LAYOUT,
    ['#'] = CHAR_SYMBOL, ['$'] = CHAR_SYMBOL, ['&'] = CHAR_SYMBOL,
    ['*'] = CHAR_SYMBOL, ['+'] = CHAR_SYMBOL, ['-'] = CHAR_SYMBOL,
    ['.'] = CHAR_SYMBOL, ['/'] = CHAR_SYMBOL, [':'] = CHAR_SYMBOL,
    ['<'] = CHAR_SYMBOL, ['='] = CHAR_SYMBOL, ['>'] = CHAR_SYMBOL,
    ['?'] = CHAR_SYMBOL, ['@'] = CHAR_SYMBOL, ['\\'] = CHAR_SYMBOL,
    ['^'] = CHAR_SYMBOL, ['~'] = CHAR_SYMBOL,
    ['!'] = CHAR_SOLO, [';'] = CHAR_SOLO,
    ['('] = CHAR_PUNCTUATION, [')'] = CHAR_PUNCTUATION, ['['] = CHAR_PUNCTUATION,
    [']'] = CHAR_PUNCTUATION, ['{'] = CHAR_PUNCTUATION, ['}'] = CHAR_PUNCTUATION,
    [','] = CHAR_PUNCTUATION, ['|'] = CHAR_PUNCTUATION,
    ['\''] = CHAR_QUOTE, ['"'] = CHAR_QUOTE, ['`'] = CHAR_QUOTE,
    ['%'] = CHAR_PERCENT,
    ['a' ... 'z'] = CHAR_SMALL,
    ['A' ... 'Z'] = CHAR_CAPITAL, ['_'] = CHAR_CAPITAL,
    ['0' ... '9'] = CHAR_DIGIT,
};
// clang-format on

enum char_class unicode_class(int32_t c)
{
    if (c == END_OF_INPUT)
        return CHAR_END;
    if (c >= FIRST_CURLY_QUOTE && c <= LAST_CURLY_QUOTE)
        return CHAR_CURLY_QUOTE;
    switch (utf8proc_category(c)) {
    case UTF8PROC_CATEGORY_LU:
    case UTF8PROC_CATEGORY_LT:
        return CHAR_CAPITAL;
    case UTF8PROC_CATEGORY_LL:
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_LO:
    case UTF8PROC_CATEGORY_NL:
        return CHAR_SMALL;
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_MC:
    case UTF8PROC_CATEGORY_ND:
    case UTF8PROC_CATEGORY_PC:
        return CHAR_MARK;
    case UTF8PROC_CATEGORY_PD ... UTF8PROC_CATEGORY_SO: /* other punctuation, and all symbols */
        return CHAR_SYMBOL;
    case UTF8PROC_CATEGORY_ME:
    case UTF8PROC_CATEGORY_NO:
        return CHAR_SOLO;
    case UTF8PROC_CATEGORY_ZS ... UTF8PROC_CATEGORY_ZP:
        return CHAR_LAYOUT;
    default:
        return c == NEXT_LINE || c == BYTE_ORDER_MARK ? CHAR_LAYOUT : CHAR_ILLEGAL;
    }
}

/* Decimal digits come in runs that start at a zero. */
int decimal_weight(int32_t c)
{
    if (utf8proc_category(c) != UTF8PROC_CATEGORY_ND)
        return -1;
    int32_t first = c;
    while (utf8proc_category(first - 1) == UTF8PROC_CATEGORY_ND)
        first--;
    return (c - first) % 10;
}

bool is_visible_char(int32_t c)
{
    return c == ' ' || class_of_char(c) > CHAR_LAYOUT;
}

static char_conversion *find_conversion(const machine *m, int32_t from)
{
    for (size_t i = 0; i < m->syntax->conversions.count; i++)
        if (m->syntax->conversions.items[i].from == from)
            return &m->syntax->conversions.items[i];
    return NULL;
}

int32_t converted_char(const machine *m, int32_t c)
{
    const char_conversion *entry = find_conversion(m, c);
    return entry ? entry->to : c;
}

void set_char_conversion(machine *m, int32_t from, int32_t to)
{
    __auto_type table = &m->syntax->conversions;
    char_conversion *entry = find_conversion(m, from);
    if (entry)
        *entry = table->items[--table->count];
    if (from != to) {
        MAKE_ROOM(m, table);
        table->items[table->count++] = (char_conversion){from, to};
    }
}
