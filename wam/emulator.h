/* wam/emulator.h: the dispatch loop. */
#ifndef LUGE_WAM_EMULATOR_H
#define LUGE_WAM_EMULATOR_H

#include "wam/query.h"

/* Runs from `start` until a stop instruction. An exception leaves by longjmp. */
enum query_result emulate(machine *m, const code *start);

#endif
