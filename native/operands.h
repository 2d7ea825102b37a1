/* native/operands.h: the steps that the forms of all instructions are made of: reaching registers,
 * telling terms apart, pushing cells, leaving for the emulator and calling C. */
#ifndef LUGE_NATIVE_OPERANDS_H
#define LUGE_NATIVE_OPERANDS_H

#include "native/paths.h"

/* Where an X register lives. The first inner result shares R_S, which is idle in arithmetic. */
asm_value home_of(uint32_t x);

fact fact_of(const translator *t, uint32_t x);
fact fact_for_constant(cell constant);

/* The register in which to compute a value for X[x], and then the assignment itself. */
reg result_register(uint32_t x, reg spare);
void set_x(translator *t, uint32_t x, asm_value value, fact known);

/* Brings X[x] into a register, `spare` if need be, where it may be dereferenced. */
operand inspect(translator *t, uint32_t x, reg spare);

/* Notes what a test has found. */
void learn(translator *t, operand *o, fact found);

/* After something may have been bound. With `only_fresh`, it was a FRESH variable. */
void forget_unbound(translator *t, bool only_fresh);

/* A label for when a test of `o` has failed. It follows a reference and goes back to `again`, and
 * otherwise to `bound` or, with any kind of variable, to `unbound`. */
asm_label dereference(translator *t, operand o, asm_label again, asm_label bound,
                      asm_label unbound);

/* Goes on if the term has the tag, once dereferenced. The second goes on for any bound term. */
void expect_tag(translator *t, operand o, enum tag tag, asm_label bound, asm_label unbound);
void expect_bound(translator *t, operand *o, asm_label unbound);

/* inspect, and then dereferencing: to whatever the term is, or to a small integer. The second
 * starts another path with the action for any other term. */
operand inspect_fully(translator *t, uint32_t x, reg spare);
operand inspect_integer(translator *t, uint32_t x, reg spare, action *otherwise);

/* The heap. H itself moves only in pay_heap. */
asm_value next_cell(translator *t);
void point_to_heap(translator *t, reg to, int cells_on, enum tag tag);
void push_variable_in(translator *t, reg to);
void pay_heap(translator *t);

/* Gives the inner results that are bare doubles their boxes. */
void box_doubles(translator *t);

/* Labels for having the emulator do this instruction, or the next. */
asm_label exit_here(translator *t);
asm_label exit_after(translator *t);

/* A label for a term whose mode is not the expected one: a path that starts with the action if this
 * block has met such terms, and otherwise an exit. */
asm_label other_mode(translator *t, action *first, operand o);

/* The same as the first, with something to add to the note. */
asm_label exit_noting(translator *t, exit_note note);

void call_shared(translator *t, enum shared_routine routine);

/* R_C = function(m, a, b, c), keeping the registers that are live. `a` may be in R_A and `b` in
 * R_B. Unless the function leaves the heap and the trail alone, nothing lazy may be pending. */
void call_c(translator *t, const void *function, asm_value a, asm_value b, asm_value c);

#endif
