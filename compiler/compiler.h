/* compiler/compiler.h: from stored clauses to WAM code.
 *
 * A clause goes through flatten.c, variables.c, generate.c and assemble.c. The clauses of a static
 * predicate are then tied together by selection.c. */
#ifndef LUGE_COMPILER_COMPILER_H
#define LUGE_COMPILER_COMPILER_H

#include "wam/memory/allocate.h"
#include "wam/memory/buffer.h"

/* Installs the machine's hooks. */
void compiler_init(machine *m);

/* Gives selection code, which only jumps, to a predicate whose body is the code of its one clause.
 * It uses scratch memory. */
void compile_entry(machine *m, predicate *owner);

/* Appends the code of a predicate that is defined by clauses, for people to read. */
void print_predicate(machine *m, buffer *out, predicate *p);

#endif
