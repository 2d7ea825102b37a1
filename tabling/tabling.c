/* tabling/tabling.c: starting and stopping the part. */
#include "tabling/tabling.h"

void tabling_init(machine *m)
{
}

void tabling_free(machine *m)
{
}
