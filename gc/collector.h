/* gc/collector.h: starting the collector. The machine calls it through hooks.collect. */
#ifndef LUGE_GC_COLLECTOR_H
#define LUGE_GC_COLLECTOR_H

#include "gc/options.h"
#include "gc/statistics.h"

/* Makes m->collector with the default options, and installs hooks.collect. May raise; the second
 * copes with a start that stopped half way or never began. */
void collector_init(machine *m);
void collector_free(machine *m);

/* Where the lines of the gc_log option go; by default, nowhere. The sink is called at a safe point
 * after the collection, and may not raise or run Prolog. */
typedef void text_sink(machine *m, const char *bytes, size_t size);
void collector_set_sink(machine *m, text_sink *sink);

/* Called after each collection of the heap, with `arity` live X registers. It may not raise or run
 * Prolog. */
typedef void collection_listener(machine *m, size_t arity, bool full);
void collector_set_listener(machine *m, collection_listener *listener);

#endif
