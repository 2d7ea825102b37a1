/* builtins/text/positions.h: from a position in an atom or a string to its offset in bytes, in
 * constant time. */
#ifndef LUGE_BUILTINS_TEXT_POSITIONS_H
#define LUGE_BUILTINS_TEXT_POSITIONS_H

#include "wam/machine.h"

/* `t` is long enough to have milestones, and the position is not beyond its end. */
size_t offset_in_long_text(machine *m, cell t, size_t position);

void text_positions_free(machine *m);

#endif
