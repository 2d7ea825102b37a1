/* builtins/inspect/inspector.c: starting and stopping the parts of this folder. */
#include "builtins/inspect/inspector.h"

#include <stdlib.h>

#include "builtins/args.h"
#include "builtins/inspect/backtrace.h"
#include "builtins/inspect/census.h"
#include "builtins/inspect/clocks.h"
#include "builtins/inspect/profile.h"
#include "builtins/parts.h"
#include "gc/collector.h"

void inspect_builtins_init(machine *m)
{
    m->inspector = allocate_zeroed(m, sizeof *m->inspector);
    m->hooks.thrown = note_backtrace;
    collector_set_listener(m, take_census_if_due);
    register_flags(m, backtrace_flags);
    register_builtins(m, clock_builtins);
    register_builtins(m, backtrace_builtins);
    register_builtins(m, profile_builtins);
    register_builtins(m, census_builtins);
}

void inspect_builtins_free(machine *m)
{
    inspector *in = m->inspector;
    if (!in)
        return;
    m->hooks.thrown = NULL;
    collector_set_listener(m, NULL);
    abandon_profiles(m);
    free(in->clocks);
    free(in->backtraces);
    free(in->at_peak);
    free(in->at_overflow);
    free(in);
    m->inspector = NULL;
}
