/* builtins/io/digits.c: numbers as the directives of format/2 write them. */
#include "builtins/io/digits.h"

#include "builtins/args.h"

void add_decimal(machine *m, buffer *out, cell integer, int64_t decimals, int64_t group,
                 char separator)
{
    if (decimals <= 0 && group <= 0) {
        format_integer(m, out, integer, 10);
        return;
    }
    buffer number;
    buffer_init(&number);
    format_integer(m, &number, integer, 10);
    size_t sign = number.bytes[0] == '-';
    const char *digits = number.bytes + sign;
    int64_t count = (int64_t)(number.size - sign), whole = count - (decimals > 0 ? decimals : 0);
    buffer_add(m, out, "-", sign);
    if (whole <= 0)
        buffer_add_byte(m, out, '0');
    for (int64_t i = 0; i < whole; i++) {
        if (group > 0 && i > 0 && (whole - i) % group == 0)
            buffer_add_byte(m, out, separator);
        buffer_add_byte(m, out, *digits++);
    }
    if (decimals > 0) {
        buffer_add_byte(m, out, '.');
        for (int64_t i = whole; i < 0; i++)
            buffer_add_byte(m, out, '0');
        buffer_add(m, out, digits, (size_t)(whole < 0 ? count : decimals));
    }
    buffer_free(m, &number);
}

static void capitalise_from(buffer *out, size_t start)
{
    for (size_t i = start; i < out->size; i++)
        if (out->bytes[i] >= 'a')
            out->bytes[i] -= 'a' - 'A';
}

void add_float(machine *m, buffer *out, cell number, int32_t directive, int64_t digits)
{
    size_t start = out->size;
    bool capital = directive < 'a';
    char conversion = (char)(capital ? directive + 'a' - 'A' : directive);
    format_float(m, out, number, conversion, (int)digits);
    if (capital)
        capitalise_from(out, start);
}

void add_in_radix(machine *m, buffer *out, cell integer, int32_t directive, int64_t radix)
{
    if (radix < 2 || radix > 36)
        domain_error(m, "radix", make_small_int(radix));
    size_t start = out->size;
    format_integer(m, out, integer, (int)radix);
    if (directive == 'R')
        capitalise_from(out, start);
}
