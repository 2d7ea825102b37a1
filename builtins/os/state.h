/* builtins/os/state.h: what this part keeps for an engine. */
#ifndef LUGE_BUILTINS_OS_STATE_H
#define LUGE_BUILTINS_OS_STATE_H

#include <sys/types.h>

#include "wam/machine.h"

/* A child that is waited for when the last of its pipes is closed. */
typedef struct {
    pid_t id;
    unsigned open_pipes;
    char *program; /* to name if it fails; null if its status does not matter */
} piped_child;

struct os {
    bool file_name_variables;
    struct {
        char **items;
        size_t count, capacity;
    } temporary_files;
    struct {
        piped_child *items;
        size_t count, capacity;
    } piped_children;
    struct {
        struct event **items;
        size_t count, capacity;
    } events;
    double next_alarm; /* as get_time/1 counts; 0 for none */

    /* Sets of signals, which a signal handler reads and changes. */
    _Atomic uint64_t arrived_signals, handled_signals;
    atomic_bool child_has_keyboard;
};

#endif
