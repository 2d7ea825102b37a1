/* native/pending.h: binding and failing, under guards and choice points that have been put off.
 *
 * Most clauses either fail or commit within a few instructions. Until then native code pushes no
 * choice point and trails nothing. It lists the variables that it binds in m->tentative, and a
 * failure resets those and jumps to code for the next clause. */
#ifndef LUGE_NATIVE_PENDING_H
#define LUGE_NATIVE_PENDING_H

#include "native/operands.h"

void begin_pending(translator *t, enum pending kind, node *alternative);

/* Gets ready for the instruction at hand, by making real what cannot be put off past it. */
void prepare_pending(translator *t);

/* Makes a lazy guard or choice point real. The first uses R_A and R_B. */
void make_real(translator *t);
void make_real_keeping(translator *t);

/* A clause that binds will probably need its choice point, so that is put off no longer.  */
void prepare_to_bind(translator *t, operand *var, bool keeps_B);

/* Drops a lazy guard or choice point, and keeps the bindings. */
void commit_lazy(translator *t);

/* Pushes a choice point that resumes at `alternative`, and leaves it in R_B. */
void push_choice_natively(translator *t, uint32_t arity, node *alternative, asm_value H,
                          asm_value TR, asm_value CP);

void pop_choice_natively(translator *t);

/* Binds a plain variable. `value` is not in R_C, and `known` is true of it. */
void bind_operand(translator *t, operand var, asm_value value, fact known);

/* A label for failing, and the same at once. */
asm_label failure(translator *t);
void fail_now(translator *t);

/* A label for going to WAM code, where null means failure; and the same at once. */
asm_label branch_label(translator *t, const code *target);
void go_to_code(translator *t, const code *target);

#endif
