/* gc/mark/fastmark.h: Kurokawa's markers. */
#ifndef LUGE_GC_MARK_FASTMARK_H
#define LUGE_GC_MARK_FASTMARK_H

#include "gc/mark/trace.h"

marker_function mark_fast, mark_looking_ahead, mark_by_stacking;

#endif
