/* syntax/state.h: what a machine knows about syntax, beyond its flags. */
#ifndef LUGE_SYNTAX_STATE_H
#define LUGE_SYNTAX_STATE_H

#include "wam/machine.h"

typedef struct {
    int32_t from, to;
} char_conversion;

/* The flags that, like double_quotes, belong to the file being loaded. All zeros is the default. */
typedef struct {
    cell back_quotes;       /* chars, string or symbol_char; NO_TERM for codes */
    bool plain_backslash;   /* character_escapes is false */
    bool var_prefix;        /* only _ starts a variable */
    bool natural_rationals; /* 1/3 is a number */
} syntax_flags;

struct syntax {
    syntax_flags flags;
    struct operator_def *newest_operator;
    struct {
        char_conversion *items; /* no character is mapped to itself */
        size_t count, capacity;
    } conversions;
};

#endif
