/* gc/mark/shunt.h: variable shunting, which follows marking. */
#ifndef LUGE_GC_MARK_SHUNT_H
#define LUGE_GC_MARK_SHUNT_H

#include "gc/collection.h"

/* Shortens chains of bound variables, if there are enough to pay for it. */
void shunt_variables(collection *c);

#endif
