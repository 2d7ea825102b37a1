/* clpfd/clpfd.c: starting and stopping the part. */
#include "clpfd/clpfd.h"

void clpfd_init(machine *m)
{
}

void clpfd_free(machine *m)
{
}
