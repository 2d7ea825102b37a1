/* gc/history.c: recording collections for the report. */
#include "gc/history.h"

#include "gc/statistics.h"
#include "wam/memory/allocate.h"

void start_history(machine *m)
{
    if (m->collector->history)
        return;
    history *h = m->collector->history = allocate_zeroed(m, sizeof *h);
    h->period_ns = 1;
}

static size_t interest(size_t live, size_t freed)
{
    return live < freed ? live : freed;
}

void map_live_cells(const collection *c)
{
    if (!c->gc->history)
        return;
    heap_map *map = &c->gc->history->map;
    size_t live = c->tally.live_cells, freed = c->tally.freed_cells;
    if (live + freed == 0 ||
        (map->number && interest(live, freed) <= interest(map->live, map->freed) * 5 / 4))
        return;
    *map = (heap_map){.number = c->gc->totals.collections + 1,
                      .live = live,
                      .freed = freed,
                      .column_cells = (live + freed + MAP_COLUMNS - 1) / MAP_COLUMNS};
    const cell *start = c->low;
    for (size_t i = 0; start < c->high; i++, start += map->column_cells) {
        const cell *end = start + map->column_cells;
        map->live_in_column[i] = count_live(c->tracer.bits, start, end < c->high ? end : c->high);
    }
}

static void extend_sample(sample *s, const sample *later)
{
    s->end_ns = later->end_ns;
    s->heap_after = later->heap_after;
    if (later->heap_before > s->heap_before)
        s->heap_before = later->heap_before;
    add_statistics(&s->sum, &later->sum);
}

static void append_sample(history *h, const sample *s)
{
    size_t count = h->sample_count;
    if (count > 0 && h->samples[count - 1].start_ns / h->period_ns == s->start_ns / h->period_ns)
        extend_sample(&h->samples[count - 1], s);
    else
        h->samples[h->sample_count++] = *s;
}

static void double_period(history *h)
{
    h->period_ns *= 2;
    h->sample_count = 1;
    for (size_t i = 1; i < SAMPLE_CAPACITY; i++)
        append_sample(h, &h->samples[i]);
}

void add_to_history(const collection *c)
{
    history *h = c->gc->history;
    if (!h)
        return;
    uint64_t now = collector_age_ns(c->m);
    sample s = {.start_ns = now - c->tally.total_ns,
                .end_ns = now,
                .heap_before = (size_t)(c->high - heap_base(c->m)),
                .heap_after = (size_t)(c->m->H - heap_base(c->m)),
                .sum = c->tally};
    append_sample(h, &s);
    while (h->sample_count == SAMPLE_CAPACITY)
        double_period(h);
}
