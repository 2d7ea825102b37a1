/* api/engine.c: assembling an engine from its parts, and its settings. */
#include "api/engine.h"

#include <errno.h>
#include <stdlib.h>

#include "api/parts.h"
#include "builtins/os/memory_limit.h"
#include "gc/collector.h"
#include "wam/emulator/lifetime.h"
#include "wam/memory/stacks.h"

const char *luge_version(void)
{
    return LUGE_VERSION;
}

static void start_parts(machine *m, void *data)
{
    unsigned flags = *(const unsigned *)data;
    start_all_parts(m);
    m->flags.sandboxed = flags & LUGE_SANDBOXED;
    if (flags & LUGE_ISO) {
        m->flags.iso = true;
        m->flags.char_conversion = true;
        m->flags.double_quotes = ATOM(codes);
    }
}

static void dismantle(luge_engine *e)
{
    stop_all_parts(e->machine);
    machine_destroy(e->machine);
    free_host_predicates(e);
    free(e->loans.items);
    free(e);
}

luge_engine *engine_assemble(machine *m, unsigned flags)
{
    luge_engine *e = try_reallocate(m, NULL, sizeof *e);
    if (!e) {
        machine_destroy(m);
        return NULL;
    }
    *e = (luge_engine){
        .machine = m,
        .next_serial = 1,
        .show_messages = flags & LUGE_MESSAGES,
    };
    m->engine = e;
    if (!attempt(e, start_parts, &flags)) {
        dismantle(e);
        return NULL;
    }
    luge_set_error_output(e, NULL, NULL);
    return e;
}

/* Between two collections a built-in may take as much heap again, and findall/3 as much aside. */
size_t luge_default_stack_limit(void)
{
    const size_t megabyte = (size_t)1 << 20, usual = 1024 * megabyte;
    size_t share = control_group_memory_limit("/proc/self/cgroup", "/sys/fs/cgroup") / 3;
    return share >= usual ? usual : share > megabyte ? share - share % megabyte : megabyte;
}

luge_engine *luge_create(const luge_options *options)
{
    luge_options chosen = options ? *options : (luge_options){0};
    machine *m =
        machine_create(chosen.stack_limit ? chosen.stack_limit : luge_default_stack_limit());
    return m ? engine_assemble(m, chosen.flags) : NULL;
}

bool luge_destroy(luge_engine *e)
{
    if (!e)
        return true;
    close_queries_since(e, 0, false);
    luge_release(e, 0);
    int failure = flush_all_streams(e->machine);
    dismantle(e);
    if (failure)
        errno = failure;
    return !failure;
}

static void limit_stacks(machine *m, void *data)
{
    size_t bytes = *(const size_t *)data;
    if (!set_stack_limit(m, bytes))
        domain_error(m, "stack_limit", make_unsigned(m, bytes));
}

bool luge_set_stack_limit(luge_engine *e, size_t bytes)
{
    return attempt(e, limit_stacks, &bytes);
}

size_t luge_get_stack_limit(luge_engine *e)
{
    return e->machine->stack_limit;
}

typedef struct {
    const char *name, *value;
} setting;

static void set_gc_option(machine *m, void *data)
{
    const setting *s = data;
    cell name = checked_atom(m, s->name), value = checked_atom(m, s->value);
    const char *accepted = collector_option_values(s->name);
    if (!accepted)
        domain_error(m, "prolog_flag", name);
    if (!collector_set_option(m, s->name, s->value)) {
        cell culprit = make_term(m, ATOM(plus), name, value);
        raise_error(m, make_term(m, intern(m, "domain_error"), intern(m, "flag_value"), culprit),
                    accepted);
    }
}

bool luge_set_gc_option(luge_engine *e, const char *name, const char *value)
{
    return attempt(e, set_gc_option, &(setting){name, value});
}

luge_statistics luge_get_statistics(luge_engine *e)
{
    const collector_statistics *totals = collector_totals(e->machine);
    return (luge_statistics){
        .collections = totals->collections,
        .gatherings = totals->gatherings,
        .live_cells = totals->live_cells,
        .freed_cells = totals->freed_cells,
        .gc_ms = (double)totals->total_ns / 1e6,
        .max_pause_ms = (double)totals->max_pause_ns / 1e6,
        .heap_bytes = measure_stacks(e->machine).heap,
    };
}
