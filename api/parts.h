/* api/parts.h: the parts that make a machine an engine. */
#ifndef LUGE_API_PARTS_H
#define LUGE_API_PARTS_H

#include "wam/machine.h"

/* Starting may raise. Stopping copes with a start that ended half way. */
void start_all_parts(machine *m);
void stop_all_parts(machine *m);

#endif
