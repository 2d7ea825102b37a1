/* builtins/foreign/types.h: descriptions of C types. Each is made once and lasts as long as the
 * machine, since libffi keeps pointers to it. */
#ifndef LUGE_BUILTINS_FOREIGN_TYPES_H
#define LUGE_BUILTINS_FOREIGN_TYPES_H

#include <ffi.h>

#include "builtins/foreign/state.h"

enum foreign_kind {
    C_VOID,
    C_SIGNED,
    C_UNSIGNED,
    C_FLOAT,
    C_DOUBLE,
    C_BOOL,
    C_POINTER,
    C_TEXT,
    C_OWNED,    /* a pointer that `finaliser` releases */
    C_REF,      /* a pointer to one `target` */
    C_OUT,      /* the same, for the function to fill in */
    C_STRUCT,   /* of `count` `parts` */
    C_ARRAY,    /* of `count` times `target` */
    C_FUNCTION, /* from `count` `parts` to `target` */
};

enum { MAX_PARAMETERS = 127 };

typedef struct foreign_type {
    const char *name;
    ffi_type *ffi;
    enum foreign_kind kind;
    struct derived_type *derived; /* null for a type that is only a name */
} foreign_type;

typedef struct derived_type {
    foreign_type type;
    const foreign_type *target;
    size_t count;
    const foreign_type **parts;
    void (*finaliser)(void *pointer);
    bool variadic;

    unsigned depth;  /* bounded, so that conversion may recurse */
    size_t *offsets; /* of a struct's fields */
    ffi_type layout; /* of a struct or an array */
    ffi_cif cif;     /* of a function that is not variadic */
    struct derived_type *next;
} derived_type;

INLINE bool is_floating(const foreign_type *type)
{
    return type->kind == C_FLOAT || type->kind == C_DOUBLE;
}

INLINE const foreign_type *field_type(const derived_type *d, size_t i)
{
    return d->parts ? d->parts[i] : d->target;
}

/* Where a type may stand. */
enum type_use {
    AS_VALUE = 0, /* in memory, or as the parameter of a callback */
    AS_PARAMETER = 1,
    AS_RESULT = 2,
};

/* `library` is where owned(Name) finds its finaliser, or null for the whole program. */
const foreign_type *need_type(machine *m, cell term, enum type_use use, void *library);
const foreign_type *need_signature(machine *m, cell parameters, cell result, void *library);
const foreign_type *need_callback_type(machine *m, cell parameters, cell result);
void *need_symbol(machine *m, void *library, cell name);
void free_types(derived_type *first);

extern const builtin foreign_type_builtins[];

#endif
