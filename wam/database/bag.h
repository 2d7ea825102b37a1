/* wam/database/bag.h: where findall/3 keeps its answers while it backtracks. Bags nest. */
#ifndef LUGE_WAM_DATABASE_BAG_H
#define LUGE_WAM_DATABASE_BAG_H

#include "wam/machine.h"

void bags_init(machine *m);
void bags_free(machine *m);

void bag_open(machine *m);

/* These two do nothing, and return false and NO_TERM, if no bag is open. */
bool bag_add(machine *m, cell term);
cell bag_close(machine *m, cell tail);

/* The ball in flight waits in a bag of its own while a cleanup handler runs, and so is not copied
 * for each. The second gives null unless the newest bag is such; the third needs it to be. */
void hold_ball(machine *m);
const record *held_ball(const machine *m);
_Noreturn void throw_held_ball(machine *m);

/* The choice point that was the newest when the newest bag was opened; null if none is open. */
const choice *newest_bag_level(const machine *m);

/* Drops the bags that were opened while `level` or a newer choice point was the newest. */
void bags_abandon(machine *m, const choice *level);

/* For collectors outside the heap: visits the images that hold no counts on their handles, which
 * are the answers gathered so far and the balls in flight. */
void visit_transient_images(machine *m, image_visitor *visit, void *data);

#endif
