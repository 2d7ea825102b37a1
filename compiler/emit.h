/* compiler/emit.h: the code for single goals and for the terms in them. */
#ifndef LUGE_COMPILER_EMIT_H
#define LUGE_COMPILER_EMIT_H

#include "compiler/registers.h"

/* terms.c */

/* Puts a term in a register; a term that has to be made goes in `wanted` if that is free. */
operand put_term(clause_compiler *c, cell t, int wanted);

/* Unifies a term with an operand, which it releases. */
void get_term(clause_compiler *c, cell t, operand source);

void emit_head(clause_compiler *c, const goal *g);
void emit_unification(clause_compiler *c, cell a, cell b);

/* The register in which to compute a value for `t`, and what to do once it is there. */
operand result_operand(clause_compiler *c, cell t);
void deliver_result(clause_compiler *c, cell t, operand result);

/* inline.c */
void emit_is(clause_compiler *c, cell result, cell expression);
void emit_test(clause_compiler *c, const goal *g, label otherwise);
void emit_builtin(clause_compiler *c, const goal *g);

/* calls.c */
void emit_call(clause_compiler *c, const goal *g);

#endif
