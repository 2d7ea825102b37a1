/* syntax/prefetch.h: fetching the atoms of text that is about to be read. */
#ifndef LUGE_SYNTAX_PREFETCH_H
#define LUGE_SYNTAX_PREFETCH_H

#include "syntax/source.h"

/* Only a hint, which reads nothing and changes nothing. Returns the count of characters at which
 * it is worth calling again. */
int64_t prefetch_names(const machine *m, const source *in);

#endif
