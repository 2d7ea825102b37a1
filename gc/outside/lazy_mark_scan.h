/* gc/outside/lazy_mark_scan.h: collecting objects. None of these raises. */
#ifndef LUGE_GC_OUTSIDE_LAZY_MARK_SCAN_H
#define LUGE_GC_OUTSIDE_LAZY_MARK_SCAN_H

#include "wam/objects/object.h"

/* How many objects may wait in Lins's queue before it is scanned. With 0 every deletion scans; a
 * VARIABLE_QUEUE is scanned only when memory is wanted. */
void set_object_queue_size(machine *m, size_t size);

/* Whether the stacks hold a count on any object. */
bool stacks_hold_objects(const machine *m);

/* Call the first for every handle on the stacks. The second gives up the stacks' other counts. */
void mark_handle(machine *m, cell handle);
void end_handle_marking(machine *m);

/* Scans the queue, because memory is wanted. The next budget is in proportion to `scanned`, the
 * bytes that the search for handles had to read. */
void collect_cycles(machine *m, size_t scanned);

#endif
