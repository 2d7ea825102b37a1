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
    word_list files, goals;
    word_list arguments;  /* what follows -- */
    word_list gc_options; /* as they were written, to be checked by the engine */
    const char *toplevel; /* null for the interactive one */
    const char *gc_report;
    const char *native; /* null for the default */
    bool quiet, print_wam, fail_on_load_error, print_help, print_version;
} command_line;

/* Says what is wrong on standard error, and returns false. The lists point into `argv`. */
bool parse_command_line(command_line *line, int argc, char **argv);
void free_command_line(command_line *line);

/* The same for the collector's options, which it hands to the engine. */
bool apply_gc_options(const command_line *line, luge_engine *e);

extern const char help_text[];

#endif
