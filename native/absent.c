/* native/absent.c: all of native/native.h, in a build that makes no machine code. */
#include "native/native.h"

void native_init(machine *m)
{
}

void native_free(machine *m)
{
}

enum native_mode native_mode(const machine *m)
{
    return NATIVE_OFF;
}

bool set_native_mode(machine *m, enum native_mode mode)
{
    return mode == NATIVE_OFF;
}

native_statistics native_stats(const machine *m)
{
    return (native_statistics){0};
}
