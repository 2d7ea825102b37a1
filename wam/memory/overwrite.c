/* wam/memory/overwrite.c: undoing the log of overwrites. */
#include "wam/memory/overwrite.h"

#include <stdlib.h>

void restore_overwrites(machine *m, size_t count)
{
    enum { WORTH_KEEPING = 1 << 14 };
    overwrite_log *log = &m->overwrites;
    while (log->count > count) {
        trail_entry entry = log->items[--log->count];
        *entry.address = entry.old;
    }
    if (log->count == 0 && log->capacity > WORTH_KEEPING) {
        free(log->items);
        *log = (overwrite_log){0};
    }
}
