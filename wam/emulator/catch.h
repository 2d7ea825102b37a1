/* wam/emulator/catch.h: catch/3 and throwing. Both expect the registers to be in the machine. */
#ifndef LUGE_WAM_EMULATOR_CATCH_H
#define LUGE_WAM_EMULATOR_CATCH_H

#include "wam/machine.h"

/* The arguments of the choice point of catch/3. */
enum { CATCH_MODULE, CATCH_CATCHER, CATCH_RECOVERY, CATCH_ARITY };

/* Pushes the environment and the choice point of catch/3, and returns the goal's predicate. */
predicate *enter_catch(machine *m, const predicate *p);

/* The catcher of the catch/3 that pushed this choice point, or NO_TERM if it is another kind. */
cell catcher_of(const machine *m, const choice *b);

/* Finds what m->ball is thrown to: a catcher, a cleanup handler or the end of the query. */
const code *unwind(machine *m);

#endif
