/* builtins/io/bytes.c: text as a list of the bytes that a file would hold. */
#include "builtins/io/internal.h"

static cell encode_text(machine *m, text content, enum encoding encoding)
{
    cell_stack list;
    stack_init(&list);
    for (const char *next = content.bytes; next < content.bytes + content.size;) {
        char bytes[MAX_ENCODED_SIZE];
        size_t size = encode_char(encoding, utf8_next(&next), bytes);
        if (size == 0)
            representation_error(m, "encoding");
        for (size_t i = 0; i < size; i++)
            stack_push(m, &list, make_small_int((unsigned char)bytes[i]));
    }
    return make_list(m, list.count, list.items, NIL);
}

static cell decode_list(machine *m, cell list, enum encoding encoding)
{
    buffer bytes, decoded;
    buffer_init(&bytes);
    buffer_init(&decoded);
    for (size_t left = need_list(m, list); left > 0; left--, list = arg_of(list, 1)) {
        cell byte = need_nonvar(m, arg_of(list, 0));
        if (!is_small_int(byte) || (uint64_t)small_int_value(byte) > UINT8_MAX)
            type_error(m, "byte", byte);
        buffer_add_byte(m, &bytes, (char)small_int_value(byte));
    }
    for (size_t at = 0; at < bytes.size;) {
        int32_t c;
        at += decode_char(encoding, bytes.bytes + at, bytes.size - at, false, &c);
        buffer_add_char(m, &decoded, c);
    }
    return make_string(m, decoded.bytes, decoded.size);
}

/** string_bytes(?String, ?Bytes, +Encoding) is det.
 * Bytes is String, or any text, in one of the encodings of open/4. */
static bool bi_string_bytes(machine *m, cell *args)
{
    enum encoding encoding = need_encoding(m, args[2]);
    if (is_var(args[0]))
        return unify(m, args[0], decode_list(m, args[1], encoding));
    buffer storage;
    buffer_init(&storage);
    text content = need_text(m, args[0], TEXT_ATOM | TEXT_STRING | TEXT_LIST, &storage);
    return unify(m, args[1], encode_text(m, content, encoding));
}

const builtin byte_builtins[] = {
    {"string_bytes", 3, bi_string_bytes, 0},
    {0},
};
