/* builtins/loader/scripts.c: the entry points of a program that is run from the command line. They
 * are in C so that a program that does not use them parses no library. */
#include "builtins/loader/loader.h"
#include "wam/emulator/retry.h"

static bool has_notes(machine *m, const char *name)
{
    const predicate *goals = find_notes(m, name, 1);
    return goals && goals->clause_count > 0;
}

/* '$run_main' runs the goals of initialization(Goal, program) and initialization(Goal, main). */
static bool bi_run_main(machine *m, cell *args)
{
    return (!has_notes(m, "$main_goal") && !has_notes(m, "$program_goal")) ||
           continue_with(m, intern(m, "$run_main_goal"));
}

/** main is det.
 * Calls the program's main/1 with the list of command-line arguments, which are atoms. A script
 * uses it through `:- initialization(main, main)`. */
static bool bi_main(machine *m, cell *args)
{
    return continue_with(m, make_term(m, intern(m, "$call_main"), calling_module(m)->name));
}

const builtin script_builtins[] = {
    {"$run_main", 0, bi_run_main, 0},
    {"main", 0, bi_main, 0},
    {0},
};
