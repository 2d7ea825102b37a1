/* builtins/foreign/call.h: the built-in behind each predicate that calls C. */
#ifndef LUGE_BUILTINS_FOREIGN_CALL_H
#define LUGE_BUILTINS_FOREIGN_CALL_H

#include "builtins/foreign/types.h"

/* A predicate that calls C. */
typedef struct foreign_function {
    builtin row; /* first, so that the running row leads back here */
    derived_type *signature;
    void (*address)(void);
    struct foreign_function *next;
} foreign_function;

/* The built-in that suits a function of this signature. */
builtin_function *caller_for(const derived_type *signature);

#endif
