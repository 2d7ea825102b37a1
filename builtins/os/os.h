/* builtins/os/os.h: what the built-ins that reach the operating system share. */
#ifndef LUGE_BUILTINS_OS_OS_H
#define LUGE_BUILTINS_OS_OS_H

#include "builtins/args.h"
#include "builtins/text.h"

/* A file name, given as text or as Directory/Name, with a leading ~ expanded. It is built in
 * `storage`, which is initialised and empty. The first returns null for any other term; the second
 * raises, as it does in an engine without files. */
const char *get_path(machine *m, cell t, buffer *storage);
const char *need_path(machine *m, cell t, buffer *storage);

/* Text with no zero byte in it, as the system needs. `storage` is as for need_text. */
const char *need_c_string(machine *m, cell t, buffer *storage);

/* Raises the existence, permission or resource error that stands for an errno. */
_Noreturn void file_error(machine *m, const char *action, const char *kind, cell file, int error);

extern const builtin path_builtins[], file_builtins[], process_builtins[], time_builtins[];

#endif
