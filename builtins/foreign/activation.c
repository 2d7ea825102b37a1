/* builtins/foreign/activation.c: crossing to C and back, and a call's temporary memory. */
#include "builtins/foreign/activation.h"

#include <stdio.h>
#if __has_include(<stdio_ext.h>)
#include <stdio_ext.h>
#else
#define __fpending(file) true
#endif

#include "builtins/io/stream.h"

void enter_c(machine *m, foreign_call *call)
{
    flush_standard_streams(m);
    call->in_c = true;
}

void leave_c(foreign_call *call)
{
    call->in_c = false;
    if (__fpending(stdout))
        fflush(stdout);
}

void *call_reserve(machine *m, foreign_call *call, size_t size)
{
    if (size > sizeof call->spare - call->spare_used)
        return scratch_alloc(m, size);
    void *start = call->spare + call->spare_used;
    call->spare_used += (size + 15) & ~(size_t)15;
    return start;
}

void *call_temporary(machine *m, foreign_call *call, size_t size)
{
    return memset(call_reserve(m, call, size), 0, size);
}
