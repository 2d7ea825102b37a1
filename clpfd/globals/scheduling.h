/* clpfd/globals/scheduling.h: tasks that share a resource, and rectangles that share a plane. */
#ifndef LUGE_CLPFD_GLOBALS_SCHEDULING_H
#define LUGE_CLPFD_GLOBALS_SCHEDULING_H

#include "clpfd/core/general.h"

/* The scope is Start1, Size1, Start2, Size2 for each of one or two dimensions. In one of them, one
 * thing ends before the other starts. */
bool post_apart(solver *s, scope on, cell unused);

/* The scope is the start and the duration of each task. No two overlap. */
bool post_serialized(solver *s, scope on, cell unused);

/* The scope is the start, duration, end and height of each task. The caller ties the first three
 * together. All their bounds and the limit must be below SCHEDULE_HORIZON in size. */
bool post_cumulative(solver *s, scope on, cell limit);

#define SCHEDULE_HORIZON (INT64_C(1) << 56)

#endif
