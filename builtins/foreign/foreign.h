/* builtins/foreign/foreign.h: calling C through libffi.
 *
 * C never sees a pointer into the heap, because a callback may collect it, and no exception passes
 * over a C function's frames: it waits in the call's record until the function has returned. */
#ifndef LUGE_BUILTINS_FOREIGN_FOREIGN_H
#define LUGE_BUILTINS_FOREIGN_FOREIGN_H

#include <ffi.h>

#include "builtins/args.h"
#include "builtins/text.h"
#include "wam/emulator/query.h"
#include "wam/memory/cell_stack.h"

/* Types. Each is made once and lasts as long as the machine, since libffi keeps pointers to it. */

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

/* A call in progress. */

typedef struct foreign_call {
    struct foreign_call *outer;
    module *module;
    bool in_c;                 /* rather than in a callback */
    bool has_callbacks;        /* temporary ones */
    enum query_result outcome; /* of the latest callback */

    /* The arguments, then the goals and handles that C has been given. The first callback pins a
     * term that holds them all, and `held` is read back from it after the call. */
    cell_stack held;
    bool is_pinned;
    size_t pin;

    size_t spare_used;
    _Alignas(16) char spare[256]; /* for small temporaries; the others are scratch memory */
} foreign_call;

/* Control passes to C, or back. Each side's standard output is flushed, to keep it in order. */
void enter_c(machine *m, foreign_call *call);
void leave_c(foreign_call *call);

/* Zeroed memory that lasts until the built-in returns. */
void *call_temporary(machine *m, foreign_call *call, size_t size);

/* Values. Without a `call`, a type that needs a temporary is an error. */

/* Room for any value but a struct. */
typedef union {
    ffi_arg word;
    float single;
    double real;
    void *pointer;
} scalar;

void store_value(machine *m, foreign_call *call, const foreign_type *type, cell term, void *to);
cell load_value(machine *m, const foreign_type *type, const void *from);

/* libffi passes an integer result as a whole word. These convert one in place. */
void widen_integer(const foreign_type *type, void *value);
void narrow_integer(const foreign_type *type, void *value);

/* An atom, a string or a list, as a C string in `storage` or where it already lies. */
text need_c_text(machine *m, cell term, buffer *storage);
cell string_from_c(machine *m, const char *bytes, size_t size);

/* Pointers that Prolog holds by a handle: buffers, owned pointers and callbacks. */

#define UNKNOWN_SIZE SIZE_MAX

typedef struct foreign_pointer {
    void *address; /* null once it is freed */
    size_t size;
    void (*finaliser)(void *resource);
    void *resource;
    struct record *goal; /* of a lasting callback */
    bool is_owned;
    struct foreign_pointer *older, **newer_link;
} foreign_pointer;

/* Returns the handle. If it raises, the resource and the goal have been released. */
cell pointer_new(machine *m, foreign_pointer description);

/* Null unless the dereferenced term is such a handle. */
foreign_pointer *pointer_of(machine *m, cell term);

/* An address, `null` or a handle that has not been freed. `size` gets the bytes that it covers. */
void *need_pointer(machine *m, cell term, size_t *size);

/* Runs the finaliser, unless it has run. */
void finalise_pointer(foreign_pointer *p);

/* A C function that calls the goal, for the length of this call. */
void *temporary_callback(machine *m, foreign_call *call, const foreign_type *type, cell goal);

/* After C has returned: brings `held` up to date, and frees the temporary callbacks. */
void finish_callbacks(machine *m, foreign_call *call);

/* The state of this part, made on first use. */

struct foreign {
    derived_type *types;
    struct foreign_function *functions;
    foreign_pointer *newest_pointer;
    foreign_call *call;        /* the innermost */
    const int *_Atomic thread; /* of the latest call, known by the address of its errno */
    int error_number;
    struct {
        void **items;
        size_t count, capacity;
    } libraries;
};

/* A predicate that calls C. */
typedef struct foreign_function {
    builtin row; /* first, so that the running row leads back here */
    derived_type *signature;
    void (*address)(void);
    struct foreign_function *next;
} foreign_function;

/* The built-in that suits a function of this signature. */
builtin_function *caller_for(const derived_type *signature);

/* Raises in a sandboxed engine. Every built-in here starts with it. */
struct foreign *need_foreign(machine *m);

extern const builtin foreign_type_builtins[], foreign_memory_builtins[],
    foreign_callback_builtins[];

#endif
