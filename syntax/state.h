/* syntax/state.h: what a machine knows about syntax, beyond its flags. */
#ifndef LUGE_SYNTAX_STATE_H
#define LUGE_SYNTAX_STATE_H

#include "wam/machine.h"

typedef struct {
    int32_t from, to;
} char_conversion;

struct syntax {
    struct operator_def *newest_operator;
    struct {
        char_conversion *items; /* no character is mapped to itself */
        size_t count, capacity;
    } conversions;
};

#endif
