/* wam/code/merged.h: runs of instructions that get a handler of their own.
 *
 * The assembler gives the first instruction of a run that handler and changes nothing else, so a
 * jump into the middle of a run is still good. The rows are in wam/code/merged_runs.h. */
#ifndef LUGE_WAM_CODE_MERGED_H
#define LUGE_WAM_CODE_MERGED_H

/* The emulator takes long to compile with all the runs, and longer under a sanitizer. */
#ifdef LUGE_NO_MERGING
#define MERGED_RUNS(M) M(deallocate, execute) M(get_list, unify_variable, unify_variable)
#else
#include "wam/code/merged_runs.h"
#endif

/* Macros over the two to six names of a row. */
#define SEVENTH(a, b, c, d, e, f, g, ...) g
#define ARGUMENT_COUNT(...) SEVENTH(__VA_ARGS__, 6, 5, 4, 3, 2, 1, 0)

#define EACH_1(F, a) F(a)
#define EACH_2(F, a, ...) F(a) EACH_1(F, __VA_ARGS__)
#define EACH_3(F, a, ...) F(a) EACH_2(F, __VA_ARGS__)
#define EACH_4(F, a, ...) F(a) EACH_3(F, __VA_ARGS__)
#define EACH_5(F, a, ...) F(a) EACH_4(F, __VA_ARGS__)
#define EACH_6(F, a, ...) F(a) EACH_5(F, __VA_ARGS__)
#define FOR_EACH(F, ...) \
    SEVENTH(__VA_ARGS__, EACH_6, EACH_5, EACH_4, EACH_3, EACH_2, EACH_1, _)(F, __VA_ARGS__)

#define JOIN_SIX(a, b, c, d, e, f, ...) run_##a##_##b##_##c##_##d##_##e##_##f
#define RUN_LABEL(...) JOIN_SIX(__VA_ARGS__, , , , , , )

#endif
