/* clpfd/reflection.h: the built-ins that tell of a variable's domain and constraints. */
#ifndef LUGE_CLPFD_REFLECTION_H
#define LUGE_CLPFD_REFLECTION_H

#include "wam/database/builtin.h"

extern const builtin fd_reflection_builtins[];

#endif
