/* builtins/syntax/write_options.h: the options of write_term/2. */
#ifndef LUGE_BUILTINS_SYNTAX_WRITE_OPTIONS_H
#define LUGE_BUILTINS_SYNTAX_WRITE_OPTIONS_H

#include "syntax/write.h"

typedef struct {
    write_options writer;
    bool newline, partial, refuse_cycles;
    bool portray;                    /* portray/1 is to be offered each subterm, or each handle */
    bool has_hook_goal;              /* portray_goal/1 has been given */
    enum attribute_style attributes; /* where `writer` points, if that is chosen */
    size_t max_length;               /* of write_length/3; 0 for no limit, otherwise 1 more */
} write_request;

/* Returns the options as a list. */
cell apply_write_options(machine *m, write_request *request, cell options);

#endif
