/* toplevel/line_editor.h: editing, history and completion for the toplevel's queries. */
#ifndef LUGE_TOPLEVEL_LINE_EDITOR_H
#define LUGE_TOPLEVEL_LINE_EDITOR_H

#include "api/luge.h"

typedef struct line_editor line_editor;

/* Defines the predicates through which prolog/0 edits lines. Returns null, and the toplevel reads
 * plain lines, unless input and output are a terminal. */
line_editor *line_editor_install(luge_engine *e);

/* Call when no more goals will run. `editor` may be null. */
void line_editor_close(line_editor *editor);

#endif
