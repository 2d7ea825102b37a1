/* builtins/memory/memory.c: forcing a collection, and handing the collector's figures to
 * library/system/statistics.pl and library/system/gc_report.pl. */
#include "builtins/args.h"
#include "builtins/inspect/census.h"
#include "builtins/io/stream.h"
#include "builtins/memory/counts.h"
#include "builtins/memory/objects.h"
#include "builtins/parts.h"
#include "gc/history.h"
#include "wam/emulator/retry.h"
#include "wam/memory/stacks.h"

/* '$time_counts'(-Pairs) */
static bool bi_time_counts(machine *m, cell *args)
{
    return unify(m, args[0], time_counts(m));
}

/* '$memory_counts'(-Pairs), with the collector's totals. */
static bool bi_memory_counts(machine *m, cell *args)
{
    return unify(m, args[0], collector_counts(m, collector_totals(m), space_counts(m)));
}

/** garbage_collect is det.
 * Collects the whole heap now. */
static bool bi_garbage_collect(machine *m, cell *args)
{
    m->hooks.collect(m, 0, COLLECT_FULL);
    return true;
}

/** trim_stacks is det.
 * Gives the system back the pages that the stacks no longer use. */
static bool bi_trim_stacks(machine *m, cell *args)
{
    trim_stacks(m);
    return true;
}

/* '$gc_stats_begin' and '$gc_stats_end' go around each query. They load no library unless the
 * gc_stats flag is set. */
static bool bi_gc_stats_begin(machine *m, cell *args)
{
    enum { WORTH_TRIMMING = 32 << 20 };
    if (total_size(m->peak) > WORTH_TRIMMING)
        trim_stacks(m); /* before the last query's peak is forgotten */
    collector_begin_period(m);
    m->peak = (stack_sizes){0};
    measure_stacks(m);
    return true;
}

static bool bi_gc_stats_end(machine *m, cell *args)
{
    if (collector_settings(m)->stats == STATS_OFF)
        return true;
    const count median = {"median_pause_ns", collector_median_pause_ns(m)};
    cell counts = make_counts(m, &median, 1, space_counts(m));
    return continue_with(m,
                         make_term(m, intern(m, "$print_gc_stats"), collector_option(m, "gc_stats"),
                                   collector_counts(m, collector_period(m), counts)));
}

static cell sample_list(machine *m, const history *h)
{
    cell list = NIL;
    for (const sample *s = h->samples + h->sample_count; s-- > h->samples;) {
        const count counts[] = {{"start_ns", s->start_ns},
                                {"end_ns", s->end_ns},
                                {"heap_before", s->heap_before * sizeof(cell)},
                                {"heap_after", s->heap_after * sizeof(cell)}};
        cell sum = collector_counts(m, &s->sum, NIL);
        list = make_pair(m, make_counts(m, counts, COUNT_OF(counts), sum), list);
    }
    return list;
}

/* map(Collection, Live, Freed, CellsInColumn, LiveInEachColumn) */
static cell map_term(machine *m, const heap_map *map)
{
    cell columns = NIL;
    for (size_t i = MAP_COLUMNS; i-- > 0;)
        columns = make_pair(m, make_unsigned(m, map->live_in_column[i]), columns);
    return make_term(m, intern(m, "map"), make_unsigned(m, map->number),
                     make_unsigned(m, map->live), make_unsigned(m, map->freed),
                     make_unsigned(m, map->column_cells), columns);
}

/* '$gc_write_report' writes the file that the gc_report flag names, if it names one. */
static bool bi_gc_write_report(machine *m, cell *args)
{
    cell file = collector_option(m, "gc_report");
    if (file == ATOM(empty))
        return true;
    const history *h = m->collector->history;
    cell totals = collector_counts(m, collector_totals(m), time_counts(m));
    return continue_with(m, make_term(m, intern(m, "$save_gc_report"), file, totals,
                                      sample_list(m, h), map_term(m, &h->map), peak_census(m)));
}

static void write_line(machine *m, void *data)
{
    const text *line = data;
    stream_write(m, standard_stream(m, STANDARD_ERROR), line->bytes, line->size);
    stream_flush(m, standard_stream(m, STANDARD_ERROR));
}

/* A line that cannot be written is lost, and an exception in flight is left as it was. */
static void write_to_user_error(machine *m, const char *bytes, size_t size)
{
    record *in_flight = m->ball;
    m->ball = NULL;
    if (!protect(m, write_line, &(text){bytes, size}))
        discard_ball(m);
    m->ball = in_flight;
}

static const builtin memory_builtins[] = {
    {"garbage_collect", 0, bi_garbage_collect, 0},  {"trim_stacks", 0, bi_trim_stacks, 0},
    {"$time_counts", 1, bi_time_counts, 0},         {"$memory_counts", 1, bi_memory_counts, 0},
    {"$gc_stats_begin", 0, bi_gc_stats_begin, 0},   {"$gc_stats_end", 0, bi_gc_stats_end, 0},
    {"$gc_write_report", 0, bi_gc_write_report, 0}, {0},
};

void memory_builtins_init(machine *m)
{
    collector_set_sink(m, write_to_user_error);
    register_builtins(m, memory_builtins);
    register_builtins(m, object_builtins);
}
