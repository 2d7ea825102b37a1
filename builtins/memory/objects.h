/* builtins/memory/objects.h: the built-ins on objects. */
#ifndef LUGE_BUILTINS_MEMORY_OBJECTS_H
#define LUGE_BUILTINS_MEMORY_OBJECTS_H

#include "wam/database/builtin.h"

extern const builtin object_builtins[];

#endif
