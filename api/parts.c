/* api/parts.c: the list of the parts. */
#include "api/parts.h"

#include "builtins/native.h"
#include "builtins/parts.h"
#include "clpfd/clpfd.h"
#include "compiler/compiler.h"
#include "gc/collector.h"
#include "native/native.h"
#include "syntax/read.h"
#include "tabling/tabling.h"

/* Started in this order, and stopped in the opposite one. */
static const struct {
    void (*start)(machine *m);
    void (*stop)(machine *m);
} parts[] = {
    {compiler_init, NULL},
    {native_init, native_free},
    {syntax_init, syntax_free},
    {collector_init, collector_free},
    {control_builtins_init, NULL},
    {term_builtins_init, term_builtins_free},
    {number_builtins_init, NULL},
    {io_builtins_init, io_builtins_free},
    {syntax_builtins_init, NULL},
    {memory_builtins_init, NULL},
    {inspect_builtins_init, inspect_builtins_free},
    {loader_builtins_init, loader_builtins_free},
    {foreign_builtins_init, foreign_builtins_free},
    {native_builtins_init, NULL},
    {tabling_init, tabling_free},
    {clpfd_init, clpfd_free},
};

void start_all_parts(machine *m)
{
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        parts[i].start(m);
}

void stop_all_parts(machine *m)
{
    for (size_t i = COUNT_OF(parts); i-- > 0;)
        if (parts[i].stop)
            parts[i].stop(m);
}
