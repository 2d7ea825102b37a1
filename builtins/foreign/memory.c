/* builtins/foreign/memory.c: buffers, and reading and writing C memory. */
#include "builtins/foreign/memory.h"

#include <stdlib.h>

#include "builtins/foreign/pointers.h"
#include "builtins/foreign/values.h"

static char *need_memory(machine *m, cell pointer, size_t *size)
{
    need_foreign(m);
    char *address = need_pointer(m, pointer, size);
    if (!address)
        domain_error(m, "non_null_pointer", pointer);
    return address;
}

/* The address of an element, in the array of this type that the pointer points to. */
static char *need_element(machine *m, cell pointer, const foreign_type *type, cell index)
{
    size_t size;
    char *start = need_memory(m, pointer, &size);
    size_t i = need_size(m, index);
    if (i >= size / type->ffi->size)
        domain_error(m, "index_within_buffer", index);
    return start + i * type->ffi->size;
}

static const foreign_type *need_value_type(machine *m, cell term)
{
    need_foreign(m);
    return need_type(m, term, AS_VALUE, NULL);
}

static cell buffer_new(machine *m, const foreign_type *type, size_t count)
{
    size_t size;
    if (__builtin_mul_overflow(type->ffi->size, count, &size) || size > PTRDIFF_MAX)
        memory_error(m);
    void *bytes = allocate_zeroed(m, size ? size : 1);
    return pointer_new(
        m, (foreign_pointer){.address = bytes, .size = size, .finaliser = free, .resource = bytes});
}

/** foreign_alloc(+Type, +Count, -Buffer) is det.
 * Buffer is zeroed C memory for Count values of Type. It can be passed as a `ptr`, and is freed by
 * foreign_free/1 or when no term holds it. */
static bool bi_foreign_alloc(machine *m, cell *args)
{
    const foreign_type *type = need_value_type(m, args[0]);
    return unify(m, args[2], buffer_new(m, type, need_size(m, args[1])));
}

/** foreign_array(+Type, +Values, -Buffer) is det.
 * Like foreign_alloc/3, with the list Values as the contents. */
static bool bi_foreign_array(machine *m, cell *args)
{
    const foreign_type *type = need_value_type(m, args[0]);
    cell handle = buffer_new(m, type, need_list(m, args[1]));
    char *to = pointer_of(m, handle)->address;
    for (cell list = args[1]; is_pair(list); list = arg_of(list, 1), to += type->ffi->size)
        store_value(m, NULL, type, arg_of(list, 0), to);
    return unify(m, args[2], handle);
}

/** foreign_read(+Pointer, +Type, +Index, -Value) is det.
 * Value is element Index, from 0, of the array of Type at Pointer. The index is checked if Pointer
 * is a buffer. */
static bool bi_foreign_read(machine *m, cell *args)
{
    const foreign_type *type = need_value_type(m, args[1]);
    return unify(m, args[3], load_value(m, type, need_element(m, args[0], type, args[2])));
}

/** foreign_write(+Pointer, +Type, +Index, +Value) is det.
 * The reverse of foreign_read/4. Backtracking does not undo it, and an error changes nothing. */
static bool bi_foreign_write(machine *m, cell *args)
{
    const foreign_type *type = need_value_type(m, args[1]);
    char *to = need_element(m, args[0], type, args[2]);
    buffer value;
    buffer_init(&value);
    char *bytes = memset(buffer_reserve(m, &value, type->ffi->size), 0, type->ffi->size);
    store_value(m, NULL, type, args[3], bytes);
    memcpy(to, bytes, type->ffi->size);
    return true;
}

/** foreign_read_list(+Pointer, +Type, +Count, -Values) is det.
 * Values are the first Count elements of the array of Type at Pointer. */
static bool bi_foreign_read_list(machine *m, cell *args)
{
    const foreign_type *type = need_value_type(m, args[1]);
    size_t size, count = need_size(m, args[2]);
    const char *start = need_memory(m, args[0], &size);
    if (count > size / type->ffi->size)
        domain_error(m, "count_within_buffer", args[2]);
    cell list = NIL;
    while (count-- > 0)
        list = make_pair(m, load_value(m, type, start + count * type->ffi->size), list);
    return unify(m, args[3], list);
}

/** foreign_read_text(+Pointer, -String) is det.
 * String is the UTF-8 at Pointer, up to a zero byte or the end of the buffer. */
static bool bi_foreign_read_text(machine *m, cell *args)
{
    size_t size;
    const char *start = need_memory(m, args[0], &size);
    size = size == UNKNOWN_SIZE ? strlen(start) : strnlen(start, size);
    return unify(m, args[1], string_from_c(m, start, size));
}

/** foreign_size(+TypeOrBuffer, -Bytes) is semidet.
 * Bytes is the size of a C type or of a buffer. Fails for an owned pointer. */
static bool bi_foreign_size(machine *m, cell *args)
{
    need_foreign(m);
    size_t size = is_handle(args[0]) ? need_live_pointer(m, args[0])->size
                                     : need_value_type(m, args[0])->ffi->size;
    return size != UNKNOWN_SIZE && unify(m, args[1], make_unsigned(m, size));
}

/** foreign_address(+Pointer, -Address) is det.
 * Address is the pointer as an integer, which neither keeps the memory alive nor has bounds. */
static bool bi_foreign_address(machine *m, cell *args)
{
    need_foreign(m);
    size_t size;
    return unify(m, args[1], make_unsigned(m, (uintptr_t)need_pointer(m, args[0], &size)));
}

/** foreign_free(+Pointer) is det.
 * Frees a buffer or a callback, or runs an owned pointer's finaliser, now. Any later use is an
 * existence error. Freeing what a running C function was given is a permission error. */
static bool bi_foreign_free(machine *m, cell *args)
{
    const foreign_call *call = need_foreign(m)->call;
    foreign_pointer *p = need_live_pointer(m, args[0]);
    for (; call; call = call->outer)
        for (size_t i = 0; i < call->held.count; i++)
            if (call->held.items[i] == args[0])
                permission_error(m, "free", "foreign_pointer_in_use", args[0]);
    finalise_pointer(p);
    return true;
}

const builtin foreign_memory_builtins[] = {
    {"foreign_alloc", 3, bi_foreign_alloc, 0},
    {"foreign_array", 3, bi_foreign_array, 0},
    {"foreign_read", 4, bi_foreign_read, 0},
    {"foreign_write", 4, bi_foreign_write, 0},
    {"foreign_read_list", 4, bi_foreign_read_list, 0},
    {"foreign_read_text", 2, bi_foreign_read_text, 0},
    {"foreign_size", 2, bi_foreign_size, 0},
    {"foreign_address", 2, bi_foreign_address, 0},
    {"foreign_free", 1, bi_foreign_free, 0},
    {0},
};
