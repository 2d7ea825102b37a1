/* native/native.h: machine code for the predicates that are hot. docs/native.md explains it. */
#ifndef LUGE_NATIVE_NATIVE_H
#define LUGE_NATIVE_NATIVE_H

#include "wam/machine.h"

/* Call after compiler_init. */
void native_init(machine *m);
void native_free(machine *m);

enum native_mode { NATIVE_OFF, NATIVE_WHEN_HOT, NATIVE_EAGER };

/* NATIVE_OFF if this build or this system cannot run machine code, whatever was asked for. */
enum native_mode native_mode(const machine *m);

/* Returns false if machine code is asked for and cannot be had. */
bool set_native_mode(machine *m, enum native_mode mode);

typedef struct {
    size_t bytes;
    uint64_t translations, ns;
    uint64_t exits; /* to the emulator */
} native_statistics;

native_statistics native_stats(const machine *m);

#endif
