/* builtins/os/descriptors.h: small chores with file descriptors. */
#ifndef LUGE_BUILTINS_OS_DESCRIPTORS_H
#define LUGE_BUILTINS_OS_DESCRIPTORS_H

#include <fcntl.h>
#include <stdbool.h>
#include <unistd.h>

/* If the process began with a standard descriptor closed, a file must not take its place. Returns
 * the descriptor to use instead of this one, or -1 with errno set; -1 stays as it is. */
static inline int above_standard(int descriptor)
{
    if (descriptor < 0 || descriptor > STDERR_FILENO)
        return descriptor;
    int higher = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(descriptor);
    return higher;
}

/* Reads the start of a file, such as one of the kernel's, as a string. False if there is none. */
static inline bool read_small_file(const char *path, char *string, size_t capacity)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    ssize_t size = read(descriptor, string, capacity - 1);
    close(descriptor);
    string[size > 0 ? size : 0] = '\0';
    return size > 0;
}

#endif
