/* builtins/os/names.c: names on their way to the system and back. */
#include "builtins/os/names.h"

#include <errno.h>
#include <limits.h>
#include <pwd.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "builtins/io/encoding.h"
#include "builtins/os/state.h"
#include "wam/atoms/utf8.h"

enum { STRAY_BYTES = 0x10FF00, FIRST_STRAY = STRAY_BYTES + 0x80 };

cell system_name_atom(machine *m, const char *name)
{
    buffer out;
    buffer_init(&out);
    for (const char *end = name + strlen(name); name < end;) {
        size_t left = (size_t)(end - name);
        const char *next = name;
        bool valid = valid_utf8_prefix(name, left < MAX_ENCODED_SIZE ? left : MAX_ENCODED_SIZE) > 0;
        int32_t c = valid ? utf8_next(&next) : FIRST_STRAY;
        /* A name that really has one of the private characters is taken byte by byte too. */
        buffer_add_char(m, &out, c < FIRST_STRAY ? c : STRAY_BYTES + (unsigned char)*name);
        name = c < FIRST_STRAY ? next : name + 1;
    }
    cell result = intern_bytes(m, out.bytes, out.size);
    buffer_free(m, &out);
    return result;
}

static const char *restore_stray_bytes(buffer *name)
{
    char *to = name->bytes;
    for (const char *next = to, *end = to + name->size; next < end;) {
        const char *start = next;
        int32_t c = utf8_next(&next);
        if (c >= FIRST_STRAY)
            *to++ = (char)(c - STRAY_BYTES);
        while (c < FIRST_STRAY && start < next)
            *to++ = *start++;
    }
    name->size = (size_t)(to - name->bytes);
    return buffer_string(name);
}

const char *need_system_name(machine *m, cell t, buffer *storage)
{
    buffer made;
    buffer_init(&made);
    text content = need_text(m, t, TEXT_ANY, &made);
    if (memchr(content.bytes, '\0', content.size))
        representation_error(m, "nul_character");
    buffer_add(m, storage, content.bytes, content.size);
    return restore_stray_bytes(storage);
}

static bool add_segment(machine *m, cell t, unsigned kinds, buffer *out)
{
    buffer storage;
    buffer_init(&storage);
    text segment;
    if (!get_text(m, need_nonvar(m, t), kinds, &storage, &segment) ||
        memchr(segment.bytes, '\0', segment.size))
        return false;
    buffer_add(m, out, segment.bytes, segment.size);
    return true;
}

bool add_path_text(machine *m, cell t, buffer *out)
{
    cell_stack later;
    stack_init(&later);
    for (t = deref(t); has_functor(t, FUNCTOR(slash, 2)) && later.count < PATH_MAX;
         t = arg_of(t, 0))
        stack_push(m, &later, arg_of(t, 1));
    bool valid = add_segment(m, t, is_pair(t) ? TEXT_LIST : TEXT_ATOM | TEXT_STRING, out);
    while (valid && later.count > 0) {
        buffer_add_byte(m, out, '/');
        valid = add_segment(m, stack_pop(&later), TEXT_ATOMIC, out);
    }
    return valid;
}

const char *need_literal_path(machine *m, cell t, buffer *storage)
{
    need_system_access(m);
    if (!add_path_text(m, t, storage))
        type_error(m, "file_path", t);
    return restore_stray_bytes(storage);
}

/* Whether the first `size` bytes of the path name something. */
static bool is_there(machine *m, const char *directory, const char *path, size_t size)
{
    buffer whole;
    buffer_init(&whole);
    if (*path != '/' && *directory) {
        buffer_add_string(m, &whole, directory);
        buffer_add_byte(m, &whole, '/');
    }
    buffer_add(m, &whole, path, size);
    struct stat status;
    return lstat(buffer_string(&whole), &status) == 0;
}

static char *copy_of(machine *m, const char *bytes, size_t size)
{
    char *copy = memcpy(scratch_alloc(m, size + 1), bytes, size);
    copy[size] = '\0';
    return copy;
}

/* Null if there is none. The empty name is that of this process's user. */
static const char *home_of(machine *m, const char *user)
{
    if (*user == '\0') {
        const char *home = getenv("HOME");
        return home && *home ? home : NULL;
    }
    enum { ENTRY_SIZE = 16384, LONGEST_USER = 256 };
    struct passwd entry, *found = NULL;
    if (strlen(user) <= LONGEST_USER)
        getpwnam_r(user, &entry, scratch_alloc(m, ENTRY_SIZE), ENTRY_SIZE, &found);
    return found ? found->pw_dir : NULL;
}

/* `*next` is at a dollar sign. Adds the value of $Name or ${Name} and steps over it, or returns
 * false if no name follows. */
static bool add_variable(machine *m, const char **next, buffer *out)
{
    bool braced = (*next)[1] == '{';
    const char *start = *next + 1 + braced;
    size_t size = strspn(start, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");
    if (size == 0 || (braced && start[size] != '}'))
        return false;
    const char *name = copy_of(m, start, size), *value = getenv(name);
    if (!value)
        existence_error(m, "variable", intern(m, name));
    buffer_add_string(m, out, value);
    *next = start + size + braced;
    return true;
}

const char *expand_path(machine *m, buffer *path, const char *directory, enum expansion least)
{
    enum expansion wanted = m->os->file_name_variables ? EXPAND_ALL : least;
    const char *next = buffer_string(path);
    size_t first = strcspn(next, "/");
    bool has_home = *next == '~' && (wanted == EXPAND_ALL ||
                                     (first == 1 && (wanted == EXPAND_HOME || next[1] == '/')));
    bool has_variable = wanted == EXPAND_ALL && strchr(next, '$');
    if ((!has_home && !has_variable) || is_there(m, directory, next, path->size))
        return next;
    next = copy_of(m, next, path->size);
    path->size = 0;
    const char *home = has_home && !is_there(m, directory, next, first)
                           ? home_of(m, copy_of(m, next + 1, first - 1))
                           : NULL;
    if (home) {
        buffer_add_string(m, path, home);
        next += first;
    }
    for (const char *start = next; *next;) {
        bool escaped = next > start && next[-1] == '\\';
        if (!has_variable || *next != '$' || escaped || !add_variable(m, &next, path))
            buffer_add_byte(m, path, *next++);
    }
    return buffer_string(path);
}

const char *get_path(machine *m, cell t, buffer *storage)
{
    if (!add_path_text(m, t, storage))
        return NULL;
    restore_stray_bytes(storage);
    return expand_path(m, storage, "", EXPAND_IN_HOME);
}

const char *need_path(machine *m, cell t, buffer *storage)
{
    need_literal_path(m, t, storage);
    return expand_path(m, storage, "", EXPAND_IN_HOME);
}

char *lasting_name(machine *m, const char *name)
{
    size_t size = strlen(name) + 1;
    return memcpy(allocate(m, size), name, size);
}

void file_error(machine *m, const char *action, const char *kind, cell file, int error)
{
    cell formal;
    if (error == ENOENT || error == ENOTDIR || error == ESRCH)
        formal = make_term(m, intern(m, "existence_error"), intern(m, kind), file);
    else if (error == EMFILE || error == ENFILE)
        formal = make_term(m, intern(m, "resource_error"), intern(m, "max_files"));
    else if (error == ENAMETOOLONG)
        representation_error(m, "max_path_length");
    else if (error == ENOMEM)
        memory_error(m);
    else
        formal =
            make_term(m, intern(m, "permission_error"), intern(m, action), intern(m, kind), file);
    raise_error(m, formal, atom_text(m, intern_system_text(m, strerror(error))));
}
