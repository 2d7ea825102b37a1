/* clpfd/search.h: the built-ins behind labeling/2. */
#ifndef LUGE_CLPFD_SEARCH_H
#define LUGE_CLPFD_SEARCH_H

#include "wam/database/builtin.h"

extern const builtin fd_search_builtins[];

#endif
