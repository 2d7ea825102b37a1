/* builtins/foreign/types.c: from the terms that name C types to their descriptions. */
#include "builtins/foreign/types.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>

enum { MAX_TYPE_DEPTH = 32, MAX_STRUCT_BYTES = 1 << 16 };

#define SIGNED(name, bits)                         \
    {                                              \
        name, &ffi_type_sint##bits, C_SIGNED, NULL \
    }
#define UNSIGNED(name, bits)                         \
    {                                                \
        name, &ffi_type_uint##bits, C_UNSIGNED, NULL \
    }

/* The names that Scryer Prolog and Trealla Prolog use, and the two size types. */
// clang-format off
static const foreign_type named_types[] = {
    SIGNED("int", 32),      SIGNED("sint", 32),        UNSIGNED("uint", 32),
    SIGNED("long", 64),     SIGNED("slong", 64),       UNSIGNED("ulong", 64),
    SIGNED("short", 16),    SIGNED("sshort", 16),      UNSIGNED("ushort", 16),
    SIGNED("longlong", 64), UNSIGNED("ulonglong", 64),
    SIGNED("ssize_t", 64),  UNSIGNED("size_t", 64),
    SIGNED("schar", 8),     UNSIGNED("uchar", 8),
    SIGNED("sint8", 8),     SIGNED("sint16", 16),   SIGNED("sint32", 32),   SIGNED("sint64", 64),
    UNSIGNED("uint8", 8),   UNSIGNED("uint16", 16), UNSIGNED("uint32", 32), UNSIGNED("uint64", 64),
    SIGNED("i8", 8),        SIGNED("i16", 16),      SIGNED("i32", 32),      SIGNED("i64", 64),
    UNSIGNED("u8", 8),      UNSIGNED("u16", 16),    UNSIGNED("u32", 32),    UNSIGNED("u64", 64),
    {"char", CHAR_MIN < 0 ? &ffi_type_sint8 : &ffi_type_uint8,
             CHAR_MIN < 0 ? C_SIGNED : C_UNSIGNED, NULL},
    {"float", &ffi_type_float, C_FLOAT, NULL},    {"f32", &ffi_type_float, C_FLOAT, NULL},
    {"double", &ffi_type_double, C_DOUBLE, NULL}, {"f64", &ffi_type_double, C_DOUBLE, NULL},
    {"cstr", &ffi_type_pointer, C_TEXT, NULL},    {"ccstr", &ffi_type_pointer, C_TEXT, NULL},
    {"ptr", &ffi_type_pointer, C_POINTER, NULL},
    {"bool", &ffi_type_uint8, C_BOOL, NULL},
    {"void", &ffi_type_void, C_VOID, NULL},
};
// clang-format on

static const foreign_type *find_named(machine *m, cell name)
{
    const char *text = atom_text(m, name);
    for (size_t i = 0; i < COUNT_OF(named_types); i++)
        if (named_types[i].name[0] == text[0] && is_named(m, name, named_types[i].name))
            return &named_types[i];
    for (const derived_type *d = m->foreign->types; d; d = d->next)
        if (d->type.kind == C_STRUCT && d->type.name == text)
            return &d->type;
    return NULL;
}

/* Making a derived type. */

static size_t part_count(const derived_type *d)
{
    return d->parts ? d->count : 0;
}

static bool same_type(const derived_type *a, const derived_type *b)
{
    bool same = a->type.kind == b->type.kind && a->target == b->target && a->count == b->count &&
                a->finaliser == b->finaliser && a->variadic == b->variadic;
    for (size_t i = 0; same && i < part_count(a); i++)
        same = a->parts[i] == b->parts[i];
    return same;
}

static const foreign_type *find_derived(machine *m, const derived_type *wanted)
{
    for (const derived_type *d = m->foreign->types; d; d = d->next) {
        if (wanted->type.kind != C_STRUCT) {
            if (same_type(d, wanted))
                return &d->type;
        } else if (d->type.kind == C_STRUCT && d->type.name == wanted->type.name) {
            return same_type(d, wanted) ? &d->type : NULL; /* older ones are hidden */
        }
    }
    return NULL;
}

static unsigned depth_above(unsigned depth, const foreign_type *part)
{
    return part && part->derived && part->derived->depth >= depth ? part->derived->depth + 1
                                                                  : depth;
}

/* Has libffi work out the layout or the calling convention. An array is a struct to it. */
static bool prepare(derived_type *d, ffi_type **elements)
{
    if (d->type.kind == C_FUNCTION)
        return d->variadic || ffi_prep_cif(&d->cif, FFI_DEFAULT_ABI, (unsigned)d->count,
                                           d->target->ffi, elements) == FFI_OK;
    if (d->type.kind != C_STRUCT && d->type.kind != C_ARRAY)
        return true;
    d->layout = (ffi_type){.type = FFI_TYPE_STRUCT, .elements = elements};
    d->type.ffi = &d->layout;
    return ffi_get_struct_offsets(FFI_DEFAULT_ABI, &d->layout, d->offsets) == FFI_OK &&
           d->layout.size <= MAX_STRUCT_BYTES;
}

/* The lasting copy of a description, whose arrays follow it in one block. */
static const foreign_type *derive(machine *m, derived_type wanted)
{
    const foreign_type *known = find_derived(m, &wanted);
    if (known)
        return known;
    wanted.depth = depth_above(1, wanted.target);
    for (size_t i = 0; i < part_count(&wanted); i++)
        wanted.depth = depth_above(wanted.depth, wanted.parts[i]);
    if (wanted.depth > MAX_TYPE_DEPTH)
        representation_error(m, "foreign_type_depth");

    size_t count = wanted.count;
    derived_type *d = allocate_zeroed(m, sizeof *d + (3 * count + 1) * sizeof(void *));
    *d = wanted;
    d->type.derived = d;
    d->type.ffi = &ffi_type_pointer;
    d->offsets = (size_t *)(d + 1);
    d->parts = wanted.parts ? (const foreign_type **)(d->offsets + count) : NULL;
    ffi_type **elements = (ffi_type **)(d->offsets + 2 * count);
    for (size_t i = 0; i < count; i++) {
        if (d->parts)
            d->parts[i] = wanted.parts[i];
        elements[i] = d->parts ? d->parts[i]->ffi : d->target->ffi;
    }
    if (!prepare(d, elements)) {
        free(d);
        representation_error(m, "foreign_struct_size");
    }
    d->next = m->foreign->types;
    m->foreign->types = d;
    return &d->type;
}

void free_types(derived_type *first)
{
    while (first) {
        derived_type *next = first->next;
        free(first);
        first = next;
    }
}

/* Reading a type. The recursion is bounded by MAX_TYPE_DEPTH. */

typedef struct {
    void *library;
    unsigned depth;
} type_context;

static const foreign_type *read_type(machine *m, cell term, enum type_use use, type_context in);

void *need_symbol(machine *m, void *library, cell name)
{
    const atom *spelling = atom_of(m, need_atom(m, name));
    void *address = dlsym(library ? library : RTLD_DEFAULT, spelling->text);
    if (!address || strlen(spelling->text) != spelling->size)
        existence_error(m, "foreign_symbol", name);
    return address;
}

static const foreign_type *read_function(machine *m, cell parameters, cell result, bool is_callback,
                                         type_context in)
{
    size_t length = need_list(m, parameters);
    if (length > MAX_PARAMETERS)
        representation_error(m, "foreign_parameters");
    const foreign_type *parts[MAX_PARAMETERS];
    derived_type wanted = {.type = {.name = "callback", .kind = C_FUNCTION}, .parts = parts};
    for (cell list = deref(parameters); is_pair(list); list = arg_of(list, 1)) {
        cell item = arg_of(list, 0);
        if (!is_callback && is_named(m, item, "...") && length > 1 && wanted.count == length - 1) {
            wanted.variadic = true;
            break;
        }
        const foreign_type *type = read_type(m, item, is_callback ? AS_VALUE : AS_PARAMETER, in);
        if (type->kind == C_ARRAY)
            domain_error(m, "foreign_type", item);
        parts[wanted.count++] = type;
    }
    wanted.target = read_type(m, result, AS_RESULT, in);
    return derive(m, wanted);
}

static const foreign_type *read_array(machine *m, cell term, type_context in)
{
    const foreign_type *element = read_type(m, arg_of(term, 0), AS_VALUE, in);
    size_t count = need_size(m, arg_of(term, 1));
    if (count == 0)
        domain_error(m, "foreign_type", term);
    if (count > MAX_STRUCT_BYTES)
        representation_error(m, "foreign_struct_size");
    return derive(m, (derived_type){
                         .type = {.name = "array", .kind = C_ARRAY},
                         .target = element,
                         .count = count,
                     });
}

static const foreign_type *read_pointer_to(machine *m, enum foreign_kind kind, cell term,
                                           type_context in)
{
    const foreign_type *target = read_type(m, arg_of(term, 0), AS_VALUE, in);
    return derive(m, (derived_type){.type = {.name = "ref", .kind = kind}, .target = target});
}

static const foreign_type *read_compound(machine *m, cell term, enum type_use use, type_context in)
{
    cell name = functor_name(functor_of(term));
    size_t arity = functor_arity(functor_of(term));
    if (arity == 1 && name == ATOM(minus) && use == AS_PARAMETER)
        return read_pointer_to(m, C_OUT, term, in);
    if (arity == 1 && is_named(m, name, "ref"))
        return read_pointer_to(m, C_REF, term, in);
    if (arity == 1 && is_named(m, name, "owned")) {
        void *symbol = need_symbol(m, in.library, arg_of(term, 0));
        return derive(m, (derived_type){
                             .type = {.name = "owned", .kind = C_OWNED},
                             .finaliser = (void (*)(void *))symbol,
                         });
    }
    if (arity == 2 && is_named(m, name, "array") && use == AS_VALUE)
        return read_array(m, term, in);
    if (arity == 2 && is_named(m, name, "callback") && use == AS_PARAMETER)
        return read_function(m, arg_of(term, 0), arg_of(term, 1), true, in);
    return NULL;
}

static const foreign_type *read_type(machine *m, cell term, enum type_use use, type_context in)
{
    term = need_callable(m, term);
    if (++in.depth > MAX_TYPE_DEPTH)
        representation_error(m, "foreign_type_depth");
    const foreign_type *type =
        is_atom(term) ? find_named(m, term) : read_compound(m, term, use, in);
    if (!type || (type->kind == C_VOID && use != AS_RESULT))
        domain_error(m, "foreign_type", term);
    return type;
}

const foreign_type *need_type(machine *m, cell term, enum type_use use, void *library)
{
    return read_type(m, term, use, (type_context){.library = library});
}

const foreign_type *need_signature(machine *m, cell parameters, cell result, void *library)
{
    return read_function(m, parameters, result, false, (type_context){.library = library});
}

const foreign_type *need_callback_type(machine *m, cell parameters, cell result)
{
    return read_function(m, parameters, result, true, (type_context){0});
}

/** foreign_struct(+Name, +FieldTypes) is det.
 * Declares a C struct, which can then be passed by value. Its values are lists: [Name, Field, ...].
 * A field may be an earlier struct or array(Type, Count). */
static bool bi_foreign_struct(machine *m, cell *args)
{
    need_foreign(m);
    cell name = need_atom(m, args[0]);
    const foreign_type *old = find_named(m, name);
    if (old && old->kind != C_STRUCT)
        permission_error(m, "modify", "foreign_type", name);
    size_t count = need_list(m, args[1]);
    if (count == 0)
        domain_error(m, "non_empty_list", args[1]);
    const foreign_type **fields = scratch_alloc(m, count * sizeof(foreign_type *));
    cell list = deref(args[1]);
    for (size_t i = 0; i < count; i++, list = arg_of(list, 1))
        fields[i] = need_type(m, arg_of(list, 0), AS_VALUE, NULL);
    derive(m, (derived_type){
                  .type = {.name = atom_text(m, make_permanent(m, name)), .kind = C_STRUCT},
                  .count = count,
                  .parts = fields,
              });
    return true;
}

const builtin foreign_type_builtins[] = {
    {"foreign_struct", 2, bi_foreign_struct, 0},
    {0},
};
