/* builtins/foreign/values.c: from terms to C values and back. Recursion follows the type. */
#include "builtins/foreign/values.h"

#include <math.h>

#include "builtins/c_text.h"
#include "builtins/foreign/pointers.h"

/* The bytes of C memory, which need not be aligned. */
#define LOAD(type, from) (*(type *)memcpy(&(type){0}, from, sizeof(type)))
#define STORE(type, to, value) memcpy(to, &(type){value}, sizeof(type))

static void store_bits(size_t size, void *to, uint64_t bits)
{
    if (size == 4)
        STORE(uint32_t, to, (uint32_t)bits);
    else if (size == 8)
        STORE(uint64_t, to, bits);
    else if (size == 2)
        STORE(uint16_t, to, (uint16_t)bits);
    else
        STORE(uint8_t, to, (uint8_t)bits);
}

/* Extends the low bits that the type holds to 64. */
static uint64_t extend(const foreign_type *type, uint64_t bits)
{
    size_t spare = 64 - 8 * type->ffi->size;
    return type->kind == C_SIGNED ? (uint64_t)((int64_t)(bits << spare) >> spare)
                                  : bits << spare >> spare;
}

static uint64_t load_bits(const foreign_type *type, const void *from)
{
    size_t size = type->ffi->size;
    return extend(type, size == 4   ? LOAD(uint32_t, from)
                        : size == 8 ? LOAD(uint64_t, from)
                        : size == 2 ? LOAD(uint16_t, from)
                                    : LOAD(uint8_t, from));
}

static bool is_integral(const foreign_type *type)
{
    return type->kind == C_SIGNED || type->kind == C_UNSIGNED || type->kind == C_BOOL;
}

void widen_integer(const foreign_type *type, void *value)
{
    if (is_integral(type))
        STORE(ffi_arg, value, load_bits(type, value));
}

void narrow_integer(const foreign_type *type, void *value)
{
    if (is_integral(type))
        store_bits(type->ffi->size, value, LOAD(ffi_arg, value));
}

static uint64_t need_bits(machine *m, const foreign_type *type, cell term)
{
    uint64_t bits = (uint64_t)small_int_value(term);
    bool fits = type->kind == C_SIGNED || small_int_value(term) >= 0;
    if (!is_small_int(term)) {
        need_integer(m, term);
        fits = type->kind == C_SIGNED ? integer_to_int64(term, (int64_t *)&bits)
                                      : integer_to_uint64(term, &bits);
    }
    if (!fits || extend(type, bits) != bits)
        domain_error(m, type->name, term);
    return bits;
}

static double need_double(machine *m, cell term)
{
    return is_float(term) ? float_value(term) : number_to_double(m, need_number(m, term));
}

static float need_single(machine *m, const foreign_type *type, cell term)
{
    double wide = need_double(m, term);
    float single = (float)wide;
    if (isinf(single) && !isinf(wide))
        domain_error(m, type->name, term);
    return single;
}

text need_c_text(machine *m, cell term, buffer *storage)
{
    text content;
    if (!get_text(m, need_nonvar(m, term), TEXT_ATOM | TEXT_STRING | TEXT_LIST, storage,
                  &content)) {
        if (is_pair(deref(term)))
            need_text(m, term, TEXT_LIST, storage); /* for the error that names the element */
        type_error(m, "text", term);
    }
    if (strlen(content.bytes) != content.size)
        domain_error(m, "text_without_nul", term);
    return content;
}

static void *address_for(machine *m, foreign_call *call, cell term)
{
    size_t size;
    void *address = need_pointer(m, term, &size);
    if (call && is_handle(term))
        stack_push(m, &call->held, term);
    return address;
}

/* What a pointer type points to. A handle always stands for its own address. */
static void *pointee_for(machine *m, foreign_call *call, const foreign_type *type, cell term)
{
    if (type->kind == C_POINTER || type->kind == C_OWNED || type->kind == C_FUNCTION ||
        is_handle(term) || (type->kind != C_TEXT && is_named(m, term, "null")))
        return address_for(m, call, term);
    if (!call)
        raise_error(m, make_term(m, intern(m, "type_error"), intern(m, "foreign_pointer"), term),
                    "a pointer that outlives the call needs a buffer to point to");
    if (type->kind == C_REF) {
        void *copy = call_temporary(m, call, type->derived->target->ffi->size);
        store_value(m, call, type->derived->target, term, copy);
        return copy;
    }
    buffer storage;
    buffer_init(&storage);
    text content = need_c_text(m, term, &storage);
    return memcpy(call_reserve(m, call, content.size + 1), content.bytes, content.size + 1);
}

static void store_fields(machine *m, foreign_call *call, const derived_type *d, cell term, char *to)
{
    bool tagged = d->type.kind == C_STRUCT;
    if (need_list(m, term) != d->count + tagged ||
        (tagged && !is_named(m, need_nonvar(m, arg_of(term, 0)), d->type.name)))
        domain_error(m, d->type.name, term);
    cell list = tagged ? arg_of(term, 1) : term;
    for (size_t i = 0; i < d->count; i++, list = arg_of(list, 1))
        store_value(m, call, field_type(d, i), arg_of(list, 0), to + d->offsets[i]);
}

void store_value(machine *m, foreign_call *call, const foreign_type *type, cell term, void *to)
{
    term = deref(term);
    switch (type->kind) {
    case C_SIGNED:
    case C_UNSIGNED:
        store_bits(type->ffi->size, to, need_bits(m, type, term));
        break;
    case C_FLOAT:
        STORE(float, to, need_single(m, type, term));
        break;
    case C_DOUBLE:
        STORE(double, to, need_double(m, term));
        break;
    case C_BOOL:
        STORE(uint8_t, to, need_bool(m, term));
        break;
    case C_STRUCT:
    case C_ARRAY:
        store_fields(m, call, type->derived, term, to);
        break;
    default:
        STORE(void *, to, pointee_for(m, call, type, term));
    }
}

cell string_from_c(machine *m, const char *bytes, size_t size)
{
    return make_text(m, checked_text(m, bytes, size), TEXT_STRING);
}

static cell load_fields(machine *m, const derived_type *d, const char *from)
{
    cell list = NIL;
    for (size_t i = d->count; i-- > 0;)
        list = make_pair(m, load_value(m, field_type(d, i), from + d->offsets[i]), list);
    return d->type.kind == C_STRUCT ? make_pair(m, intern(m, d->type.name), list) : list;
}

static cell load_pointee(machine *m, const foreign_type *type, void *address)
{
    if (!address)
        return intern(m, "null");
    if (type->kind == C_TEXT)
        return string_from_c(m, address, strlen(address));
    if (type->kind != C_OWNED)
        return load_value(m, type->derived->target, address);
    return pointer_new(m, (foreign_pointer){
                              .address = address,
                              .size = UNKNOWN_SIZE,
                              .finaliser = type->derived->finaliser,
                              .resource = address,
                              .is_owned = true,
                          });
}

cell load_value(machine *m, const foreign_type *type, const void *from)
{
    switch (type->kind) {
    case C_SIGNED:
        return make_integer(m, (int64_t)load_bits(type, from));
    case C_UNSIGNED:
    case C_POINTER:
        return make_unsigned(m, load_bits(type, from));
    case C_FLOAT:
        return make_float(m, LOAD(float, from));
    case C_DOUBLE:
        return make_float(m, LOAD(double, from));
    case C_BOOL:
        return LOAD(uint8_t, from) ? ATOM(true) : ATOM(false);
    case C_STRUCT:
    case C_ARRAY:
        return load_fields(m, type->derived, from);
    default:
        return load_pointee(m, type, LOAD(void *, from));
    }
}
