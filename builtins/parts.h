/* builtins/parts.h: the groups of built-ins, in the order in which an engine starts them.
 * Starting one may raise. Its `free` copes with a start that stopped half way or never began. */
#ifndef LUGE_BUILTINS_PARTS_H
#define LUGE_BUILTINS_PARTS_H

#include "wam/machine.h"

void control_builtins_init(machine *m); /* builtins/control/: control, findall and the database */
void term_builtins_init(machine *m);    /* builtins/terms/ and builtins/text/ */
void term_builtins_free(machine *m);
void number_builtins_init(machine *m); /* builtins/numbers/ */
void io_builtins_init(machine *m);     /* builtins/io/ and builtins/os/ */
void io_builtins_free(machine *m);
void syntax_builtins_init(machine *m);  /* builtins/syntax/ */
void memory_builtins_init(machine *m);  /* builtins/memory/: the collector and objects */
void inspect_builtins_init(machine *m); /* builtins/inspect/: clocks, backtraces, profile, census */
void inspect_builtins_free(machine *m);
void loader_builtins_init(machine *m); /* builtins/loader/: flags, modules and libraries */
void loader_builtins_free(machine *m);
void foreign_builtins_init(machine *m); /* builtins/foreign/ */
void foreign_builtins_free(machine *m);

#endif
