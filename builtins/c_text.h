/* builtins/c_text.h: text that comes from C code, and so may not be UTF-8. */
#ifndef LUGE_BUILTINS_C_TEXT_H
#define LUGE_BUILTINS_C_TEXT_H

#include "builtins/text.h"

/* Raises representation_error(utf8). `bytes` may be null only if there are none. */
text checked_text(machine *m, const char *bytes, size_t size);

#endif
