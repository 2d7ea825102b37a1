/* builtins/os/paths.c: taking file names apart and putting them together. */
#include "builtins/os/paths.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "builtins/os/names.h"
#include "builtins/os/os.h"
#include "builtins/os/state.h"
#include "wam/emulator/retry.h"

/* A name that is only looked at as text, so any engine may have it. */
static text need_name(machine *m, cell t, buffer *storage)
{
    buffer_init(storage);
    if (is_number(t))
        return need_text(m, t, TEXT_NUMBER, storage);
    if (!add_path_text(m, t, storage))
        type_error(m, "file_path", t);
    return buffer_text(storage);
}

static bool unify_name(machine *m, cell t, const char *bytes, size_t size)
{
    if (is_string(t))
        return string_size(t) == size && memcmp(string_bytes(t), bytes, size) == 0;
    return unify(m, t, intern_bytes(m, bytes, size));
}

size_t without_slashes(const char *bytes, size_t size)
{
    while (size > 1 && bytes[size - 1] == '/')
        size--;
    return size;
}

size_t last_segment_start(const char *bytes, size_t size)
{
    while (size > 0 && bytes[size - 1] != '/')
        size--;
    return size;
}

/** file_base_name(+Path, -Name) is det.
 * Name is the last part of Path. */
static bool bi_file_base_name(machine *m, cell *args)
{
    buffer storage;
    text path = need_name(m, args[0], &storage);
    size_t end = without_slashes(path.bytes, path.size);
    size_t start = end == 1 ? 0 : last_segment_start(path.bytes, end);
    return unify_name(m, args[1], path.bytes + start, end - start);
}

/** file_directory_name(+Path, -Directory) is det.
 * Directory is Path without its last part, or '.' if it has only one. */
static bool bi_file_directory_name(machine *m, cell *args)
{
    buffer storage;
    text path = need_name(m, args[0], &storage);
    size_t size = last_segment_start(path.bytes, without_slashes(path.bytes, path.size));
    if (size == 0)
        return unify_name(m, args[1], ".", 1);
    return unify_name(m, args[1], path.bytes, without_slashes(path.bytes, size));
}

/* Where the dot of the extension is, or the size if there is none. */
static size_t extension_start(text path)
{
    const char *dot = strrchr(path.bytes + last_segment_start(path.bytes, path.size), '.');
    return dot ? (size_t)(dot - path.bytes) : path.size;
}

static const char *need_extension(machine *m, cell t, buffer *storage)
{
    const char *extension = need_name(m, t, storage).bytes;
    return extension + (*extension == '.');
}

static bool has_extension(text path, const char *extension)
{
    size_t size = strlen(extension);
    return path.size > size && path.bytes[path.size - size - 1] == '.' &&
           strcmp(path.bytes + path.size - size, extension) == 0;
}

/** file_name_extension(?Base, ?Extension, ?Name) is semidet.
 * Name is Base with Extension, which is not added a second time. Either Name or both of the others
 * must be given. */
static bool bi_file_name_extension(machine *m, cell *args)
{
    buffer storage, extension_storage;
    if (is_var(args[2])) {
        text base = need_name(m, args[0], &storage);
        const char *extension = need_extension(m, args[1], &extension_storage);
        if (*extension == '\0' || has_extension(base, extension))
            return unify_name(m, args[2], base.bytes, base.size);
        buffer name;
        buffer_init(&name);
        buffer_add(m, &name, base.bytes, base.size);
        buffer_add_byte(m, &name, '.');
        buffer_add_string(m, &name, extension);
        return unify_name(m, args[2], name.bytes, name.size);
    }
    text name = need_name(m, args[2], &storage);
    size_t dot = extension_start(name), after = dot + (dot < name.size);
    if (is_var(args[1]))
        return unify_name(m, args[1], name.bytes + after, name.size - after) &&
               unify_name(m, deref(args[0]), name.bytes, dot);
    const char *extension = need_extension(m, args[1], &extension_storage);
    if (*extension == '\0')
        return dot == name.size && unify_name(m, args[0], name.bytes, name.size);
    return has_extension(name, extension) &&
           unify_name(m, args[0], name.bytes, name.size - strlen(extension) - 1);
}

/** is_absolute_file_name(@Name) is semidet.
 * Name is text that starts at the root, once the flag file_name_variables has had its effect. */
static bool bi_is_absolute_file_name(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    text name;
    if (!get_text(m, args[0], TEXT_ATOM | TEXT_STRING, &storage, &name))
        return false;
    bool expands = m->os->file_name_variables && !m->flags.sandboxed;
    return *(expands ? need_path(m, args[0], &storage) : name.bytes) == '/';
}

/* Follows `path` from the directory in `out`, in which the root is the empty text. */
static void follow_path(machine *m, buffer *out, const char *path)
{
    if (*path == '/')
        out->size = 0;
    for (size_t size; *path; path += size + (path[size] == '/')) {
        size = strcspn(path, "/");
        if (size == 2 && path[0] == '.' && path[1] == '.') {
            size_t start = last_segment_start(out->bytes, out->size);
            out->size = start - (start > 0);
        } else if (size > 1 || (size == 1 && path[0] != '.')) {
            buffer_add_byte(m, out, '/');
            buffer_add(m, out, path, size);
        }
    }
}

const char *absolute_path(machine *m, const char *directory, const char *path, buffer *storage)
{
    if (*path != '/' && *directory != '/') {
        char *current = scratch_alloc(m, PATH_MAX);
        if (!getcwd(current, PATH_MAX))
            file_error(m, "access", "directory", ATOM(dot), errno);
        follow_path(m, storage, current);
    }
    follow_path(m, storage, directory);
    follow_path(m, storage, path);
    if (storage->size == 0 || (*path && path[strlen(path) - 1] == '/'))
        buffer_add_byte(m, storage, '/');
    return buffer_string(storage);
}

static cell absolute_atom(machine *m, const char *directory, const char *path)
{
    buffer storage;
    buffer_init(&storage);
    return system_name_atom(m, absolute_path(m, directory, path, &storage));
}

static const char *need_expanded(machine *m, cell t, const char *directory, enum expansion least,
                                 buffer *storage)
{
    buffer_init(storage);
    need_literal_path(m, t, storage);
    return expand_path(m, storage, directory, least);
}

/* '$absolute_path'(+Path, +Directory, -Absolute) */
static bool bi_absolute_path(machine *m, cell *args)
{
    buffer path_storage, directory_storage;
    const char *directory = need_expanded(m, args[1], "", EXPAND_IN_HOME, &directory_storage);
    const char *path = need_expanded(m, args[0], directory, EXPAND_IN_HOME, &path_storage);
    return unify(m, args[2], absolute_atom(m, directory, path));
}

/** absolute_file_name(+File, -Absolute) is det.
 * Absolute is File as seen from the root, with ~, . and .. resolved. The file need not exist. For
 * Alias(Name), a readable file is preferred: see absolute_file_name/3. */
static bool bi_absolute_file_name(machine *m, cell *args)
{
    if (is_struct(args[0]) && functor_arity(*struct_of(args[0])) == 1)
        return continue_with(m, make_term(m, intern(m, "$aliased_file_name"), args[0], args[1]));
    buffer storage;
    const char *path = need_expanded(m, args[0], "", EXPAND_HOME, &storage);
    return unify(m, args[1], absolute_atom(m, "", path));
}

/** working_directory(-Old, +New) is det.
 * Old is the process's directory, with a slash at the end, and New becomes it. Use
 * working_directory(D, D) only to ask. */
static bool bi_working_directory(machine *m, cell *args)
{
    need_system_access(m);
    /* It must be possible to leave a directory that has been deleted. */
    bool has_name = is_var(args[1]) || getcwd(scratch_alloc(m, PATH_MAX), PATH_MAX);
    cell old = has_name ? absolute_atom(m, "", "./") : intern(m, "./");
    if (!unify(m, args[0], old))
        return false;
    buffer storage;
    const char *path = need_expanded(m, args[1], "", EXPAND_HOME, &storage);
    if (*path && deref(args[1]) != old && chdir(path) != 0)
        file_error(m, "access", "directory", args[1], errno);
    return true;
}

/* '$expand_variables'(+File, -Path) expands ~, ~User and $Name. */
static bool bi_expand_variables(machine *m, cell *args)
{
    buffer storage;
    const char *path = need_expanded(m, args[0], "", EXPAND_ALL, &storage);
    return unify(m, args[1], system_name_atom(m, path));
}

/** prolog_to_os_filename(?Name, ?SystemName) is det.
 * The two are the same, as they are on every POSIX system. */
static bool bi_prolog_to_os_filename(machine *m, cell *args)
{
    return unify(m, args[0], args[1]);
}

const builtin path_builtins[] = {
    {"$expand_variables", 2, bi_expand_variables, 0},
    {"prolog_to_os_filename", 2, bi_prolog_to_os_filename, 0},
    {"file_base_name", 2, bi_file_base_name, 0},
    {"file_directory_name", 2, bi_file_directory_name, 0},
    {"file_name_extension", 3, bi_file_name_extension, 0},
    {"is_absolute_file_name", 1, bi_is_absolute_file_name, 0},
    {"$absolute_path", 3, bi_absolute_path, 0},
    {"absolute_file_name", 2, bi_absolute_file_name, 0},
    {"working_directory", 2, bi_working_directory, 0},
    {0},
};
