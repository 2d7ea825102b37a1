/* builtins/os/paths.h: file names as text, without a look at the files. */
#ifndef LUGE_BUILTINS_OS_PATHS_H
#define LUGE_BUILTINS_OS_PATHS_H

#include "wam/memory/buffer.h"

/* `path` as seen from the root, with . and .. resolved, when it starts in `directory`, which starts
 * in the working directory. It is built in `storage`, which is initialised and empty. */
const char *absolute_path(machine *m, const char *directory, const char *path, buffer *storage);

/* Where the last part of a name starts. */
size_t last_segment_start(const char *bytes, size_t size);

/* The size without the slashes at the end; a name that is all slashes keeps one. */
size_t without_slashes(const char *bytes, size_t size);

#endif
