/* bench/profile.h: included ahead of wam/emulator/emulator.c by merge_runs.py. Counts each stretch
 * of instructions that runs without a jump, and at exit writes the counts to the file
 * $LUGE_PROFILE.
 */
#include <stdio.h>
#include <stdlib.h>

#include "wam/code/instructions.h"

enum { LONGEST_STRETCH = 40, STRETCH_SLOTS = 1 << 16 };

typedef struct {
    uint64_t hash, count;
    size_t length;
    uint8_t opcodes[LONGEST_STRETCH];
} stretch;

static stretch stretches[STRETCH_SLOTS], current;

static __attribute__((noinline)) void profile_step(enum opcode op, bool has_jumped)
{
    current.opcodes[current.length++] = op;
    current.hash = (current.hash + op + 1) * UINT64_C(0x9E3779B97F4A7C15);
    if (!has_jumped && current.length < LONGEST_STRETCH)
        return;
    size_t slot = current.hash >> 48;
    while (stretches[slot].count && stretches[slot].hash != current.hash)
        slot = (slot + 1) % STRETCH_SLOTS;
    if (!stretches[slot].count)
        stretches[slot] = current;
    stretches[slot].count++;
    current.length = current.hash = 0;
}

static __attribute__((destructor)) void write_profile(void)
{
    const char *name = getenv("LUGE_PROFILE");
    FILE *out = name ? fopen(name, "w") : NULL;
    for (const stretch *s = stretches; out && s < stretches + STRETCH_SLOTS; s++) {
        for (size_t i = 0; i < s->length; i++)
            fprintf(out, "%s ", instruction_table[s->opcodes[i]].name);
        if (s->count)
            fprintf(out, "%llu\n", (unsigned long long)s->count);
    }
    if (out)
        fclose(out);
}

#define PROFILE_STEP(opcode, has_jumped) profile_step(opcode, has_jumped)
