/* builtins/os/names.h: between Prolog's text and the system's names, which are any bytes.
 *
 * A byte that is not part of a UTF-8 character stands in Prolog as the private character
 * U+10FF00 plus the byte, and becomes that byte again on its way back. So every name that the
 * system gives can be handed to it again, and no two names look alike. */
#ifndef LUGE_BUILTINS_OS_NAMES_H
#define LUGE_BUILTINS_OS_NAMES_H

#include "builtins/args.h"
#include "builtins/text.h"

/* In all of these, `storage` is initialised and empty, and holds the result. */

/* The atom for a file name, an argument or the value of an environment variable. */
cell system_name_atom(machine *m, const char *name);

/* Any text with no zero byte in it, as the system is to see it. */
const char *need_system_name(machine *m, cell t, buffer *storage);

/* Adds the text of a name, or of names joined as in Directory/Name. False for any other term. */
bool add_path_text(machine *m, cell t, buffer *out);

/* The same as the system is to see it, with nothing expanded. Raises for any other term, and in an
 * engine without files. */
const char *need_literal_path(machine *m, cell t, buffer *storage);

/* A file name with ~/ expanded, and with the flag file_name_variables also ~, ~User and $Name. The
 * first returns null for a term that is no file name; the second raises as above. */
const char *get_path(machine *m, cell t, buffer *storage);
const char *need_path(machine *m, cell t, buffer *storage);

enum expansion {
    EXPAND_IN_HOME, /* ~/ at the start */
    EXPAND_HOME,    /* also ~ alone, which is otherwise too likely to be an entry's name */
    EXPAND_ALL,     /* also ~User, $Name and ${Name} */
};

/* Expands a path that is relative to `directory`. A name that is there as it stands may have come
 * from reading the directory, and is left alone. */
const char *expand_path(machine *m, buffer *path, const char *directory, enum expansion least);

/* A copy, to be released with free(). */
char *lasting_name(machine *m, const char *name);

/* Raises the existence, permission or resource error that stands for an errno. */
_Noreturn void file_error(machine *m, const char *action, const char *kind, cell file, int error);

#endif
