/* builtins/foreign/memory.h: the built-ins that allocate, read and write C memory. */
#ifndef LUGE_BUILTINS_FOREIGN_MEMORY_H
#define LUGE_BUILTINS_FOREIGN_MEMORY_H

#include "wam/database/builtin.h"

extern const builtin foreign_memory_builtins[];

#endif
