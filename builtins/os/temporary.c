/* builtins/os/temporary.c: naming, creating and removing temporary files. */
#include "builtins/os/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "builtins/flags.h"
#include "builtins/io/stream.h"
#include "builtins/os/descriptors.h"
#include "builtins/os/names.h"
#include "builtins/os/os.h"
#include "builtins/os/paths.h"
#include "builtins/os/state.h"
#include "wam/memory/clock.h"

#define NAME_PREFIX "luge_"

/* The flag tmp_dir if it has been changed, and otherwise TMPDIR if that is set. */
static const char *temporary_directory(machine *m, buffer *storage)
{
    cell flag = flag_value(m, intern(m, "tmp_dir"));
    const char *variable = getenv("TMPDIR");
    return is_named(m, flag, "/tmp") && variable && *variable ? variable
                                                              : need_path(m, flag, storage);
}

/* The name is absolute, so that it still holds at the end, whatever the working directory. */
static const char *new_name(machine *m, const char *base, const char *extension, buffer *storage)
{
    uint64_t unguessable;
    if (getentropy(&unguessable, sizeof unguessable) != 0)
        unguessable = monotonic_ns();
    char suffix[48];
    (void)snprintf(suffix, sizeof suffix, "_%ld_%" PRIx64, (long)getpid(), unguessable);
    buffer directory;
    buffer_init(&directory);
    absolute_path(m, temporary_directory(m, &directory), NAME_PREFIX, storage);
    buffer_add_string(m, storage, base);
    buffer_add_string(m, storage, suffix);
    if (*extension && *extension != '.')
        buffer_add_byte(m, storage, '.');
    buffer_add_string(m, storage, extension);
    return buffer_string(storage);
}

static void remember(machine *m, const char *path)
{
    MAKE_ROOM(m, &m->os->temporary_files);
    char *copy = lasting_name(m, path);
    m->os->temporary_files.items[m->os->temporary_files.count++] = copy;
}

void forget_temporary_file(machine *m, const char *path)
{
    char **paths = m->os->temporary_files.items;
    if (!strstr(path, "/" NAME_PREFIX))
        return;
    for (size_t i = m->os->temporary_files.count; i-- > 0;) {
        if (strcmp(paths[i], path) == 0) {
            free(paths[i]);
            paths[i] = paths[--m->os->temporary_files.count];
            return;
        }
    }
}

void remove_temporary_files(machine *m)
{
    for (size_t i = 0; i < m->os->temporary_files.count; i++) {
        (void)remove(m->os->temporary_files.items[i]);
        free(m->os->temporary_files.items[i]);
    }
    free(m->os->temporary_files.items);
}

/** tmp_file(+Base, -File) is det.
 * File is a new name, with Base in it, in the directory for temporary files. It is not created;
 * a file of that name is removed when the program ends. tmp_file_stream/3 is safer. */
static bool bi_tmp_file(machine *m, cell *args)
{
    need_system_access(m);
    buffer base, storage;
    buffer_init(&base);
    buffer_init(&storage);
    const char *path = new_name(m, need_system_name(m, args[0], &base), "", &storage);
    remember(m, path);
    return unify(m, args[1], system_name_atom(m, path));
}

/* '$open_temporary'(+Extension, +OpenOptions, -File, -Stream) */
static bool bi_open_temporary(machine *m, cell *args)
{
    need_system_access(m);
    check_open_options(m, args[1]);
    for (size_t i = 2; i < 4; i++)
        if (!is_var(args[i]))
            uninstantiation_error(m, args[i]);
    buffer extension, storage;
    buffer_init(&extension);
    buffer_init(&storage);
    const char *path = new_name(m, "stream", need_system_name(m, args[0], &extension), &storage);
    descriptor_request request = {.name = system_name_atom(m, path), .options = args[1]};
    remember(m, path);
    request.descriptor = above_standard(open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    if (request.descriptor < 0) {
        int error = errno;
        forget_temporary_file(m, path);
        file_error(m, "create", "file", request.name, error);
    }
    return unify(m, args[3], stream_open_descriptor(m, &request)) &&
           unify(m, args[2], request.name);
}

const builtin temporary_builtins[] = {
    {"tmp_file", 2, bi_tmp_file, 0},
    {"$open_temporary", 4, bi_open_temporary, 0},
    {0},
};
