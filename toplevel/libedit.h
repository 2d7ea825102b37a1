/* toplevel/libedit.h: the functions of libedit, which is loaded only for a terminal, so that a
 * script does not pay for it at start-up. */
#ifndef LUGE_TOPLEVEL_LIBEDIT_H
#define LUGE_TOPLEVEL_LIBEDIT_H

#include <histedit.h>
#include <stdbool.h>

#define LIBEDIT_FUNCTIONS(F) \
    F(el_init)               \
    F(el_end)                \
    F(el_set)                \
    F(el_wset)               \
    F(el_get)                \
    F(el_gets)               \
    F(el_line)               \
    F(el_insertstr)          \
    F(el_resize)             \
    F(el_source)             \
    F(history_init)          \
    F(history_end)           \
    F(history)

#define AS_MEMBER(name) __typeof__(name) *name;

typedef struct {
    LIBEDIT_FUNCTIONS(AS_MEMBER)
} libedit;

bool load_libedit(libedit *lib);

#endif
