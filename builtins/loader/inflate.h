/* builtins/loader/inflate.h: unpacks what gzip has made of an embedded library. */
#ifndef LUGE_BUILTINS_LOADER_INFLATE_H
#define LUGE_BUILTINS_LOADER_INFLATE_H

#include "wam/machine.h"

/* `packed` is the output of `gzip -n`, and `text` has room for its input. The data comes from the
 * build, so it is not checked. Leaves scratch memory in use. */
void inflate_text(machine *m, const unsigned char *packed, char *text);

#endif
