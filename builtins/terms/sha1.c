/* builtins/terms/sha1.c: SHA-1, with the names of FIPS 180-4, 6.1.2. */
#include "builtins/terms/sha1.h"

sha1 sha1_start(void)
{
    return (sha1){.digest = {{0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0}}};
}

static uint32_t rotated(uint32_t word, int bits)
{
    return word << bits | word >> (32 - bits);
}

static void absorb_block(sha1 *state)
{
    uint32_t w[16], *h = state->digest.words; /* w is a ring, as in 6.1.3 */
    for (size_t t = 0; t < 16; t++) {
        const uint8_t *p = state->block + 4 * t;
        w[t] = (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | p[3];
    }
    uint32_t a = h[0], b = h[1], c = h[2], d = h[3], e = h[4];
#pragma GCC unroll 80
    for (size_t t = 0; t < 80; t++) {
        if (t >= 16)
            w[t % 16] =
                rotated(w[(t - 3) % 16] ^ w[(t - 8) % 16] ^ w[(t - 14) % 16] ^ w[t % 16], 1);
        uint32_t f_plus_k = t < 20   ? ((b & c) ^ (~b & d)) + 0x5A827999
                            : t < 40 ? (b ^ c ^ d) + 0x6ED9EBA1
                            : t < 60 ? ((b & c) ^ (b & d) ^ (c & d)) + 0x8F1BBCDC
                                     : (b ^ c ^ d) + 0xCA62C1D6;
        uint32_t next = rotated(a, 5) + f_plus_k + e + w[t % 16];
        e = d;
        d = c;
        c = rotated(b, 30);
        b = a;
        a = next;
    }
    state->digest = (sha1_digest){{h[0] + a, h[1] + b, h[2] + c, h[3] + d, h[4] + e}};
}

void sha1_add_byte(sha1 *state, uint8_t byte)
{
    state->block[state->size++ % SHA1_BLOCK_SIZE] = byte;
    if (state->size % SHA1_BLOCK_SIZE == 0)
        absorb_block(state);
}

void sha1_add(sha1 *state, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        sha1_add_byte(state, ((const uint8_t *)bytes)[i]);
}

sha1_digest sha1_finish(sha1 *state)
{
    uint64_t bits = 8 * state->size;
    sha1_add_byte(state, 0x80);
    while (state->size % SHA1_BLOCK_SIZE != SHA1_BLOCK_SIZE - sizeof bits)
        sha1_add_byte(state, 0);
    for (int shift = 56; shift >= 0; shift -= 8)
        sha1_add_byte(state, (uint8_t)(bits >> shift));
    return state->digest;
}
