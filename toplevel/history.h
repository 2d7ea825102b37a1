/* toplevel/history.h: the queries of this and earlier sessions. */
#ifndef LUGE_TOPLEVEL_HISTORY_H
#define LUGE_TOPLEVEL_HISTORY_H

#include <limits.h>

#include "toplevel/libedit.h"

typedef struct {
    const libedit *lib;
    History *entries;
    char file[PATH_MAX]; /* empty for none */
} query_history;

/* Reads the file that LUGE_HISTORY names, or ~/.luge_history. False if memory is short. */
bool history_start(query_history *h, const libedit *lib);

/* With `save`, the file gets the line too, unless it is something other than a history. */
void history_add(query_history *h, const char *line, bool save);

#endif
