/* builtins/io/encoding.h: between characters and the bytes of a file. */
#ifndef LUGE_BUILTINS_IO_ENCODING_H
#define LUGE_BUILTINS_IO_ENCODING_H

#include "wam/memory/allocate.h"

enum encoding {
    ENCODING_UTF8,
    ENCODING_OCTET,
    ENCODING_ASCII,
    ENCODING_LATIN_1,
    ENCODING_WINDOWS_1252,
    ENCODING_UTF16LE,
    ENCODING_UTF16BE,
    ENCODING_UTF32LE,
    ENCODING_UTF32BE,
};

enum { MAX_ENCODED_SIZE = 4, BYTE_ORDER_MARK = 0xFEFF };

/* The encoding that an atom names, in any usual spelling. Raises for any other term. */
enum encoding need_encoding(machine *m, cell name);
bool find_encoding(const char *name, enum encoding *encoding);
const char *encoding_name(enum encoding encoding);

/* Stores the first character of `size` bytes, at least one, and returns how many it took. Returns 0
 * if the character may be cut short and `more` bytes can follow. Decoding never fails: a byte that
 * is not UTF-8 is taken as Windows-1252, and bad UTF-16 or UTF-32 becomes U+FFFD. */
size_t decode_char(enum encoding encoding, const char *bytes, size_t size, bool more, int32_t *c);

/* Stores up to MAX_ENCODED_SIZE bytes and returns how many, or 0 if there is no such character. */
size_t encode_char(enum encoding encoding, int32_t c, char *bytes);

/* How many of the first bytes are whole characters of valid UTF-8. */
size_t valid_utf8_prefix(const char *bytes, size_t size);

/* The atom for a name or a value from the operating system, which need not be valid UTF-8. */
cell intern_system_text(machine *m, const char *string);

#endif
