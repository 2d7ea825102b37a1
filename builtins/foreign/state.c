/* builtins/foreign/state.c: making the state of this part. */
#include "builtins/foreign/state.h"

struct foreign *need_foreign(machine *m)
{
    need_system_access(m);
    if (!m->foreign)
        m->foreign = allocate_zeroed(m, sizeof *m->foreign);
    return m->foreign;
}
