/* builtins/terms/sha1.h: the hash function SHA-1, of FIPS 180-4. */
#ifndef LUGE_BUILTINS_TERMS_SHA1_H
#define LUGE_BUILTINS_TERMS_SHA1_H

#include <stddef.h>
#include <stdint.h>

enum { SHA1_BLOCK_SIZE = 64 };

typedef struct {
    uint32_t words[5];
} sha1_digest;

typedef struct {
    sha1_digest digest;
    uint64_t size; /* of the message so far */
    uint8_t block[SHA1_BLOCK_SIZE];
} sha1;

sha1 sha1_start(void);
void sha1_add_byte(sha1 *state, uint8_t byte);
void sha1_add(sha1 *state, const void *bytes, size_t size);
sha1_digest sha1_finish(sha1 *state);

#endif
