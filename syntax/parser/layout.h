/* syntax/parser/layout.h: where each part of a term lay in the text, for subterm_positions/1.
 *
 * The parser reports each leaf, and the opening and closing of each construct. Their descriptions
 * wait on a stack, as the parts themselves do. */
#ifndef LUGE_SYNTAX_PARSER_LAYOUT_H
#define LUGE_SYNTAX_PARSER_LAYOUT_H

#include "syntax/token.h"

/* Offsets of the lexer. */
typedef struct {
    size_t start, end;
} span;

typedef struct {
    lexer *lexer;
    size_t offset;     /* the latest that was converted */
    int64_t character; /* its place in the input */
    cell_stack parts;  /* the descriptions of finished terms */
    cell_stack open;   /* for each construct: its first part, and the places of its name */
} layout;

enum shape {
    SHAPE_COMPOUND,
    SHAPE_PARENTHESES,
    SHAPE_BRACES,
    SHAPE_LIST,
    SHAPE_LIST_WITH_TAIL,
    SHAPE_DICT,
    SHAPE_DICT_ENTRY, /* its name is the colon */
    SHAPE_BLOCK,      /* as in a[1], whose arguments are in the opposite order */
};

void layout_init(layout *l, lexer *lx);
void layout_free(layout *l);

void layout_leaf(layout *l, span place, bool is_text);

/* `name` is the functor, operator, tag or bracket. With `has_left`, the construct starts with the
 * term that was last finished. */
void layout_open(layout *l, span name, bool has_left);

/* `key` is for an entry of a dict. */
void layout_close(layout *l, enum shape shape, size_t end, cell key);

INLINE cell layout_result(const layout *l)
{
    return l->parts.items[0];
}

#endif
