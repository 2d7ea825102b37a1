/* builtins/io/encoding.c: between characters and the bytes of a file. */
#include "builtins/io/encoding.h"

#include "builtins/args.h"
#include "wam/atoms/utf8.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* An encoding's own name comes before its other spellings. */
static const struct {
    char name[14];
    enum encoding encoding;
} spellings[] = {
    {"utf8", ENCODING_UTF8},           {"text", ENCODING_UTF8},
    {"default", ENCODING_UTF8},        {"octet", ENCODING_OCTET},
    {"ascii", ENCODING_ASCII},         {"us_ascii", ENCODING_ASCII},
    {"iso_latin_1", ENCODING_LATIN_1}, {"iso_8859_1", ENCODING_LATIN_1},
    {"latin_1", ENCODING_LATIN_1},     {"windows_1252", ENCODING_WINDOWS_1252},
    {"cp1252", ENCODING_WINDOWS_1252}, {"utf16le", ENCODING_UTF16LE},
    {"unicode_le", ENCODING_UTF16LE},  {"utf16be", ENCODING_UTF16BE},
    {"unicode_be", ENCODING_UTF16BE},  {"utf32le", ENCODING_UTF32LE},
    {"wchar_t", ENCODING_UTF32LE},     {"utf32be", ENCODING_UTF32BE},
};

/* Windows-1252 differs from Latin-1 only in the bytes from 0x80 to 0x9F. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

/* Ignores case, hyphens and underscores. */
static bool is_spelling_of(const char *given, const char *name)
{
    for (;; given++, name++) {
        given += strspn(given, "-_");
        name += strspn(name, "_");
        int c = *given >= 'A' && *given <= 'Z' ? *given - 'A' + 'a' : *given;
        if (c != *name || c == '\0')
            return c == *name;
    }
}

bool find_encoding(const char *name, enum encoding *encoding)
{
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (is_spelling_of(name, spellings[i].name)) {
            *encoding = spellings[i].encoding;
            return true;
        }
    }
    return false;
}

enum encoding need_encoding(machine *m, cell name)
{
    enum encoding encoding;
    if (!find_encoding(atom_text(m, need_atom(m, name)), &encoding))
        domain_error(m, "encoding", name);
    return encoding;
}

const char *encoding_name(enum encoding encoding)
{
    size_t i = 0;
    while (spellings[i].encoding != encoding)
        i++;
    return spellings[i].name;
}

static int32_t from_windows_1252(unsigned char byte)
{
    return byte >= 0x80 && byte < 0xA0 ? windows_1252[byte - 0x80] : byte;
}

/* The size of the UTF-8 sequence that starts here, or 0 if it is invalid. The result is more than
 * `size` if the sequence is good as far as it goes. */
static size_t utf8_sequence_size(const unsigned char *p, size_t size)
{
    if (p[0] < 0x80)
        return 1;
    if (p[0] < 0xC2 || p[0] > 0xF4)
        return 0;
    size_t needed = p[0] >= 0xF0 ? 4 : p[0] >= 0xE0 ? 3 : 2;
    /* The second byte's range rules out overlong forms, surrogates and codes above U+10FFFF. */
    unsigned low = p[0] == 0xE0 ? 0xA0 : p[0] == 0xF0 ? 0x90 : 0x80;
    unsigned high = p[0] == 0xED ? 0x9F : p[0] == 0xF4 ? 0x8F : 0xBF;
    for (size_t i = 1; i < needed && i < size; i++, low = 0x80, high = 0xBF)
        if (p[i] < low || p[i] > high)
            return 0;
    return needed;
}

size_t valid_utf8_prefix(const char *bytes, size_t size)
{
    size_t i = 0;
    while (i < size) {
        uint64_t word;
        if (size - i >= sizeof word) {
            memcpy(&word, bytes + i, sizeof word);
            if (!(word & UINT64_C(0x8080808080808080))) {
                i += sizeof word;
                continue;
            }
        }
        size_t step = utf8_sequence_size((const unsigned char *)bytes + i, size - i);
        if (step == 0 || step > size - i)
            break;
        i += step;
    }
    return i;
}

static size_t decode_utf8(const char *bytes, size_t size, bool more, int32_t *c)
{
    size_t needed = utf8_sequence_size((const unsigned char *)bytes, size);
    if (needed > size && more)
        return 0;
    if (needed == 0 || needed > size) {
        *c = from_windows_1252((unsigned char)*bytes);
        return 1;
    }
    *c = utf8_next(&bytes);
    return needed;
}

static int32_t utf16_unit(const char *bytes, bool big_endian)
{
    return (unsigned char)bytes[!big_endian] << 8 | (unsigned char)bytes[big_endian];
}

static size_t decode_utf16(const char *bytes, size_t size, bool more, bool big_endian, int32_t *c)
{
    *c = REPLACEMENT_CHARACTER;
    if (size < 2)
        return more ? 0 : 1;
    int32_t first = utf16_unit(bytes, big_endian);
    if (is_code_point(first))
        *c = first;
    if ((first & 0xFC00) != 0xD800)
        return 2;
    if (size < 4)
        return more ? 0 : 2;
    int32_t second = utf16_unit(bytes + 2, big_endian);
    if ((second & 0xFC00) != 0xDC00)
        return 2;
    *c = 0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF));
    return 4;
}

static size_t decode_utf32(const char *bytes, size_t size, bool more, bool big_endian, int32_t *c)
{
    *c = REPLACEMENT_CHARACTER;
    if (size < 4)
        return more ? 0 : size;
    int64_t code = (int64_t)utf16_unit(bytes + (big_endian ? 0 : 2), big_endian) << 16 |
                   utf16_unit(bytes + (big_endian ? 2 : 0), big_endian);
    if (is_code_point(code))
        *c = (int32_t)code;
    return 4;
}

size_t decode_char(enum encoding encoding, const char *bytes, size_t size, bool more, int32_t *c)
{
    switch (encoding) {
    case ENCODING_UTF8:
        return decode_utf8(bytes, size, more, c);
    case ENCODING_UTF16LE:
    case ENCODING_UTF16BE:
        return decode_utf16(bytes, size, more, encoding == ENCODING_UTF16BE, c);
    case ENCODING_UTF32LE:
    case ENCODING_UTF32BE:
        return decode_utf32(bytes, size, more, encoding == ENCODING_UTF32BE, c);
    case ENCODING_ASCII:
    case ENCODING_WINDOWS_1252:
        *c = from_windows_1252((unsigned char)*bytes);
        return 1;
    default:
        *c = (unsigned char)*bytes;
        return 1;
    }
}

static size_t encode_utf8(int32_t c, char *bytes)
{
    size_t size = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, c >>= 6)
        bytes[i] = (char)(0x80 | (c & 0x3F));
    bytes[0] = (char)(size == 1 ? c : 0xFF00 >> size | c);
    return size;
}

static size_t encode_utf16_unit(int32_t unit, bool big_endian, char *bytes)
{
    bytes[!big_endian] = (char)(unit >> 8);
    bytes[big_endian] = (char)unit;
    return 2;
}

static size_t encode_utf16(int32_t c, bool big_endian, char *bytes)
{
    if (c < 0x10000)
        return encode_utf16_unit(c, big_endian, bytes);
    return encode_utf16_unit(0xD800 | (c - 0x10000) >> 10, big_endian, bytes) +
           encode_utf16_unit(0xDC00 | (c & 0x3FF), big_endian, bytes + 2);
}

static size_t encode_utf32(int32_t c, bool big_endian, char *bytes)
{
    return encode_utf16_unit(c >> 16, big_endian, bytes + (big_endian ? 0 : 2)) +
           encode_utf16_unit(c & 0xFFFF, big_endian, bytes + (big_endian ? 2 : 0));
}

static size_t encode_windows_1252(int32_t c, char *bytes)
{
    *bytes = (char)c;
    if (c < 0x80 || (c >= 0xA0 && c < 0x100))
        return 1;
    for (size_t i = 0; i < COUNT_OF(windows_1252); i++) {
        if (windows_1252[i] == c) {
            *bytes = (char)(0x80 + i);
            return 1;
        }
    }
    return 0;
}

size_t encode_char(enum encoding encoding, int32_t c, char *bytes)
{
    switch (encoding) {
    case ENCODING_UTF8:
        return encode_utf8(c, bytes);
    case ENCODING_UTF16LE:
    case ENCODING_UTF16BE:
        return encode_utf16(c, encoding == ENCODING_UTF16BE, bytes);
    case ENCODING_UTF32LE:
    case ENCODING_UTF32BE:
        return encode_utf32(c, encoding == ENCODING_UTF32BE, bytes);
    case ENCODING_WINDOWS_1252:
        return encode_windows_1252(c, bytes);
    default:
        *bytes = (char)c;
        return c < (encoding == ENCODING_ASCII ? 0x80 : 0x100);
    }
}

cell intern_system_text(machine *m, const char *string)
{
    buffer valid;
    buffer_init(&valid);
    for (const char *end = string + strlen(string); string < end;) {
        int32_t c = 0;
        string += decode_utf8(string, (size_t)(end - string), false, &c);
        buffer_add_char(m, &valid, c);
    }
    cell result = intern_bytes(m, valid.bytes, valid.size);
    buffer_free(m, &valid);
    return result;
}
