/* tabling/tabling.h: tables and their scheduler. */
#ifndef LUGE_TABLING_TABLING_H
#define LUGE_TABLING_TABLING_H

#include "wam/machine.h"

void tabling_init(machine *m);
void tabling_free(machine *m);

#endif
