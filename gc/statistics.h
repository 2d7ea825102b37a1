/* gc/statistics.h: counting what a collection did. */
#ifndef LUGE_GC_STATISTICS_H
#define LUGE_GC_STATISTICS_H

#include "gc/collection.h"

void add_statistics(collector_statistics *sum, const collector_statistics *more);

/* Adds a finished collection to the totals and the period, and logs it if that is wanted. */
void count_collection(const collection *c);

#endif
