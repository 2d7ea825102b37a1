/* builtins/foreign/callbacks.h: Prolog goals as C functions. */
#ifndef LUGE_BUILTINS_FOREIGN_CALLBACKS_H
#define LUGE_BUILTINS_FOREIGN_CALLBACKS_H

#include "builtins/foreign/activation.h"
#include "builtins/foreign/types.h"

/* A C function that calls the goal, for the length of this call. */
void *temporary_callback(machine *m, foreign_call *call, const foreign_type *type, cell goal);

/* After C has returned: brings `held` up to date, and frees the temporary callbacks. */
void finish_callbacks(machine *m, foreign_call *call);

extern const builtin foreign_callback_builtins[];

#endif
