/* builtins/foreign/call.c: one call of a C function. */
#include <errno.h>
#include <stdio.h>
#if __has_include(<stdio_ext.h>)
#include <stdio_ext.h>
#else
#define __fpending(file) true
#endif

#include "builtins/foreign/direct.h"
#include "builtins/io/stream.h"

void enter_c(machine *m, foreign_call *call)
{
    flush_standard_streams(m);
    call->in_c = true;
}

void leave_c(foreign_call *call)
{
    call->in_c = false;
    if (__fpending(stdout))
        fflush(stdout);
}

static void *room_for(machine *m, foreign_call *call, const foreign_type *type, scalar *small)
{
    /* libffi may read or write a struct's last word whole. */
    return type->kind == C_STRUCT ? call_temporary(m, call, type->ffi->size + sizeof(scalar))
                                  : small;
}

/* The parameters of one call. The term for each is in call->held, at the same index. */
typedef struct {
    size_t count;
    const foreign_type *const *types;
    scalar *scalars;
    void **values;
} parameter_list;

static void store_arguments(machine *m, foreign_call *call, const parameter_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        const foreign_type *type = list->types[i];
        list->values[i] = room_for(m, call, type, &list->scalars[i]);
        if (type->kind == C_OUT)
            list->scalars[i].pointer = call_temporary(m, call, type->derived->target->ffi->size);
        else
            store_value(m, call, type, call->held.items[i], list->values[i]);
    }
}

static void run_function(machine *m, foreign_call *call, const foreign_function *f, ffi_cif *cif,
                         void *result, const parameter_list *list)
{
    struct foreign *state = m->foreign;
    call->outer = state->call;
    state->call = call;
    atomic_store_explicit(&state->thread, pthread_self(), memory_order_relaxed);
    enter_c(m, call);
    errno = 0;
    if (f->is_direct)
        call_directly(f, list->scalars, result);
    else
        ffi_call(cif, f->address, result, list->values);
    state->error_number = errno;
    leave_c(call);
    state->call = call->outer;
    if (call->is_pinned || call->has_callbacks)
        finish_callbacks(m, call);
}

/* Every output is loaded before any is unified, so that each owned pointer gets its finaliser. */
static bool unify_outputs(machine *m, foreign_call *call, const parameter_list *list,
                          const foreign_type *result_type, void *result)
{
    cell outputs[list->count + 1];
    if (result_type->kind != C_VOID) {
        if (result_type->ffi->size < sizeof(ffi_arg))
            narrow_integer(result_type, result);
        outputs[list->count] = load_value(m, result_type, result);
    }
    for (size_t i = 0; i < list->count; i++)
        if (list->types[i]->kind == C_OUT)
            outputs[i] = load_value(m, list->types[i]->derived->target, list->scalars[i].pointer);
    if (call->outcome == QUERY_RAISED)
        raise_again(m);
    if (call->outcome == QUERY_FAILED)
        return false;
    for (size_t i = 0; i < list->count; i++)
        if (list->types[i]->kind == C_OUT && !unify(m, call->held.items[i], outputs[i]))
            return false;
    return result_type->kind == C_VOID ||
           unify(m, call->held.items[list->count], outputs[list->count]);
}

/* C passes a variadic float as a double, and a small integer as an int. */
static ffi_type *promote(const foreign_type *type, scalar *value)
{
    if (type->kind == C_FLOAT) {
        value->real = value->single;
        return &ffi_type_double;
    }
    if (type->kind == C_STRUCT || type->ffi->size >= sizeof(int))
        return type->ffi;
    widen_integer(type, value);
    int promoted = (int)value->word;
    memcpy(value, &promoted, sizeof promoted);
    return &ffi_type_sint;
}

/* A variadic function needs a call interface for each list of arguments. */
static ffi_cif *prepare_variadic(machine *m, foreign_call *call, const derived_type *signature,
                                 const parameter_list *list)
{
    ffi_cif *cif = call_temporary(m, call, sizeof *cif);
    ffi_type **types = call_temporary(m, call, list->count * sizeof(ffi_type *));
    for (size_t i = 0; i < list->count; i++)
        types[i] =
            i < signature->count ? list->types[i]->ffi : promote(list->types[i], &list->scalars[i]);
    if (ffi_prep_cif_var(cif, FFI_DEFAULT_ABI, (unsigned)signature->count, (unsigned)list->count,
                         signature->target->ffi, types) != FFI_OK)
        representation_error(m, "foreign_parameters");
    return cif;
}

/* Holds the values in a list of Type-Value, and returns the types of all the parameters. */
static const foreign_type **take_variadic(machine *m, foreign_call *call,
                                          const derived_type *signature, cell extras)
{
    size_t count = signature->count + need_list(m, extras);
    if (count > MAX_PARAMETERS)
        representation_error(m, "foreign_parameters");
    const foreign_type **types = call_temporary(m, call, count * sizeof(foreign_type *));
    memcpy(types, signature->parts, signature->count * sizeof(foreign_type *));
    for (size_t i = signature->count; i < count; i++, extras = arg_of(extras, 1)) {
        cell pair = need_nonvar(m, arg_of(extras, 0));
        if (!has_functor(pair, FUNCTOR(minus, 2)))
            type_error(m, "pair", pair);
        types[i] = need_type(m, arg_of(pair, 0), AS_PARAMETER, NULL);
        stack_push(m, &call->held, arg_of(pair, 1));
    }
    return types;
}

bool call_foreign_function(machine *m, cell *args)
{
    const foreign_function *f = (const foreign_function *)m->running->builtin;
    derived_type *signature = f->signature;
    foreign_call call;
    call.module = calling_module(m);
    call.outcome = QUERY_SUCCEEDED;
    call.is_pinned = call.has_callbacks = false;
    call.spare_used = 0;
    stack_init(&call.held);

    for (size_t i = 0; i < signature->count; i++)
        stack_push(m, &call.held, args[i]);
    const foreign_type **types = signature->variadic
                                     ? take_variadic(m, &call, signature, args[signature->count])
                                     : signature->parts;
    size_t count = call.held.count;
    if (signature->target->kind != C_VOID)
        stack_push(m, &call.held, args[f->row.arity - 1]);

    scalar scalars[count + 1];
    void *values[count + 1];
    parameter_list list = {count, types, scalars, values};
    store_arguments(m, &call, &list);
    ffi_cif *cif =
        signature->variadic ? prepare_variadic(m, &call, signature, &list) : &signature->cif;
    void *result = room_for(m, &call, signature->target, &scalars[count]);
    run_function(m, &call, f, cif, result, &list);
    return unify_outputs(m, &call, &list, signature->target, result);
}
