/* wam/arithmetic/eval.h: numbers and their evaluation. The emulator has its own paths for small
 * integers and floats, and comes here for the rest. */
#ifndef LUGE_WAM_ARITHMETIC_EVAL_H
#define LUGE_WAM_ARITHMETIC_EVAL_H

#include "wam/memory/buffer.h"
#include "wam/terms/number_order.h"

typedef struct evaluable {
    const char *name;
    unsigned arity; /* 0, 1 or 2 */
    /* The operands are dereferenced numbers on the heap; the unused ones are NO_TERM. */
    cell (*apply)(machine *m, cell a, cell b);
} evaluable;

void arithmetic_init(machine *m);
void arithmetic_free(machine *m);

/* Null if the functor is not evaluable. */
const evaluable *find_evaluable(machine *m, cell functor);

/* The functor of each evaluable in turn, for i from 0; then NO_TERM. */
cell nth_evaluable(machine *m, size_t i);

/* is/2: returns a number, or raises. */
cell evaluate(machine *m, cell expression);

cell make_integer(machine *m, int64_t value);
cell make_unsigned(machine *m, uint64_t value);

/* False if the integer does not fit. */
bool integer_to_int64(cell integer, int64_t *value);
bool integer_to_uint64(cell integer, uint64_t *value);

/* -1, 0 or 1 */
int number_sign(cell number);
cell negate_number(machine *m, cell number);
cell add_numbers(machine *m, cell a, cell b);
cell subtract_numbers(machine *m, cell a, cell b);

/* div and mod */
cell floor_divide(machine *m, cell a, cell b);
cell floor_modulo(machine *m, cell a, cell b);

/* The nth root, rounded towards zero. `n` is positive, and odd if the integer is negative. */
cell integer_root(machine *m, cell integer, uint64_t n, cell *remainder);

/* Makes the engine's random numbers repeat for the same integer; NO_TERM seeds from the clock. */
void seed_random(machine *m, cell seed);

/* Rounds to nearest; raises float_overflow. */
double number_to_double(machine *m, cell number);

/* Conversion to and from text, in any locale. The digits are valid for the radix, 2 to 36. */
cell parse_integer(machine *m, const char *digits, size_t size, int radix);
double parse_float(machine *m, const char *text); /* infinite on overflow */
void format_integer(machine *m, buffer *out, cell integer, int radix);

/* As write/1 does: a float gets the fewest digits that read back. */
void format_number(machine *m, buffer *out, cell number);

/* As printf does for the conversion 'e', 'f' or 'g'; an integer is exact under 'f'. */
void format_float(machine *m, buffer *out, cell number, char conversion, int precision);

#endif
