/* builtins/os/temporary.h: temporary files, which are removed when the engine ends. */
#ifndef LUGE_BUILTINS_OS_TEMPORARY_H
#define LUGE_BUILTINS_OS_TEMPORARY_H

#include "wam/machine.h"

/* Call when a file has been deleted or renamed, in case it was one of them. */
void forget_temporary_file(machine *m, const char *path);

void remove_temporary_files(machine *m);

#endif
