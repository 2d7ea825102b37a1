/* builtins/os/files.c: asking about files and directories, and changing them. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "builtins/io/internal.h"
#include "builtins/os/names.h"
#include "builtins/os/os.h"
#include "builtins/os/paths.h"
#include "builtins/os/temporary.h"
#include "wam/terms/compare.h"

#ifdef __APPLE__
#define st_atim st_atimespec
#define st_ctim st_ctimespec
#define st_mtim st_mtimespec
#endif

/* Returns false with errno set. */
static bool get_status(machine *m, cell file, struct stat *status)
{
    buffer storage;
    buffer_init(&storage);
    return stat(need_path(m, file, &storage), status) == 0;
}

static struct stat need_status(machine *m, cell file)
{
    struct stat status;
    if (!get_status(m, file, &status))
        file_error(m, "access", "file", file, errno);
    return status;
}

/** exists_file(+File) is semidet.
 * File exists and is a regular file. */
static bool bi_exists_file(machine *m, cell *args)
{
    struct stat status;
    return get_status(m, args[0], &status) && S_ISREG(status.st_mode);
}

/** exists_directory(+Directory) is semidet.
 * Directory exists and is a directory. */
static bool bi_exists_directory(machine *m, cell *args)
{
    struct stat status;
    return get_status(m, args[0], &status) && S_ISDIR(status.st_mode);
}

/** size_file(+File, -Bytes) is det.
 * Bytes is the size of File. */
static bool bi_size_file(machine *m, cell *args)
{
    return unify(m, args[1], make_integer(m, need_status(m, args[0]).st_size));
}

static cell make_time(machine *m, struct timespec time)
{
    return make_float(m, (double)time.tv_sec + (double)time.tv_nsec / 1e9);
}

/** time_file(+File, -Time) is det.
 * Time is when File last changed, as get_time/1 counts. */
static bool bi_time_file(machine *m, cell *args)
{
    return unify(m, args[1], make_time(m, need_status(m, args[0]).st_mtim));
}

/* '$file_status'(+File, -status(Permissions, Device-Number, Accessed, Modified, Changed)) */
static bool bi_file_status(machine *m, cell *args)
{
    struct stat s = need_status(m, args[0]);
    cell identity =
        make_term(m, ATOM(minus), make_unsigned(m, s.st_dev), make_unsigned(m, s.st_ino));
    return unify(m, args[1],
                 make_term(m, intern(m, "status"), make_small_int(s.st_mode & 07777), identity,
                           make_time(m, s.st_atim), make_time(m, s.st_mtim),
                           make_time(m, s.st_ctim)));
}

/** same_file(+File1, +File2) is semidet.
 * The two names are the same, or lead to the same file. */
static bool bi_same_file(machine *m, cell *args)
{
    struct stat first, second;
    if (!get_status(m, args[0], &first) || !get_status(m, args[1], &second))
        return terms_identical(m, args[0], args[1]);
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/** read_link(+File, -Link, -Target) is semidet.
 * File is a symbolic link that holds Link. Target is the file that it leads to in the end, or Link
 * if it leads nowhere. */
static bool bi_read_link(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    const char *path = need_path(m, args[0], &storage);
    char *name = scratch_alloc(m, PATH_MAX + 1);
    ssize_t size = readlink(path, name, PATH_MAX);
    if (size < 0)
        return false;
    name[size] = '\0';
    cell link = system_name_atom(m, name);
    return unify(m, args[1], link) &&
           unify(m, args[2], realpath(path, name) ? system_name_atom(m, name) : link);
}

static bool may_change_directory_of(machine *m, const char *path)
{
    buffer directory;
    buffer_init(&directory);
    buffer_add(m, &directory, path, last_segment_start(path, strlen(path)));
    buffer_add_byte(m, &directory, '.');
    return access(buffer_string(&directory), W_OK) == 0;
}

/** access_file(+File, +Mode) is semidet.
 * File may be used in Mode: read, write, append, execute, search, exist or none. A file that does
 * not exist can be written if its directory can. */
static bool bi_access_file(machine *m, cell *args)
{
    static const char *const names[] = {"read",   "write", "append", "execute",
                                        "search", "exist", "none",   NULL};
    static const int modes[] = {R_OK, W_OK, W_OK, X_OK, X_OK, F_OK};
    buffer storage;
    buffer_init(&storage);
    const char *path = need_path(m, args[0], &storage);
    int choice = choice_index(m, args[1], names);
    if (choice < 0)
        domain_error(m, "io_mode", args[1]);
    if (choice >= (int)COUNT_OF(modes) || access(path, modes[choice]) == 0)
        return true;
    return modes[choice] == W_OK && errno == ENOENT && *path && may_change_directory_of(m, path);
}

static bool change(machine *m, cell file, int (*operation)(const char *), const char *action,
                   const char *kind)
{
    buffer storage;
    buffer_init(&storage);
    const char *path = need_path(m, file, &storage);
    if (operation(path) != 0)
        file_error(m, action, kind, file, errno);
    if (operation == unlink)
        forget_temporary_file(m, path);
    return true;
}

/** delete_file(+File) is det.
 * Removes File. */
static bool bi_delete_file(machine *m, cell *args)
{
    return change(m, args[0], unlink, "delete", "file");
}

/** delete_directory(+Directory) is det.
 * Removes Directory, which must be empty. */
static bool bi_delete_directory(machine *m, cell *args)
{
    return change(m, args[0], rmdir, "delete", "directory");
}

static int create_directory(const char *path)
{
    return mkdir(path, 0777);
}

/** make_directory(+Directory) is det.
 * Creates Directory, whose parent must exist. */
static bool bi_make_directory(machine *m, cell *args)
{
    return change(m, args[0], create_directory, "create", "directory");
}

static bool exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

/** rename_file(+Old, +New) is det.
 * Gives a file or a directory a new name, replacing any file that has it. An error names the one
 * of the two that is at fault. */
static bool bi_rename_file(machine *m, cell *args)
{
    buffer old_storage, new_storage;
    buffer_init(&old_storage);
    buffer_init(&new_storage);
    const char *old = need_path(m, args[0], &old_storage);
    const char *new = need_path(m, args[1], &new_storage);
    if (rename(old, new) == 0) {
        forget_temporary_file(m, old);
        return true;
    }
    int error = errno;
    if (!exists(old) || !may_change_directory_of(m, old))
        file_error(m, "rename", "file", args[0], error);
    file_error(m, "create", "file", args[1], error == ENOTDIR && exists(new) ? EEXIST : error);
}

/* '$link'(+Old, +New, +Symbolic) */
static bool bi_link(machine *m, cell *args)
{
    buffer old_storage, new_storage;
    buffer_init(&old_storage);
    buffer_init(&new_storage);
    bool symbolic = need_bool(m, args[2]);
    const char *old = (symbolic ? need_literal_path : need_path)(m, args[0], &old_storage);
    if ((symbolic ? symlink : link)(old, need_path(m, args[1], &new_storage)) == 0)
        return true;
    int error = errno;
    bool old_at_fault = !symbolic && (error == EPERM || !exists(old));
    file_error(m, old_at_fault ? "link" : "create", "file", args[!old_at_fault], error);
}

/* '$set_permissions'(+File, +Bits) */
static bool bi_set_permissions(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    if (chmod(need_path(m, args[0], &storage), need_size(m, args[1]) & 07777) != 0)
        file_error(m, "chmod", "file", args[0], errno);
    return true;
}

/* A stamp, `now`, or a variable for no change. */
static struct timespec need_new_time(machine *m, cell t)
{
    if (is_var(t) || is_named(m, t, "now"))
        return (struct timespec){.tv_nsec = is_var(t) ? UTIME_OMIT : UTIME_NOW};
    double seconds = number_to_double(m, need_number(m, t)), whole = floor(seconds);
    if (!(fabs(seconds) < 1e16))
        representation_error(m, "time");
    return (struct timespec){(time_t)whole, (long)((seconds - whole) * 1e9)};
}

/* '$set_times'(+File, ?Accessed, ?Modified) */
static bool bi_set_times(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    struct timespec times[] = {need_new_time(m, args[1]), need_new_time(m, args[2])};
    if (utimensat(AT_FDCWD, need_path(m, args[0], &storage), times, 0) != 0)
        file_error(m, "set_time", "file", args[0], errno);
    return true;
}

/* The system's list must be released even if making the Prolog one raises. */
typedef struct {
    DIR *directory;
    cell names;
} listing;

static void list_directory(machine *m, void *data)
{
    listing *l = data;
    cell_stack names;
    stack_init(&names);
    for (const struct dirent *entry; (entry = readdir(l->directory));)
        stack_push(m, &names, system_name_atom(m, entry->d_name));
    l->names = make_list(m, names.count, names.items, NIL);
}

/** directory_files(+Directory, -Names) is det.
 * Names are the entries of Directory, with . and .., in no particular order. */
static bool bi_directory_files(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    listing l = {.directory = opendir(need_path(m, args[0], &storage))};
    if (!l.directory)
        file_error(m, "open", "file", args[0], errno);
    bool listed = protect(m, list_directory, &l);
    closedir(l.directory);
    if (!listed)
        raise_again(m);
    return unify(m, args[1], l.names);
}

const builtin file_builtins[] = {
    {"exists_file", 1, bi_exists_file, 0},
    {"exists_directory", 1, bi_exists_directory, 0},
    {"size_file", 2, bi_size_file, 0},
    {"time_file", 2, bi_time_file, 0},
    {"same_file", 2, bi_same_file, 0},
    {"read_link", 3, bi_read_link, 0},
    {"access_file", 2, bi_access_file, 0},
    {"delete_file", 1, bi_delete_file, 0},
    {"delete_directory", 1, bi_delete_directory, 0},
    {"make_directory", 1, bi_make_directory, 0},
    {"rename_file", 2, bi_rename_file, 0},
    {"directory_files", 2, bi_directory_files, 0},
    {"$file_status", 2, bi_file_status, 0},
    {"$link", 3, bi_link, 0},
    {"$set_permissions", 2, bi_set_permissions, 0},
    {"$set_times", 3, bi_set_times, 0},
    {0},
};
