/* clpfd/core/ranges.c: operations on lists of intervals. */
#include "clpfd/core/ranges.h"

#include <stdlib.h>

#include "wam/memory/allocate.h"

void ranges_add(machine *m, range_list *list, interval i)
{
    if (quick_less(i.max, i.min))
        return;
    if (list->count > 0) {
        interval *last = &list->items[list->count - 1];
        if (!quick_less(quick_add(m, last->max, SMALL(1)), i.min) &&
            !quick_less(i.min, last->min)) {
            last->max = bound_max(last->max, i.max);
            return;
        }
    }
    MAKE_ROOM(m, list);
    list->items[list->count++] = i;
}

static int compare_keyed(const void *left, const void *right)
{
    const keyed_item *a = left, *b = right;
    int order = bound_order(a->key, b->key);
    return order ? order : (a->item > b->item) - (a->item < b->item);
}

/* Propagators sort a few items very often, and qsort is slow at that. */
void sort_by_key(keyed_item *items, size_t count)
{
    enum { FEW = 64 };
    if (count > FEW) {
        qsort(items, count, sizeof *items, compare_keyed);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        keyed_item next = items[i];
        size_t at = i;
        for (; at > 0 && quick_less(next.key, items[at - 1].key); at--)
            items[at] = items[at - 1];
        items[at] = next;
    }
}

void ranges_put_in_order(machine *m, range_list *list)
{
    _Static_assert(sizeof(interval) == sizeof(keyed_item), "an interval's key is its minimum");
    size_t count = list->count;
    sort_by_key((keyed_item *)list->items, count);
    list->count = 0;
    for (size_t i = 0; i < count; i++)
        ranges_add(m, list, list->items[i]);
}

void ranges_intersect(machine *m, const range_list *a, const range_list *b, range_list *result)
{
    result->count = 0;
    for (size_t i = 0, j = 0; i < a->count && j < b->count;) {
        interval x = a->items[i], y = b->items[j];
        bound max = bound_less(x.max, y.max) ? a->items[i++].max : b->items[j++].max;
        ranges_add(m, result, (interval){bound_max(x.min, y.min), max});
    }
}

void ranges_complement(machine *m, const range_list *list, range_list *result)
{
    result->count = 0;
    bound from = MINUS_INFINITY;
    for (size_t i = 0; i < list->count; i++) {
        interval taken = list->items[i];
        if (is_finite(taken.min))
            ranges_add(m, result, (interval){from, bound_subtract(m, taken.min, SMALL(1))});
        from = bound_add(m, taken.max, SMALL(1));
    }
    if (from != PLUS_INFINITY)
        ranges_add(m, result, (interval){from, PLUS_INFINITY});
}

bool ranges_equal(const range_list *a, const range_list *b)
{
    if (a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++)
        if (!bound_equal(a->items[i].min, b->items[i].min) ||
            !bound_equal(a->items[i].max, b->items[i].max))
            return false;
    return true;
}

bound ranges_size(machine *m, const range_list *list)
{
    bound size = SMALL((int64_t)list->count);
    for (size_t i = 0; i < list->count; i++)
        size = bound_add(m, size, bound_subtract(m, list->items[i].max, list->items[i].min));
    return size;
}
