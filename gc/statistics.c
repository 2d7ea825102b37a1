/* gc/statistics.c: the collector's counts and times, and its log. */
#include "gc/statistics.h"

#include <inttypes.h>
#include <stdio.h>

#include "gc/collection.h"
#include "wam/memory/clock.h"

void add_statistics(collector_statistics *sum, const collector_statistics *more)
{
    sum->collections += more->collections;
    sum->full_collections += more->full_collections;
    sum->gatherings += more->gatherings;
    sum->live_cells += more->live_cells;
    sum->freed_cells += more->freed_cells;
    sum->blocks += more->blocks;
    sum->early_resets += more->early_resets;
    sum->freed_trail_entries += more->freed_trail_entries;
    sum->shunted_variables += more->shunted_variables;
    sum->mark_stack_overflows += more->mark_stack_overflows;
    sum->groups_scanned += more->groups_scanned;
    sum->clause_collections += more->clause_collections;
    sum->total_ns += more->total_ns;
    for (size_t i = 0; i < PHASE_COUNT; i++)
        sum->phase_ns[i] += more->phase_ns[i];
    if (more->deepest_mark_stack > sum->deepest_mark_stack)
        sum->deepest_mark_stack = more->deepest_mark_stack;
    if (more->max_pause_ns > sum->max_pause_ns)
        sum->max_pause_ns = more->max_pause_ns;
}

double load_factor(const collector_statistics *s)
{
    return s->live_cells ? (double)s->live_cells / (double)(s->live_cells + s->freed_cells) : 0;
}

/* A class is an exponent and the three bits after the leading one. */
static size_t pause_class(uint64_t ns)
{
    size_t exponent = highest_bit(ns | 8) - 3;
    return exponent * 8 + (ns >> exponent);
}

static uint64_t middle_of_class(size_t class)
{
    if (class < 16)
        return class;
    return (2 * (8 + class % 8) + 1) << (class / 8 - 2);
}

uint64_t collector_median_pause_ns(const machine *m)
{
    const collector *gc = m->collector;
    size_t class = 0;
    for (uint64_t seen = gc->pauses[0]; 2 * seen < gc->period.collections;)
        seen += gc->pauses[++class];
    uint64_t median = middle_of_class(class);
    return median < gc->period.max_pause_ns ? median : gc->period.max_pause_ns;
}

static const char *path_taken(const collection *c)
{
    if (c->gc->options.compactor == COMPACT_LLGC)
        return c->listed ? "llgc+sort" : "llgc";
    return c->gathered ? "sahlin" : "morris";
}

/* The numbers are integers, since a host's locale may change how printf writes a fraction. */
static void log_collection(const collection *c)
{
    const collector_statistics *t = &c->tally;
    unsigned load = (unsigned)(load_factor(t) * 10000);
    char line[320];
    int size = snprintf(line, sizeof line,
                        "%% gc %" PRIu64 ": %s, %s, %" PRIu64 " live, %" PRIu64 " freed, load "
                        "%u.%02u%%, %" PRIu64 " blocks, heap %zu -> %zu kB, %" PRIu64 ".%03u ms\n",
                        c->gc->totals.collections, c->full ? "full" : "minor", path_taken(c),
                        t->live_cells, t->freed_cells, load / 100, load % 100, t->blocks,
                        (size_t)(c->high - heap_base(c->m)) * sizeof(cell) / 1024,
                        (size_t)(c->m->H - heap_base(c->m)) * sizeof(cell) / 1024,
                        t->total_ns / 1000000, (unsigned)(t->total_ns / 1000 % 1000));
    c->gc->sink(c->m, line, (size_t)size);
}

void start_clock(collection *c)
{
    c->phase_start_ns = monotonic_ns();
}

void end_phase(collection *c, enum phase phase)
{
    uint64_t start = c->phase_start_ns;
    start_clock(c);
    c->tally.phase_ns[phase] += c->phase_start_ns - start;
    c->tally.total_ns += c->phase_start_ns - start;
}

/* Collections with no call between them are one pause to the program. */
static uint64_t extend_pause(const collection *c)
{
    collector *gc = c->gc;
    if (gc->pause_at != inference_count(c->m))
        gc->pause_ns = 0;
    gc->pause_at = inference_count(c->m);
    return gc->pause_ns += c->tally.total_ns;
}

void count_collection(collection *c)
{
    collector *gc = c->gc;
    c->tally.max_pause_ns = extend_pause(c);
    add_statistics(&gc->totals, &c->tally);
    add_statistics(&gc->period, &c->tally);
    if (c->tally.collections == 0)
        return;
    gc->pauses[pause_class(c->tally.total_ns)]++;
    if (gc->options.log && gc->sink)
        log_collection(c);
}

const collector_statistics *collector_totals(const machine *m)
{
    return &m->collector->totals;
}

const collector_statistics *collector_period(const machine *m)
{
    return &m->collector->period;
}

uint64_t collector_age_ns(const machine *m)
{
    return monotonic_ns() - m->collector->birth_ns;
}

void collector_begin_period(machine *m)
{
    collector *gc = m->collector;
    if (gc->period.collections)
        memset(gc->pauses, 0, sizeof gc->pauses);
    gc->period = (collector_statistics){0};
}
