/* gc/root_walk.c: the rare case of the walks, kept out of line. */
#include "gc/root_walk.h"

void walk_listed_slots(frame *e, live_map slots, root_action *act, void *data)
{
    live_iterator rest = live_begin(slots);
    for (size_t i; live_next(&rest, &i);)
        act(data, &e->y[i]);
}
