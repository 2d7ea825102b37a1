/* builtins/foreign/direct.h: a short cut past ffi_call, which classifies the arguments every time.
 *
 * On x86-64 and AArch64, words and doubles fill two separate rows of registers, and a function
 * ignores the registers that it does not use. So one C type serves every function whose parameters
 * all fit in them. */
#ifndef LUGE_BUILTINS_FOREIGN_DIRECT_H
#define LUGE_BUILTINS_FOREIGN_DIRECT_H

#include "builtins/foreign/call.h"
#include "builtins/foreign/values.h"

#if (defined(__x86_64__) || defined(__AARCH64EL__)) && !defined(__CYGWIN__)
#define HAS_DIRECT_CALLS true
#else
#define HAS_DIRECT_CALLS false
#endif

enum { DIRECT_WORDS = 6, DIRECT_DOUBLES = 4, DIRECT_OUT_SIZE = 32 };

INLINE bool can_call_directly(const derived_type *signature)
{
    size_t doubles = 0;
    for (size_t i = 0; i < signature->count; i++) {
        const foreign_type *type = signature->parts[i];
        if (type->kind == C_STRUCT ||
            (type->kind == C_OUT && type->derived->target->ffi->size > DIRECT_OUT_SIZE))
            return false;
        doubles += is_floating(type);
    }
    return HAS_DIRECT_CALLS && !signature->variadic && signature->target->kind != C_STRUCT &&
           doubles <= DIRECT_DOUBLES && signature->count - doubles <= DIRECT_WORDS;
}

/* A float travels in the low half of a double's register. */
typedef struct {
    ffi_arg words[DIRECT_WORDS];
    double doubles[DIRECT_DOUBLES];
} register_rows;

/* Leaves the result as ffi_call would. */
INLINE void call_directly(const foreign_function *f, const register_rows *rows, scalar *result)
{
    const ffi_arg *w = rows->words;
    const double *d = rows->doubles;
#define CALL_RETURNING(type)                                                                \
    ((type(*)(ffi_arg, ffi_arg, ffi_arg, ffi_arg, ffi_arg, ffi_arg, double, double, double, \
              double))f->address)(w[0], w[1], w[2], w[3], w[4], w[5], d[0], d[1], d[2], d[3])
    if (is_floating(f->signature->target))
        result->real = CALL_RETURNING(double);
    else
        result->word = CALL_RETURNING(ffi_arg);
#undef CALL_RETURNING
}

#endif
