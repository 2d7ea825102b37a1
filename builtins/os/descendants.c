/* builtins/os/descendants.c: finding a process's descendants in /proc.
 *
 * A command has no process group of its own to kill, because it would then lose the terminal. Each
 * process is stopped as it is found, so that it starts no more and reaps none, and so no number
 * that has been found can pass to a stranger. */
#include "builtins/os/descendants.h"

#include <dirent.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "builtins/os/descriptors.h"

enum { MOST_DESCENDANTS = 4096 };

typedef struct {
    pid_t members[MOST_DESCENDANTS];
    size_t count;
} family;

static bool is_member(const family *f, pid_t id)
{
    for (size_t i = 0; i < f->count; i++)
        if (f->members[i] == id)
            return true;
    return false;
}

static void adopt(family *f, pid_t id)
{
    kill(id, SIGSTOP);
    f->members[f->count++] = id;
}

/* The line reads "pid (name) state parent ...", and the name may hold anything. 0 if unknown. */
static pid_t parent_of(pid_t id)
{
    char path[32], line[128];
    (void)snprintf(path, sizeof path, "/proc/%ld/stat", (long)id);
    const char *name_end = read_small_file(path, line, sizeof line) ? strrchr(line, ')') : NULL;
    return name_end && strlen(name_end) > 4 ? (pid_t)strtol(name_end + 4, NULL, 10) : 0;
}

static void adopt_children(family *f)
{
    DIR *processes = opendir("/proc");
    if (!processes)
        return;
    for (const struct dirent *entry; f->count < MOST_DESCENDANTS && (entry = readdir(processes));) {
        pid_t id = (pid_t)strtol(entry->d_name, NULL, 10);
        if (id > 0 && !is_member(f, id) && is_member(f, parent_of(id)))
            adopt(f, id);
    }
    closedir(processes);
}

void kill_with_descendants(pid_t child)
{
    family f = {.count = 0};
    adopt(&f, child);
    for (size_t known = 0; known < f.count; adopt_children(&f))
        known = f.count;
    while (f.count > 0)
        kill(f.members[--f.count], SIGKILL);
}
