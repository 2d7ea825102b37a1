/* builtins/os/os.h: the part that reaches the operating system. Its state comes before the streams
 * and goes after them, since closing a stream may wait for a process. */
#ifndef LUGE_BUILTINS_OS_OS_H
#define LUGE_BUILTINS_OS_OS_H

#include "builtins/os/names.h"

void os_builtins_init(machine *m);
void os_builtins_free(machine *m);

extern const builtin path_builtins[], file_builtins[], process_builtins[], time_builtins[];

#endif
