/* wam/memory/pin.h: terms that C code keeps across collections: see pin_table in wam/machine.h. */
#ifndef LUGE_WAM_MEMORY_PIN_H
#define LUGE_WAM_MEMORY_PIN_H

#include "wam/machine.h"

size_t pin_new(machine *m, cell term);
void pin_free(machine *m, size_t pin);

INLINE cell *pinned(const machine *m, size_t pin)
{
    return &m->pins.cells[pin];
}

#endif
