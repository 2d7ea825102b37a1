/* builtins/os/descendants.h: ending a command with all that it has started. */
#ifndef LUGE_BUILTINS_OS_DESCENDANTS_H
#define LUGE_BUILTINS_OS_DESCENDANTS_H

#include <sys/types.h>

/* Kills a child that has not been waited for, and each process that has it as an ancestor. Where
 * there is no /proc, kills the child alone. */
void kill_with_descendants(pid_t child);

#endif
