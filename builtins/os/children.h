/* builtins/os/children.h: starting child processes, and waiting for them. */
#ifndef LUGE_BUILTINS_OS_CHILDREN_H
#define LUGE_BUILTINS_OS_CHILDREN_H

#include <sys/types.h>

#include "builtins/io/stream.h"

typedef struct {
    const char *program;
    char **arguments;
    char **environment;                     /* null for that of this process */
    const char *directory;                  /* likewise */
    int descriptors[STANDARD_STREAM_COUNT]; /* each to be the child's standard one, or -1 */
    bool detached;                          /* in a session of its own */
} child_description;

/* Raises an error that names `culprit`. */
pid_t start_child(machine *m, const child_description *description, cell culprit);

/* Whether the child has ended. If so it is gone, and `status` is as waitpid gives it. */
bool has_ended(machine *m, pid_t child, int *status);

/* Returns the status. Meanwhile Ctrl-C is the child's, and counts here only if it ends the child.
 * An exception, such as that of a time limit, kills the child and its descendants. */
int await_child(machine *m, pid_t child);

/* Starts and awaits, with Ctrl-C the child's from its first instant. */
int run_child(machine *m, const child_description *description, cell culprit);

/* exit(Code) or killed(Signal) */
cell status_term(machine *m, int status);

/* Has the child waited for when the last stream that it was given here is closed. If `program` is
 * not null, the close raises unless the child succeeded. */
void await_child_on_close(machine *m, stream *s, pid_t child, const char *program);

void forget_piped_children(machine *m);

#endif
