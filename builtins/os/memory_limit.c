/* builtins/os/memory_limit.c: reading Linux's control groups, in either of their two versions. */
#include "builtins/os/memory_limit.h"

#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "builtins/os/descriptors.h"

/* A container may see its own group as the root, under the name that the host has for it. So the
 * walk goes up past groups that seem not to exist. */
static size_t least_limit(const char *mount, const char *hierarchy, char *group, const char *file)
{
    size_t least = SIZE_MAX;
    group[strcspn(group, "\n")] = '\0';
    if (strcmp(group, "/") == 0)
        *group = '\0';
    for (;;) {
        char path[PATH_MAX], value[32];
        (void)snprintf(path, sizeof path, "%s%s%s/%s", mount, hierarchy, group, file);
        size_t limit = read_small_file(path, value, sizeof value) ? strtoull(value, NULL, 10) : 0;
        if (limit > 0 && limit < least) /* "max" reads as 0 */
            least = limit;
        char *slash = strrchr(group, '/');
        if (!slash)
            return least;
        *slash = '\0';
    }
}

size_t control_group_memory_limit(const char *groups, const char *mount)
{
    char lines[2048] = "\n";
    if (!read_small_file(groups, lines + 1, sizeof lines - 1))
        return SIZE_MAX;
    char *line = strstr(lines, ":memory:");
    if (line)
        return least_limit(mount, "/memory", line + strlen(":memory:"), "memory.limit_in_bytes");
    line = strstr(lines, "\n0::");
    return line ? least_limit(mount, "", line + strlen("\n0::"), "memory.max") : SIZE_MAX;
}
