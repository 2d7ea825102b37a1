/* clpfd/core/ranges.h: sets of integers outside the heap, as lists of intervals, for working with.
 */
#ifndef LUGE_CLPFD_CORE_RANGES_H
#define LUGE_CLPFD_CORE_RANGES_H

#include "clpfd/core/bounds.h"

/* The list is in order if its intervals ascend and have gaps between them. None is empty. */
typedef struct {
    interval *items;
    size_t count, capacity;
} range_list;

/* Appends an interval, unless it is empty. The list stays in order if no interval in it starts
 * later than this one. */
void ranges_add(machine *m, range_list *list, interval i);

void ranges_put_in_order(machine *m, range_list *list);

/* These take lists in order, and leave one in `result`. */
void ranges_intersect(machine *m, const range_list *a, const range_list *b, range_list *result);
void ranges_complement(machine *m, const range_list *list, range_list *result);

bool ranges_equal(const range_list *a, const range_list *b);

/* How many integers there are in a list that is in order. */
bound ranges_size(machine *m, const range_list *list);

/* A key with something that belongs to it. Items with equal keys must come in the order of their
 * bits, and sorting leaves them so. */
typedef struct {
    bound key;
    cell item;
} keyed_item;

void sort_by_key(keyed_item *items, size_t count);

#endif
