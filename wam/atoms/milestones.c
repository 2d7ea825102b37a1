/* wam/atoms/milestones.c: measuring out a text. */
#include "wam/atoms/milestones.h"

void lay_milestones(const char *bytes, milestone *stones, size_t known, size_t wanted)
{
    size_t offset = known ? stones[known - 1] : 0;
    for (size_t i = known; i < wanted; i++) {
        offset = utf8_skip(bytes, offset, MILESTONE_SPACING);
        stones[i] = (milestone)offset;
    }
}
