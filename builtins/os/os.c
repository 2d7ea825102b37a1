/* builtins/os/os.c: starting and stopping this part. */
#include "builtins/os/os.h"

void os_builtins_init(machine *m)
{
    const builtin *tables[] = {path_builtins, file_builtins, process_builtins, time_builtins};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        register_builtins(m, tables[i]);
}

void os_builtins_free(machine *m)
{
}
