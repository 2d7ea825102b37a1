/* wam/memory/overwrite.h: changes to the heap that last for one walk, and that raising undoes. */
#ifndef LUGE_WAM_MEMORY_OVERWRITE_H
#define LUGE_WAM_MEMORY_OVERWRITE_H

#include "wam/memory/allocate.h"

/* Changes a cell for the length of a walk, to mark it as visited or to forward it. The walk notes
 * m->overwrites.count when it starts and restores to that when it ends. */
INLINE void overwrite(machine *m, cell *address, cell value)
{
    MAKE_ROOM(m, &m->overwrites);
    m->overwrites.items[m->overwrites.count++] = (trail_entry){address, *address};
    *address = value;
}

void restore_overwrites(machine *m, size_t count);

#endif
