/* builtins/foreign/registers.c: the rules of the System V ABI for x86-64, section 3.2.3. */
#include "builtins/foreign/registers.h"

#if defined(__x86_64__) && !defined(__CYGWIN__)
#define FOLLOWS_THESE_RULES true
#else
#define FOLLOWS_THESE_RULES false
#endif

enum { WORD = 8, LARGEST_IN_REGISTERS = 2 * WORD, INTEGER_REGISTERS = 6, FLOAT_REGISTERS = 8 };

/* A bit for each word of the value that holds anything but floats. Recursion follows the type. */
static unsigned integer_words(const foreign_type *type, size_t offset)
{
    if (type->kind != C_STRUCT && type->kind != C_ARRAY)
        return is_floating(type) ? 0 : 1U << offset / WORD;
    const derived_type *d = type->derived;
    unsigned words = 0;
    for (size_t i = 0; i < d->count; i++)
        words |= integer_words(field_type(d, i), offset + d->offsets[i]);
    return words;
}

size_t find_straddling_struct(const foreign_type *const *types, size_t count,
                              const foreign_type *result)
{
    /* A large result takes a register for its address. */
    size_t integers = result->ffi->size > LARGEST_IN_REGISTERS, floats = 0;
    for (size_t i = 0; FOLLOWS_THESE_RULES && i < count; i++) {
        size_t size = types[i]->ffi->size;
        if (size > LARGEST_IN_REGISTERS)
            continue;
        unsigned words = integer_words(types[i], 0);
        size_t own_integers = (size_t)__builtin_popcount(words);
        size_t own_floats = (size + WORD - 1) / WORD - own_integers;
        if (integers + own_integers > INTEGER_REGISTERS || floats + own_floats > FLOAT_REGISTERS)
            continue; /* it goes on the stack, whole */
        if (size > WORD && words == 1 && integers == INTEGER_REGISTERS - 1)
            return i;
        integers += own_integers;
        floats += own_floats;
    }
    return count;
}
