/* clpfd/globals/element.h: element/3. */
#ifndef LUGE_CLPFD_GLOBALS_ELEMENT_H
#define LUGE_CLPFD_GLOBALS_ELEMENT_H

#include "clpfd/core/general.h"

/* The scope is the index and the value. `list` holds integers and variables. */
bool post_element(solver *s, scope on, cell list);

#endif
