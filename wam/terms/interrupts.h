/* wam/terms/interrupts.h: Ctrl-C and time limits, which arrive as exceptions. */
#ifndef LUGE_WAM_TERMS_INTERRUPTS_H
#define LUGE_WAM_TERMS_INTERRUPTS_H

#include "wam/machine.h"

/* Raises if an interrupt or a deadline is due. A built-in that can wait or work for long calls it
 * now and then. */
void poll_interrupts(machine *m);

/* A limit raises once; whoever set it sets the next. */
INLINE bool has_passed(uint64_t *limit, uint64_t now)
{
    if (*limit == 0 || now < *limit)
        return false;
    *limit = 0;
    return true;
}

#endif
