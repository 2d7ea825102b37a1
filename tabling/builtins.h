/* tabling/builtins.h: the tables of built-ins that tabling/tabling.c registers. */
#ifndef LUGE_TABLING_BUILTINS_H
#define LUGE_TABLING_BUILTINS_H

#include "wam/database/builtin.h"

extern const builtin continuation_builtins[], table_declaration_builtins[],
    table_inspection_builtins[], negation_builtins[];

#endif
