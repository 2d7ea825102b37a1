/* wam/terms/heap.c: the constructors of terms that are too long to inline. */
#include "wam/terms/heap.h"

#include "wam/atoms/milestones.h"
#include "wam/terms/error.h"

void heap_overflow(machine *m)
{
    enum { ROOM_FOR_THE_ERROR = 64 };
    if (m->H + ROOM_FOR_THE_ERROR > m->heap_hard_limit)
        memory_error(m);
    resource_error(m, "heap");
}

cell make_compound(machine *m, cell name, size_t arity, const cell *args)
{
    if (arity == 0)
        return name;
    cell term = make_unfilled(m, MAKE_FUNCTOR(name, arity));
    cell *to = args_of(term);
    for (size_t i = 0; i < arity; i++)
        to[i] = args[i];
    return term;
}

cell make_list(machine *m, size_t count, const cell *items, cell tail)
{
    if (count == 0)
        return tail;
    cell *pairs = heap_alloc(m, 2 * count);
    for (size_t i = 0; i < count; i++) {
        pairs[2 * i] = items[i];
        pairs[2 * i + 1] = tag_pointer(pairs + 2 * i + 2, TAG_LIST);
    }
    pairs[2 * count - 1] = tail;
    return tag_pointer(pairs, TAG_LIST);
}

cell make_string(machine *m, const char *bytes, size_t size)
{
    if (size > INT32_MAX / 2)
        resource_error(m, "string_length");
    size_t length = utf8_length(bytes, size), stones = milestone_count(size, length);
    size_t text_words = 1 + size / sizeof(cell) + 1;
    size_t words = text_words + (stones * sizeof(milestone) + sizeof(cell) - 1) / sizeof(cell);
    cell *box = heap_alloc(m, 1 + words);
    box[0] = BOX_HEADER(HEADER_STRING, words);
    box[1] = size | (cell)length << 32;
    box[text_words] = box[words] = 0;
    if (size > 0)
        memcpy(box + 2, bytes, size);
    if (UNLIKELY(stones > 0))
        lay_milestones((const char *)(box + 2), (milestone *)(box + 1 + text_words), 0, stones);
    return tag_pointer(box, TAG_BOX);
}

cell make_indicator(machine *m, cell functor)
{
    cell arity = make_small_int((int64_t)functor_arity(functor));
    return make_term(m, ATOM(slash), functor_name(functor), arity);
}
