/* wam/cell.h: how a term is held in 64 bits.
 *
 * The low three bits are the tag. Every pointer in a cell points into the heap, and every unbound
 * variable is a heap cell that points to itself. Cells compare by their bits, except that two
 * boxes may hold the same value at different addresses. */
#ifndef LUGE_WAM_CELL_H
#define LUGE_WAM_CELL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define LIKELY(test) __builtin_expect(!!(test), 1)
#define UNLIKELY(test) __builtin_expect(!!(test), 0)
#define INLINE static inline __attribute__((always_inline))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef uint64_t cell;
typedef struct machine machine;

/* Not a term: a null reference, which stands for "none". */
#define NO_TERM ((cell)0)

enum tag {
    TAG_REF,    /* points to one cell, which holds the variable's value or points to itself */
    TAG_STRUCT, /* points to a functor, followed by the arguments */
    TAG_LIST,   /* points to a head and a tail; '.'/2 is never a TAG_STRUCT */
    TAG_INT,    /* a signed integer of 61 bits */
    TAG_ATTVAR, /* like TAG_REF, but the cell after the variable holds its attributes */
    TAG_BOX,    /* points to a box header, followed by raw words */
    TAG_ATOM,   /* an atom, or the handle of a counted object; the index is in the high half */
    TAG_HEADER, /* a functor or a box header; never a term */
};
#define TAG_MASK ((cell)7)

INLINE enum tag tag_of(cell c)
{
    return (enum tag)(c & TAG_MASK);
}

INLINE cell *address_of(cell c)
{
    return (cell *)(c & ~TAG_MASK);
}

INLINE cell tag_pointer(const void *address, enum tag tag)
{
    return (cell)address + tag;
}

INLINE bool is_pointer(cell c)
{
    enum { IMMEDIATE = 1 << TAG_INT | 1 << TAG_ATOM | 1 << TAG_HEADER };
    return !(IMMEDIATE >> tag_of(c) & 1);
}

/* Variables. The type tests in this file expect a dereferenced term. */

INLINE bool is_var(cell t)
{
    return (t & 3) == 0;
}

INLINE bool is_attvar(cell t)
{
    return tag_of(t) == TAG_ATTVAR;
}

/* The first step is apart from the loop because it is nearly always the last. */
INLINE cell deref(cell t)
{
    if (!is_var(t))
        return t;
    cell value = *address_of(t);
    while (is_var(value) && UNLIKELY(value != t)) {
        t = value;
        value = *address_of(t);
    }
    return value;
}

/* The cell that holds att(Module, Value, More), or []. */
INLINE cell *attributes_of(cell attvar)
{
    return address_of(attvar) + 1;
}

/* Small integers. An integer that fits is never boxed. */

#define SMALL_INT_MAX ((INT64_C(1) << 60) - 1)
#define SMALL_INT_MIN (-SMALL_INT_MAX - 1)

INLINE bool is_small_int(cell t)
{
    return tag_of(t) == TAG_INT;
}

INLINE bool fits_small_int(int64_t n)
{
    return n >= SMALL_INT_MIN && n <= SMALL_INT_MAX;
}

INLINE cell make_small_int(int64_t n)
{
    return (cell)n << 3 | TAG_INT;
}

INLINE int64_t small_int_value(cell t)
{
    return (int64_t)t >> 3;
}

/* Atoms and handles. A handle is atomic but is not an atom. */

#define MAKE_ATOM(index) ((cell)(index) << 32 | TAG_ATOM)
#define MAKE_HANDLE(index) (MAKE_ATOM(index) | 8)

INLINE bool is_atom(cell t)
{
    return (uint8_t)t == TAG_ATOM;
}

INLINE bool is_handle(cell t)
{
    return (uint8_t)t == (TAG_ATOM | 8);
}

/* The index of an atom, of a handle, or of a functor's name. */
INLINE uint32_t index_of(cell c)
{
    return (uint32_t)(c >> 32);
}

/* Headers. A functor holds its name and arity itself, so there is no table of functors. */

enum header_kind {
    HEADER_FUNCTOR,
    HEADER_FLOAT, /* a number that is no integer: a float has one word, and a fraction has more */
    HEADER_BIG_INT,
    HEADER_STRING,
};

#define MAX_ARITY ((1 << 27) - 1)
#define MAKE_FUNCTOR(atom, arity) ((cell)(atom) >> 32 << 32 | (cell)(arity) << 5 | TAG_HEADER)
#define BOX_HEADER(kind, words) ((cell)(words) << 5 | (cell)(kind) << 3 | TAG_HEADER)
#define FLOAT_HEADER BOX_HEADER(HEADER_FLOAT, 1)

INLINE enum header_kind header_kind(cell header)
{
    return (enum header_kind)(header >> 3 & 3);
}

/* These two accept any cell that is not a raw word. */
INLINE bool is_functor(cell c)
{
    return (c & 31) == TAG_HEADER;
}

INLINE bool is_box_header(cell c)
{
    return tag_of(c) == TAG_HEADER && header_kind(c) != HEADER_FUNCTOR;
}

INLINE cell functor_name(cell functor)
{
    return MAKE_ATOM(index_of(functor));
}

INLINE size_t functor_arity(cell functor)
{
    return (uint32_t)functor >> 5;
}

/* How many raw words follow a box header. */
INLINE size_t box_words(cell header)
{
    return header >> 5;
}

/* Boxes. Equal values have equal words, so boxes unify by memcmp.
 *   float:       the double
 *   big integer: the signed count of limbs, as in GMP, then the limbs
 *   fraction:    its numerator, laid out as a big integer is, then the limbs of its denominator;
 *                it is in lowest terms, and the denominator is above 1
 *   string:      the counts of characters and bytes in one word, then UTF-8 and at least one zero,
 *                then any milestones (wam/atoms/milestones.h) */

INLINE bool is_box(cell t)
{
    return tag_of(t) == TAG_BOX;
}

INLINE cell *box_of(cell t)
{
    return (cell *)(t - TAG_BOX);
}

INLINE bool boxes_equal(const cell *a, const cell *b)
{
    return a[0] == b[0] && memcmp(a + 1, b + 1, box_words(a[0]) * sizeof(cell)) == 0;
}

INLINE bool is_float(cell t)
{
    return is_box(t) && *box_of(t) == FLOAT_HEADER;
}

INLINE double float_value(cell t)
{
    double value;
    memcpy(&value, box_of(t) + 1, sizeof value);
    return value;
}

INLINE bool is_big_int(cell t)
{
    return is_box(t) && header_kind(*box_of(t)) == HEADER_BIG_INT;
}

INLINE bool is_fraction(cell t)
{
    return is_box(t) && header_kind(*box_of(t)) == HEADER_FLOAT && *box_of(t) != FLOAT_HEADER;
}

INLINE bool is_string(cell t)
{
    return is_box(t) && header_kind(*box_of(t)) == HEADER_STRING;
}

INLINE size_t string_size(cell t)
{
    return (uint32_t)box_of(t)[1];
}

INLINE size_t string_length(cell t)
{
    return box_of(t)[1] >> 32;
}

INLINE const char *string_bytes(cell t)
{
    return (const char *)(box_of(t) + 2);
}

INLINE bool is_integer(cell t)
{
    return is_small_int(t) || is_big_int(t);
}

INLINE bool is_rational(cell t)
{
    return is_integer(t) || is_fraction(t);
}

INLINE bool is_number(cell t)
{
    return is_small_int(t) || (is_box(t) && !is_string(t));
}

/* Compound terms. A structure may have no arguments: f() is not the atom f. */

INLINE bool is_struct(cell t)
{
    return tag_of(t) == TAG_STRUCT;
}

INLINE bool is_pair(cell t)
{
    return tag_of(t) == TAG_LIST;
}

INLINE bool is_compound(cell t)
{
    return is_struct(t) || is_pair(t);
}

INLINE bool is_atomic(cell t)
{
    return !is_var(t) && !is_compound(t);
}

INLINE bool is_callable(cell t)
{
    return is_atom(t) || is_compound(t);
}

INLINE cell *struct_of(cell t)
{
    return (cell *)(t - TAG_STRUCT);
}

INLINE cell *pair_of(cell t)
{
    return (cell *)(t - TAG_LIST);
}

INLINE bool has_functor(cell t, cell functor)
{
    return is_struct(t) && *struct_of(t) == functor;
}

/* '.' is the first atom. */
#define FUNCTOR_LIST MAKE_FUNCTOR(MAKE_ATOM(0), 2)

/* The functor of a callable term; an atom has arity 0, so as goals f and f() are the same. */
INLINE cell functor_of(cell t)
{
    return is_struct(t) ? *struct_of(t) : is_pair(t) ? FUNCTOR_LIST : MAKE_FUNCTOR(t, 0);
}

INLINE cell *args_of(cell compound)
{
    return is_struct(compound) ? struct_of(compound) + 1 : pair_of(compound);
}

/* An argument of a compound term, counted from 0 and dereferenced. */
INLINE cell arg_of(cell compound, size_t i)
{
    return deref(args_of(compound)[i]);
}

#endif
