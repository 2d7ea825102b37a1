/* builtins/native.h: the flag `native`. */
#ifndef LUGE_BUILTINS_NATIVE_H
#define LUGE_BUILTINS_NATIVE_H

#include "wam/machine.h"

void native_builtins_init(machine *m);

#endif
