/* builtins/os/trees.c: deleting a directory with all that is in it.
 *
 * The walk goes from descriptor to descriptor and never through a link, so it stays inside the tree
 * even if that changes meanwhile. It holds one directory open, and comes back up through `..`,
 * which it checks, so neither the length of a name nor the count of descriptors limits the depth.
 */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "builtins/os/names.h"
#include "builtins/os/os.h"
#include "builtins/os/paths.h"
#include "wam/terms/interrupts.h"

typedef struct {
    dev_t device;
    ino_t number;
} identity;

typedef struct {
    DIR *directory;
    buffer *path; /* of that directory, or of the entry in hand; for errors and to go back by */
    struct {
        identity *items;
        size_t count, capacity;
    } above;
} tree_walk;

static _Noreturn void refuse(machine *m, buffer *path, const char *kind, int error)
{
    file_error(m, "delete", kind, system_name_atom(m, buffer_string(path)), error);
}

static void move_to(machine *m, tree_walk *w, const char *name)
{
    int from = w->directory ? dirfd(w->directory) : AT_FDCWD;
    int descriptor = openat(from, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *next = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!next) {
        int error = errno;
        if (descriptor >= 0)
            close(descriptor);
        refuse(m, w->path, "file", error);
    }
    if (w->directory)
        closedir(w->directory);
    w->directory = next;
}

static identity identity_here(machine *m, const tree_walk *w)
{
    struct stat status;
    if (fstat(dirfd(w->directory), &status) != 0)
        refuse(m, w->path, "directory", errno);
    return (identity){status.st_dev, status.st_ino};
}

static void drop_last_segment(buffer *path)
{
    path->size = last_segment_start(path->bytes, path->size) - 1;
}

/* Deletes an entry, or goes down into it if it is a directory with contents. */
static void take_entry(machine *m, tree_walk *w, const char *name)
{
    int here = dirfd(w->directory);
    buffer_add_byte(m, w->path, '/');
    buffer_add_string(m, w->path, name);
    struct stat status;
    bool is_directory =
        fstatat(here, name, &status, AT_SYMLINK_NOFOLLOW) == 0 && S_ISDIR(status.st_mode);
    if (unlinkat(here, name, is_directory ? AT_REMOVEDIR : 0) == 0 || errno == ENOENT) {
        drop_last_segment(w->path);
        return;
    }
    if (!is_directory || (errno != ENOTEMPTY && errno != EEXIST))
        refuse(m, w->path, is_directory ? "directory" : "file", errno);
    MAKE_SCRATCH_ROOM(m, &w->above);
    w->above.items[w->above.count++] = identity_here(m, w);
    move_to(m, w, name);
}

/* Leaves a directory that has been emptied, and deletes it. */
static void go_up(machine *m, tree_walk *w)
{
    move_to(m, w, "..");
    identity expected = w->above.items[--w->above.count], found = identity_here(m, w);
    if (found.device != expected.device || found.number != expected.number)
        refuse(m, w->path, "directory", ENOENT); /* it has been moved out of the tree */
    const char *name = buffer_string(w->path) + last_segment_start(w->path->bytes, w->path->size);
    if (unlinkat(dirfd(w->directory), name, AT_REMOVEDIR) != 0)
        refuse(m, w->path, "directory", errno);
    drop_last_segment(w->path);
}

static bool is_dots(const char *name)
{
    return strcmp(name, ".") == 0 || strcmp(name, "..") == 0;
}

static void walk_tree(machine *m, void *data)
{
    tree_walk *w = data;
    buffer path; /* its own, since memory that is taken here is freed by a raise */
    buffer_init(&path);
    buffer_add(m, &path, w->path->bytes, w->path->size);
    w->path = &path;
    move_to(m, w, buffer_string(&path));
    for (const struct dirent *entry; (entry = readdir(w->directory)) || w->above.count > 0;) {
        poll_interrupts(m);
        if (!entry)
            go_up(m, w);
        else if (!is_dots(entry->d_name))
            take_entry(m, w, entry->d_name);
    }
    w->path = NULL;
}

static void delete_contents(machine *m, buffer *path)
{
    tree_walk w = {.path = path};
    bool finished = protect(m, walk_tree, &w);
    if (w.directory)
        closedir(w.directory);
    if (!finished)
        raise_again(m);
}

/* Takes off the / and /. at the end, through which the system would follow a link. */
static const char *need_root(machine *m, cell t, buffer *path)
{
    buffer_init(path);
    need_path(m, t, path);
    for (;; path->size--) {
        path->size = without_slashes(path->bytes, path->size);
        if (path->size < 2 || memcmp(path->bytes + path->size - 2, "/.", 2) != 0)
            break;
    }
    const char *root = buffer_string(path);
    if (strcmp(root, "/") == 0)
        refuse(m, path, "directory", EPERM);
    return root;
}

static bool is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

/** delete_directory_and_contents(+Directory) is det.
 * Removes Directory and all that is in it. A symbolic link is removed and never followed, even if
 * it is Directory itself. */
static bool bi_delete_tree(machine *m, cell *args)
{
    buffer path;
    const char *root = need_root(m, args[0], &path);
    if (is_dots(root + last_segment_start(root, path.size))) /* could be emptied but not removed */
        refuse(m, &path, "directory", EINVAL);
    bool linked = is_link(root);
    if (!linked)
        delete_contents(m, &path);
    if ((linked ? unlink(root) : rmdir(root)) != 0)
        refuse(m, &path, "directory", errno);
    return true;
}

/** delete_directory_contents(+Directory) is det.
 * Removes all that is in Directory, which may not be a symbolic link. */
static bool bi_delete_contents(machine *m, cell *args)
{
    buffer path;
    if (is_link(need_root(m, args[0], &path)))
        permission_error(m, "follow", "symbolic_link", args[0]);
    delete_contents(m, &path);
    return true;
}

const builtin tree_builtins[] = {
    {"delete_directory_and_contents", 1, bi_delete_tree, 0},
    {"delete_directory_contents", 1, bi_delete_contents, 0},
    {0},
};
