/* builtins/numbers/tables.h: what the files of this folder register. */
#ifndef LUGE_BUILTINS_NUMBERS_TABLES_H
#define LUGE_BUILTINS_NUMBERS_TABLES_H

#include "builtins/flags.h"
#include "wam/database/builtin.h"

extern const builtin number_part_builtins[];
extern const prolog_flag arithmetic_flags[];

#endif
