/* builtins/foreign/values.h: from terms to C values and back. */
#ifndef LUGE_BUILTINS_FOREIGN_VALUES_H
#define LUGE_BUILTINS_FOREIGN_VALUES_H

#include "builtins/foreign/activation.h"
#include "builtins/foreign/types.h"
#include "builtins/text.h"

/* Room for any value but a struct. */
typedef union {
    ffi_arg word;
    float single;
    double real;
    void *pointer;
} scalar;

/* Without a `call`, a type that needs a temporary is an error. A callback must be a pointer. */
void store_value(machine *m, foreign_call *call, const foreign_type *type, cell term, void *to);
cell load_value(machine *m, const foreign_type *type, const void *from);

/* libffi passes an integer result as a whole word. These convert one in place. */
void widen_integer(const foreign_type *type, void *value);
void narrow_integer(const foreign_type *type, void *value);

/* An atom, a string or a list, as a C string in `storage` or where it already lies. */
text need_c_text(machine *m, cell term, buffer *storage);
cell string_from_c(machine *m, const char *bytes, size_t size);

#endif
