/* native/shared_unify.h: the shared subroutines for two terms of which nothing is known. */
#ifndef LUGE_NATIVE_SHARED_UNIFY_H
#define LUGE_NATIVE_SHARED_UNIFY_H

#include "native/processors/assembler.h"

/* Binds the plain variable in R_A to R_B, and goes to `done`. */
void bind_and_go(assembler *a, asm_label done);

void assemble_meet(assembler *a);
void assemble_unify(assembler *a);

#endif
