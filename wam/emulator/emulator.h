/* wam/emulator/emulator.h: the dispatch loop. */
#ifndef LUGE_WAM_EMULATOR_EMULATOR_H
#define LUGE_WAM_EMULATOR_EMULATOR_H

#include "wam/emulator/query.h"

/* Runs from `start` until a stop instruction. An exception leaves by longjmp. */
enum query_result emulate(machine *m, const code *start);

/* The handlers of the instructions, by opcode, and after them those of the merged runs. */
const void *const *handler_table(void);

#endif
