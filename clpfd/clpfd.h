/* clpfd/clpfd.h: the solver behind library(clpfd). */
#ifndef LUGE_CLPFD_CLPFD_H
#define LUGE_CLPFD_CLPFD_H

#include "wam/machine.h"

void clpfd_init(machine *m);
void clpfd_free(machine *m);

#endif
