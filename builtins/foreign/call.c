/* builtins/foreign/call.c: one call of a C function. */
#include "builtins/foreign/call.h"

#include <errno.h>

#include "builtins/foreign/callbacks.h"
#include "builtins/foreign/direct.h"
#include "builtins/foreign/registers.h"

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

INLINE void store_argument(machine *m, foreign_call *call, const foreign_type *type, cell term,
                           void *to)
{
    term = deref(term);
    if (type->kind == C_FUNCTION && !is_handle(term) && !is_named(m, term, "null"))
        ((scalar *)to)->pointer = temporary_callback(m, call, type, term);
    else
        store_value(m, call, type, term, to);
}

static void store_arguments(machine *m, foreign_call *call, const parameter_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        const foreign_type *type = list->types[i];
        list->values[i] = room_for(m, call, type, &list->scalars[i]);
        if (type->kind == C_OUT)
            list->scalars[i].pointer = call_temporary(m, call, type->derived->target->ffi->size);
        else
            store_argument(m, call, type, call->held.items[i], list->values[i]);
    }
}

INLINE void init_call(machine *m, foreign_call *call)
{
    call->module = calling_module(m);
    call->outcome = QUERY_SUCCEEDED;
    call->is_pinned = call->has_callbacks = false;
    call->spare_used = 0;
    stack_init(&call->held);
}

INLINE void before_function(machine *m, foreign_call *call)
{
    struct foreign *state = m->foreign;
    call->outer = state->call;
    state->call = call;
    atomic_store_explicit(&state->thread, &errno, memory_order_relaxed);
    enter_c(m, call);
    errno = 0;
}

INLINE void after_function(machine *m, foreign_call *call)
{
    m->foreign->error_number = errno;
    leave_c(call);
    m->foreign->call = call->outer;
    if (UNLIKELY(call->is_pinned || call->has_callbacks))
        finish_callbacks(m, call);
}

/* Exact for a signed type; for an unsigned one, it knows only the lower half of the range. */
INLINE bool holds_integer(const foreign_type *type, int64_t value)
{
    if (type->kind != C_SIGNED && type->kind != C_UNSIGNED)
        return false;
    int64_t rest = value >> (8 * type->ffi->size - 1);
    return rest == 0 || (rest == -1 && type->kind == C_SIGNED);
}

INLINE cell load_result(machine *m, const foreign_type *type, void *result)
{
    const scalar *value = result;
    if (type->kind == C_DOUBLE)
        return make_float(m, value->real);
    if (holds_integer(type, (int64_t)value->word) && fits_small_int((int64_t)value->word))
        return make_small_int((int64_t)value->word);
    if (type->ffi->size < sizeof(ffi_arg))
        narrow_integer(type, result);
    return load_value(m, type, result);
}

/* An output is nearly always a new variable. */
INLINE bool unify_output(machine *m, cell term, cell value)
{
    if (UNLIKELY(tag_of(term) != TAG_REF || *address_of(term) != term))
        return unify(m, term, value);
    bind_plain(m, term, value);
    return true;
}

/* Every output is loaded before any is unified, so that each owned pointer gets its finaliser.
 * `outputs` has room for them all. */
INLINE bool unify_outputs(machine *m, foreign_call *call, const parameter_list *list,
                          const foreign_type *result_type, void *result, cell *outputs)
{
    cell answer = result_type->kind == C_VOID ? NO_TERM : load_result(m, result_type, result);
    size_t end = 0; /* of the out-parameters */
    for (size_t i = 0; i < list->count; i++) {
        if (list->types[i]->kind == C_OUT) {
            outputs[i] = load_value(m, list->types[i]->derived->target, list->scalars[i].pointer);
            end = i + 1;
        }
    }
    if (UNLIKELY(call->outcome == QUERY_RAISED))
        raise_again(m);
    if (call->outcome == QUERY_FAILED)
        return false;
    for (size_t i = 0; i < end; i++)
        if (list->types[i]->kind == C_OUT && !unify_output(m, call->held.items[i], outputs[i]))
            return false;
    return answer == NO_TERM || unify_output(m, call->held.items[list->count], answer);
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

/* Passes a struct as its two words. There is room for one more type and value. */
static void split_struct(ffi_type **types, void **values, size_t count, size_t index)
{
    for (size_t i = count; i > index; i--) {
        types[i] = types[i - 1];
        values[i] = values[i - 1];
    }
    types[index] = &ffi_type_uint64;
    types[index + 1] = &ffi_type_double;
    values[index + 1] = (uint64_t *)values[index] + 1;
}

/* The signature's own call interface will not do if it is variadic, or has a struct to split. */
static ffi_cif *interface_for(machine *m, foreign_call *call, derived_type *signature,
                              const parameter_list *list)
{
    size_t count = list->count, fixed = signature->count;
    size_t straddling = find_straddling_struct(list->types, count, signature->target);
    if (!signature->variadic && straddling == count)
        return &signature->cif;
    ffi_cif *cif = call_temporary(m, call, sizeof *cif);
    ffi_type **types = call_temporary(m, call, (count + 1) * sizeof(ffi_type *));
    for (size_t i = 0; i < count; i++)
        types[i] = i < fixed ? list->types[i]->ffi : promote(list->types[i], &list->scalars[i]);
    if (straddling < count) {
        split_struct(types, list->values, count++, straddling);
        fixed += straddling < fixed;
    }
    ffi_type *result = signature->target->ffi;
    if ((signature->variadic
             ? ffi_prep_cif_var(cif, FFI_DEFAULT_ABI, (unsigned)fixed, (unsigned)count, result,
                                types)
             : ffi_prep_cif(cif, FFI_DEFAULT_ABI, (unsigned)count, result, types)) != FFI_OK)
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

static bool call_through_libffi(machine *m, cell *args)
{
    const foreign_function *f = (const foreign_function *)m->running->builtin;
    derived_type *signature = f->signature;
    foreign_call call;
    init_call(m, &call);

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
    ffi_cif *cif = interface_for(m, &call, signature, &list);
    void *result = room_for(m, &call, signature->target, &scalars[count]);
    before_function(m, &call);
    ffi_call(cif, f->address, result, values);
    after_function(m, &call);
    cell outputs[count + 1];
    return unify_outputs(m, &call, &list, signature->target, result, outputs);
}

/* Fills a whole register. The commonest cases come first. */
INLINE void store_register(machine *m, foreign_call *call, const foreign_type *type, cell term,
                           scalar *to)
{
    if (type->kind == C_DOUBLE && is_float(term)) {
        to->real = float_value(term);
    } else if (is_small_int(term) && holds_integer(type, small_int_value(term))) {
        to->word = (ffi_arg)small_int_value(term);
    } else {
        to->word = 0;
        store_argument(m, call, type, term, to);
    }
}

static bool call_in_registers(machine *m, cell *args)
{
    const foreign_function *f = (const foreign_function *)m->running->builtin;
    const derived_type *signature = f->signature;
    foreign_call call;
    init_call(m, &call);
    call.held.count = f->row.arity;
    for (size_t i = 0; i < f->row.arity; i++)
        call.held.small[i] = args[i];

    scalar scalars[DIRECT_WORDS + DIRECT_DOUBLES], result;
    _Alignas(16) char outs[DIRECT_WORDS][DIRECT_OUT_SIZE];
    register_rows rows = {0};
    size_t words = 0, doubles = 0;
    for (size_t i = 0; i < signature->count; i++) {
        const foreign_type *type = signature->parts[i];
        if (type->kind == C_OUT)
            scalars[i].pointer = memset(outs[words], 0, DIRECT_OUT_SIZE);
        else
            store_register(m, &call, type, args[i], &scalars[i]);
        if (is_floating(type))
            rows.doubles[doubles++] = scalars[i].real;
        else
            rows.words[words++] = scalars[i].word;
    }
    before_function(m, &call);
    call_directly(f, &rows, &result);
    after_function(m, &call);
    cell outputs[COUNT_OF(scalars)];
    parameter_list list = {words + doubles, signature->parts, scalars, NULL};
    return unify_outputs(m, &call, &list, signature->target, &result, outputs);
}

builtin_function *caller_for(const derived_type *signature)
{
    return can_call_directly(signature) ? call_in_registers : call_through_libffi;
}
