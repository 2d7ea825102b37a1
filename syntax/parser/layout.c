/* syntax/parser/layout.c: building the terms that describe a layout. */
#include "syntax/parser/layout.h"

#include "wam/atoms/utf8.h"
#include "wam/terms/heap.h"

void layout_init(layout *l, lexer *lx)
{
    l->lexer = lx;
    l->offset = 0;
    l->character = lx->in->characters;
    stack_init(&l->parts);
    stack_init(&l->open);
}

void layout_free(layout *l)
{
    stack_free(l->lexer->m, &l->parts);
    stack_free(l->lexer->m, &l->open);
}

/* Each offset is near the one before, so counting from there is linear in all. */
static cell place_of(layout *l, size_t offset)
{
    const char *text = l->lexer->text;
    if (offset >= l->offset)
        l->character += (int64_t)utf8_length(text + l->offset, offset - l->offset);
    else
        l->character -= (int64_t)utf8_length(text + offset, l->offset - offset);
    l->offset = offset;
    return make_small_int(l->character);
}

void layout_leaf(layout *l, span place, bool is_text)
{
    machine *m = l->lexer->m;
    cell from = place_of(l, place.start),
         name = is_text ? intern(m, "string_position") : ATOM(minus);
    stack_push(m, &l->parts, make_term(m, name, from, place_of(l, place.end)));
}

void layout_open(layout *l, span name, bool has_left)
{
    machine *m = l->lexer->m;
    stack_push(m, &l->open, l->parts.count - has_left);
    stack_push(m, &l->open, place_of(l, name.start));
    stack_push(m, &l->open, place_of(l, name.end));
}

#define DESCRIBE(name, ...) make_term(m, intern(m, name), from, to, __VA_ARGS__)

void layout_close(layout *l, enum shape shape, size_t end, cell key)
{
    machine *m = l->lexer->m;
    cell name_to = stack_pop(&l->open), name_from = stack_pop(&l->open);
    size_t first = stack_pop(&l->open), count = l->parts.count - first;
    const cell *parts = l->parts.items + first;
    cell from = name_from, to = place_of(l, end), whole = NO_TERM;
    if (count > 0 && (int64_t)arg_of(parts[0], 0) < (int64_t)from)
        from = arg_of(parts[0], 0);
    switch (shape) {
    case SHAPE_COMPOUND:
        whole = DESCRIBE("term_position", name_from, name_to, make_list(m, count, parts, NIL));
        break;
    case SHAPE_PARENTHESES:
        whole = DESCRIBE("parentheses_term_position", parts[0]);
        break;
    case SHAPE_BRACES:
        whole = DESCRIBE("brace_term_position", parts[0]);
        break;
    case SHAPE_LIST:
        whole = DESCRIBE("list_position", make_list(m, count, parts, NIL), intern(m, "none"));
        break;
    case SHAPE_LIST_WITH_TAIL:
        whole = DESCRIBE("list_position", make_list(m, count - 1, parts, NIL), parts[count - 1]);
        break;
    case SHAPE_DICT:
        whole = DESCRIBE("dict_position", name_from, name_to, make_list(m, count, parts, NIL));
        break;
    case SHAPE_DICT_ENTRY:
        whole = DESCRIBE("key_value_position", name_from, name_to, key, parts[0], parts[1]);
        break;
    case SHAPE_BLOCK:
        whole = DESCRIBE("term_position", name_from, name_to,
                         make_pair(m, parts[1], make_pair(m, parts[0], NIL)));
        break;
    }
    l->parts.count = first;
    stack_push(m, &l->parts, whole);
}
