/* syntax/state.c: making and freeing a machine's syntax tables. */
#include "syntax/state.h"

#include <stdlib.h>

#include "syntax/operators.h"
#include "syntax/read.h"
#include "wam/memory/allocate.h"

void syntax_init(machine *m)
{
    m->syntax = allocate_zeroed(m, sizeof *m->syntax);
    define_initial_operators(m);
}

void syntax_free(machine *m)
{
    if (!m->syntax)
        return;
    free_operators(m);
    free(m->syntax->conversions.items);
    free(m->syntax);
    m->syntax = NULL;
}
