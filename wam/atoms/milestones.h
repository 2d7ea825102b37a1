/* wam/atoms/milestones.h: finding a character by its position in a long text that is not ASCII.
 *
 * Milestone i is the offset in bytes of the character at position (i + 1) * MILESTONE_SPACING. */
#ifndef LUGE_WAM_ATOMS_MILESTONES_H
#define LUGE_WAM_ATOMS_MILESTONES_H

#include "wam/atoms/utf8.h"

enum { MILESTONE_SPACING = 32, LEAST_LENGTH_WITH_MILESTONES = 128 };

typedef uint32_t __attribute__((may_alias)) milestone; /* a string keeps them in cells */

INLINE size_t milestone_count(size_t size, size_t length)
{
    return size == length || length < LEAST_LENGTH_WITH_MILESTONES ? 0 : length / MILESTONE_SPACING;
}

/* Fills in the milestones from `known` up to `wanted`. The text is followed by a zero. */
void lay_milestones(const char *bytes, milestone *stones, size_t known, size_t wanted);

#endif
