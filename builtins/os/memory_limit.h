/* builtins/os/memory_limit.h: how much memory a container allows this process. */
#ifndef LUGE_BUILTINS_OS_MEMORY_LIMIT_H
#define LUGE_BUILTINS_OS_MEMORY_LIMIT_H

#include <stddef.h>

/* The least limit, in bytes, of the process's control group and those above it; SIZE_MAX for none.
 * `groups` and `mount` are /proc/self/cgroup and /sys/fs/cgroup, except in a test. */
size_t control_group_memory_limit(const char *groups, const char *mount);

#endif
