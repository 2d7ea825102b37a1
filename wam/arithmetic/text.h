/* wam/arithmetic/text.h: numbers to and from text. */
#ifndef LUGE_WAM_ARITHMETIC_TEXT_H
#define LUGE_WAM_ARITHMETIC_TEXT_H

#include "wam/memory/buffer.h"

/* Conversion to and from text, in any locale. The digits are valid for the radix, 2 to 36. */
cell parse_integer(machine *m, const char *digits, size_t size, int radix);
double parse_float(machine *m, const char *text); /* infinite on overflow */
void format_integer(machine *m, buffer *out, cell integer, int radix);

/* As write/1 does: a float gets the fewest digits that read back. */
void format_number(machine *m, buffer *out, cell number);
void format_fraction(machine *m, buffer *out, cell fraction, char separator);

/* As printf does for the conversion 'e', 'f' or 'g'; the digits of a rational are exact. */
void format_float(machine *m, buffer *out, cell number, char conversion, int precision);

#endif
