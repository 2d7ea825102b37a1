/* builtins/control/tables.h: the tables of this folder. */
#ifndef LUGE_BUILTINS_CONTROL_TABLES_H
#define LUGE_BUILTINS_CONTROL_TABLES_H

#include "wam/database/builtin.h"

extern const builtin database_builtins[], goal_builtins[];

#endif
