/* builtins/os/os.c: this part's state, built-ins and flags. */
#include "builtins/os/os.h"

#include <limits.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "builtins/args.h"
#include "builtins/flags.h"
#include "builtins/os/children.h"
#include "builtins/os/events.h"
#include "builtins/os/names.h"
#include "builtins/os/state.h"
#include "builtins/os/temporary.h"

static cell get_file_name_variables(machine *m)
{
    return flag_boolean(m->os->file_name_variables);
}

static bool set_file_name_variables(machine *m, cell value)
{
    m->os->file_name_variables = value == ATOM(true);
    return true;
}

static cell get_cpu_count(machine *m)
{
    return make_small_int(sysconf(_SC_NPROCESSORS_ONLN));
}

static cell get_executable(machine *m)
{
    char path[PATH_MAX];
    bool known = !m->flags.sandboxed && realpath("/proc/self/exe", path);
    return system_name_atom(m, known ? path : "luge");
}

/* Seconds west of Greenwich, without summer time. */
static cell get_timezone(machine *m)
{
    tzset();
    return make_small_int(timezone);
}

static const prolog_flag os_flags[] = {
    {"cpu_count", .get = get_cpu_count},
    {"executable", .get = get_executable},
    {"file_name_variables", "boolean", .get = get_file_name_variables,
     .set = set_file_name_variables},
    {"os_argv", "term", .initial = "[]"},
    {"pipe", .initial = "true"},
    {"posix_shell", "atom", .initial = "'/bin/sh'"},
    {"timezone", .get = get_timezone},
    {"tmp_dir", "atom", .initial = "'/tmp'"},
    {"toplevel_goal", "term", .initial = "default"},
    {"toplevel_print_anon", "boolean", .initial = "true"},
    {"toplevel_prompt", "atom", .initial = "'~l~d~m?- '"},
    {0},
};

void os_builtins_init(machine *m)
{
    m->os = allocate_zeroed(m, sizeof *m->os);
    m->hooks.interrupt = raise_for_events;
    const builtin *tables[] = {path_builtins,      file_builtins,        tree_builtins,
                               temporary_builtins, environment_builtins, process_builtins,
                               time_builtins,      event_builtins};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        register_builtins(m, tables[i]);
    register_flags(m, os_flags);
}

void os_builtins_free(machine *m)
{
    if (!m->os)
        return;
    m->hooks.interrupt = m->hooks.queue_events = NULL;
    forget_piped_children(m);
    remove_temporary_files(m);
    free(m->os->events.items);
    free(m->os);
    m->os = NULL;
}
