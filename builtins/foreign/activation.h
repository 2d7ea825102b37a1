/* builtins/foreign/activation.h: the record of a call in progress.
 *
 * C never sees a pointer into the heap, because a callback may collect it, and no exception passes
 * over a C function's frames: it waits in this record until the function has returned. */
#ifndef LUGE_BUILTINS_FOREIGN_ACTIVATION_H
#define LUGE_BUILTINS_FOREIGN_ACTIVATION_H

#include "wam/emulator/query.h"
#include "wam/memory/cell_stack.h"

typedef struct foreign_call {
    struct foreign_call *outer;
    module *module;
    bool in_c;                 /* rather than in a callback */
    bool has_callbacks;        /* temporary ones */
    enum query_result outcome; /* of the latest callback */

    /* The arguments, then the goals and handles that C has been given. The first callback pins a
     * term that holds them all, and `held` is read back from it after the call. */
    cell_stack held;
    bool is_pinned;
    size_t pin;

    size_t spare_used;
    _Alignas(16) char spare[256]; /* for small temporaries; the others are scratch memory */
} foreign_call;

/* Control passes to C, or back. Each side's standard output is flushed, to keep it in order. */
void enter_c(machine *m, foreign_call *call);
void leave_c(foreign_call *call);

/* Memory that lasts until the built-in returns. The second is zeroed. */
void *call_reserve(machine *m, foreign_call *call, size_t size);
void *call_temporary(machine *m, foreign_call *call, size_t size);

#endif
