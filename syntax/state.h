/* syntax/state.h: what a machine knows about syntax, beyond its flags. */
#ifndef LUGE_SYNTAX_STATE_H
#define LUGE_SYNTAX_STATE_H

#include "syntax/operators.h"

typedef struct {
    int32_t from, to;
} char_conversion;

/* The flags that, like double_quotes, belong to the file being loaded. All zeros is the default. */
typedef struct {
    cell back_quotes;       /* codes (or NO_TERM), chars, string or symbol_char */
    bool plain_backslash;   /* character_escapes is false */
    bool var_prefix;        /* only _ starts a variable */
    bool natural_rationals; /* 1/3 is a number */
} syntax_flags;

/* How an attributed variable is written. */
enum attribute_style { ATTRIBUTES_IGNORE, ATTRIBUTES_DOTS, ATTRIBUTES_WRITE, ATTRIBUTES_PORTRAY };

struct syntax {
    syntax_flags flags;
    bool variable_functors; /* allow_variable_name_as_functor */
    bool dots_in_atoms;     /* allow_dot_in_atom */
    bool unicode_escapes;   /* character_escapes_unicode */
    bool own_print_options; /* print_write_options has been changed */
    enum attribute_style attributes;
    cell operator_types[NO_TYPE];
    struct operator_def *newest_operator;
    struct {
        char_conversion *items; /* no character is mapped to itself */
        size_t count, capacity;
    } conversions;
};

#endif
