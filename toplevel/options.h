/* toplevel/options.h: the command line. */
#ifndef LUGE_TOPLEVEL_OPTIONS_H
#define LUGE_TOPLEVEL_OPTIONS_H

#include "api/luge.h"

/* The exit statuses that luge chooses itself. */
enum { STATUS_OK, STATUS_FAILED, STATUS_ERROR, STATUS_INTERRUPTED = 130 };

typedef struct {
    const char **items;
    size_t count;
} word_list;

typedef struct {
    luge_options engine;
    word_list words; /* all of them, from the program's name on */
    word_list files, goals;
    word_list arguments;    /* what follows -- or a script */
    word_list gc_options;   /* as they were written, to be checked by the engine */
    word_list search_paths; /* each Alias=Directory:... */

    /* Each of these is null unless it was given. */
    const char *init_file, *script_option, *script, *toplevel; /* -f, -s, a #! file and -t */
    const char *native, *on_error, *on_warning, *gc_report, *profile;
    size_t table_space;

    bool quiet, optimise, traditional, no_tty, load_only, print_wam, print_help, print_version;
    char *split_words; /* the options on a script's #! line */
} command_line;

/* Says what is wrong on standard error, and returns false. The lists point into `argv`. */
bool parse_command_line(command_line *line, int argc, char **argv);
void free_command_line(command_line *line);

/* The same for the collector's options, which it hands to the engine. */
bool apply_gc_options(const command_line *line, luge_engine *e);

extern const char help_text[];

#endif
