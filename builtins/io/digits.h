/* builtins/io/digits.h: numbers as the directives of format/2 write them. */
#ifndef LUGE_BUILTINS_IO_DIGITS_H
#define LUGE_BUILTINS_IO_DIGITS_H

#include "wam/memory/buffer.h"

/* Writes the last `decimals` digits after a point, and those before it in groups of `group`. Either
 * has no effect unless it is positive. */
void add_decimal(machine *m, buffer *out, cell integer, int64_t decimals, int64_t group,
                 char separator);

/* The directive is r or R, and one of e, E, f, g and G. A capital asks for capitals. */
void add_in_radix(machine *m, buffer *out, cell integer, int32_t directive, int64_t radix);
void add_float(machine *m, buffer *out, cell number, int32_t directive, int64_t digits);

#endif
