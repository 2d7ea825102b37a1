/* builtins/loader/inflate.c: a decoder for Deutsch's DEFLATE format (RFC 1951). */
#include "builtins/loader/inflate.h"

#include "wam/memory/scratch.h"

enum {
    GZIP_HEADER_SIZE = 10,
    END_OF_BLOCK = 256,
    LITERAL_COUNT = 288, /* with the end of a block, and the lengths of copies */
    DISTANCE_COUNT = 32,
    LENGTH_CODE_COUNT = 19,
};

enum block_type { BLOCK_STORED, BLOCK_FIXED, BLOCK_DYNAMIC };

typedef struct {
    uint16_t symbol : 12, length : 4;
} code_entry;

/* A Huffman code, as a table that the next `width` bits of input index. */
typedef struct {
    unsigned width;
    code_entry *entries;
} huffman_code;

typedef struct {
    machine *m;
    const unsigned char *input;
    size_t position; /* in bits */
    char *output;
    huffman_code literals, distances;
} inflater;

/* May look into the eight bytes that end a gzip file. */
static unsigned peek_bits(const inflater *z, unsigned count)
{
    const unsigned char *at = z->input + z->position / 8;
    uint32_t window = at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16;
    return window >> z->position % 8 & ((1U << count) - 1);
}

static unsigned take_bits(inflater *z, unsigned count)
{
    unsigned bits = peek_bits(z, count);
    z->position += count;
    return bits;
}

static unsigned take_symbol(inflater *z, const huffman_code *from)
{
    unsigned index = peek_bits(z, from->width);
    z->position += from->entries[index].length;
    return from->entries[index].symbol;
}

/* A code's first bit is the lowest in the input, so the codes are counted in reverse. */
static unsigned next_reversed(unsigned bits, unsigned length)
{
    unsigned carry = 1U << (length - 1);
    for (; bits & carry; carry >>= 1)
        bits ^= carry;
    return bits | carry;
}

/* Codes are handed out by length, and within a length by symbol. */
static void make_code(machine *m, huffman_code *made, const uint8_t *lengths, unsigned count)
{
    made->width = 0;
    for (unsigned symbol = 0; symbol < count; symbol++)
        if (lengths[symbol] > made->width)
            made->width = lengths[symbol];
    made->entries = scratch_alloc(m, sizeof(code_entry) << made->width);
    unsigned bits = 0;
    for (unsigned length = 1; length <= made->width; length++)
        for (unsigned symbol = 0; symbol < count; symbol++) {
            if (lengths[symbol] != length)
                continue;
            for (unsigned i = bits; i < 1U << made->width; i += 1U << length)
                made->entries[i] = (code_entry){symbol, length};
            bits = next_reversed(bits, length);
        }
}

static void make_fixed_codes(inflater *z)
{
    uint8_t lengths[LITERAL_COUNT];
    for (unsigned i = 0; i < LITERAL_COUNT; i++)
        lengths[i] = i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : 8;
    make_code(z->m, &z->literals, lengths, LITERAL_COUNT);
    memset(lengths, 5, DISTANCE_COUNT);
    make_code(z->m, &z->distances, lengths, DISTANCE_COUNT);
}

/* The lengths of the two codes are themselves in a code, in which 16 to 18 stand for runs. */
static void read_codes(inflater *z)
{
    static const uint8_t order[LENGTH_CODE_COUNT] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                     11, 4,  12, 3, 13, 2, 14, 1, 15};
    uint8_t lengths[LITERAL_COUNT + DISTANCE_COUNT] = {0};
    unsigned literals = 257 + take_bits(z, 5);
    unsigned distances = 1 + take_bits(z, 5);
    unsigned given = 4 + take_bits(z, 4);
    for (unsigned i = 0; i < given; i++)
        lengths[order[i]] = (uint8_t)take_bits(z, 3);
    make_code(z->m, &z->literals, lengths, LENGTH_CODE_COUNT);

    uint8_t length = 0;
    for (unsigned i = 0, run; i < literals + distances; i += run) {
        unsigned symbol = take_symbol(z, &z->literals);
        if (symbol != 16)
            length = symbol < 16 ? (uint8_t)symbol : 0;
        run = symbol < 16 ? 1 : symbol < 18 ? 3 + take_bits(z, symbol - 14) : 11 + take_bits(z, 7);
        memset(lengths + i, length, run);
    }
    make_code(z->m, &z->literals, lengths, literals);
    make_code(z->m, &z->distances, lengths + literals, distances);
}

/* The first 2 * group symbols stand for themselves. Each further group has one more bit after it.
 */
static unsigned take_number(inflater *z, unsigned symbol, unsigned group)
{
    if (symbol < 2 * group)
        return symbol;
    unsigned extra = symbol / group - 1;
    return ((group + symbol % group) << extra) + take_bits(z, extra);
}

static void decode_block(inflater *z)
{
    for (unsigned symbol; (symbol = take_symbol(z, &z->literals)) != END_OF_BLOCK;) {
        if (symbol < END_OF_BLOCK) {
            *z->output++ = (char)symbol;
            continue;
        }
        unsigned length = symbol == 285 ? 258 : 3 + take_number(z, symbol - 257, 4);
        const char *from = z->output - 1 - take_number(z, take_symbol(z, &z->distances), 2);
        while (length-- > 0)
            *z->output++ = *from++; /* the two may overlap */
    }
}

static void copy_stored_block(inflater *z)
{
    z->position = (z->position + 7) / 8 * 8;
    unsigned length = take_bits(z, 16);
    z->position += 16; /* its complement */
    while (length-- > 0)
        *z->output++ = (char)take_bits(z, 8);
}

void inflate_text(machine *m, const unsigned char *packed, char *text)
{
    inflater *z = &(inflater){m, packed + GZIP_HEADER_SIZE, .output = text};
    for (bool is_last = false; !is_last;) {
        is_last = take_bits(z, 1);
        enum block_type type = take_bits(z, 2);
        if (type == BLOCK_STORED) {
            copy_stored_block(z);
            continue;
        }
        (type == BLOCK_FIXED ? make_fixed_codes : read_codes)(z);
        decode_block(z);
    }
}
