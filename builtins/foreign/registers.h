/* builtins/foreign/registers.h: where x86-64 puts arguments, as far as is needed to avoid a fault
 * of libffi. */
#ifndef LUGE_BUILTINS_FOREIGN_REGISTERS_H
#define LUGE_BUILTINS_FOREIGN_REGISTERS_H

#include "builtins/foreign/types.h"

/* Up to version 3.4.4, libffi spoils the first floating argument when a struct of an integer and a
 * float takes the last integer register. Returns the index of such a parameter, or `count` if there
 * is none. Its two halves reach the same registers when they are passed as a word and a double. */
size_t find_straddling_struct(const foreign_type *const *types, size_t count,
                              const foreign_type *result);

#endif
