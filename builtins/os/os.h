/* builtins/os/os.h: starting and stopping the part that reaches the operating system. It starts
 * before the streams and stops after them, since closing a stream may wait for a process. */
#ifndef LUGE_BUILTINS_OS_OS_H
#define LUGE_BUILTINS_OS_OS_H

#include "wam/database/builtin.h"

void os_builtins_init(machine *m);
void os_builtins_free(machine *m);

/* Each is in the file for its subject. */
extern const builtin path_builtins[], file_builtins[], tree_builtins[], temporary_builtins[];
extern const builtin environment_builtins[], process_builtins[], time_builtins[], event_builtins[];

#endif
