/* native/shared_unify.h: the shared subroutines for two terms of which nothing is known. */
#ifndef LUGE_NATIVE_SHARED_UNIFY_H
#define LUGE_NATIVE_SHARED_UNIFY_H

#include "native/processors/assembler.h"

void assemble_meet(assembler *a);
void assemble_unify(assembler *a);

#endif
