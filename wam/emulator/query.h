/* wam/emulator/query.h: running Prolog from C.
 *
 * Queries nest, from the host or from a built-in that is not inline, and only the newest open one
 * may be advanced or closed. Running one may collect, and it overwrites the X registers: a term
 * that is needed afterwards, a built-in's `args` included, must be pinned. */
#ifndef LUGE_WAM_EMULATOR_QUERY_H
#define LUGE_WAM_EMULATOR_QUERY_H

#include "wam/code/routines.h"

typedef struct {
    choice *base;
    module *module;
    const predicate *running;
    bool started, finished;
} query;

/* May raise, if the stacks are full. The other two never do. */
void query_open(machine *m, query *q, module *in, cell goal);

/* After QUERY_RAISED the exception is in m->ball; after that or QUERY_FAILED the bindings are
 * undone, and further calls fail. */
enum query_result query_next(machine *m, query *q);

/* Cuts the query, running its cleanup handlers, and keeps its bindings or undoes them. */
void query_close(machine *m, query *q, bool keep_bindings);

/* once/1, keeping the bindings. Raises what the goal raises. */
bool call_once(machine *m, module *in, cell goal);

#endif
