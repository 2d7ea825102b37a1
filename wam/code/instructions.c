/* wam/code/instructions.c: the tables that describe the instructions. */
#include "wam/code/instructions.h"

#include "wam/code/merged.h"

#define OFFSETS(layout)                                                                    \
    {                                                                                      \
        offsetof(layout, a), offsetof(layout, b), offsetof(layout, c), offsetof(layout, d) \
    }
#define AS_INFO(name, A, B, C, D)                          \
    {#name,                                                \
     sizeof(struct insn_##name),                           \
     {OPERAND_##A, OPERAND_##B, OPERAND_##C, OPERAND_##D}, \
     OFFSETS(struct insn_##name)},
const instruction_info instruction_table[OPCODE_COUNT] = {INSTRUCTIONS(AS_INFO)};

#define AS_LISTED_OPCODE(name) OP_##name,
#define AS_RUN(...) {ARGUMENT_COUNT(__VA_ARGS__), {FOR_EACH(AS_LISTED_OPCODE, __VA_ARGS__)}},
const merged_run merged_runs[] = {MERGED_RUNS(AS_RUN)};
const size_t merged_run_count = COUNT_OF(merged_runs);
