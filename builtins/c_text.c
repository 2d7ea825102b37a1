/* builtins/c_text.c: text that comes from C code, and so may not be UTF-8. */
#include "builtins/c_text.h"

#include "builtins/io/encoding.h"
#include "wam/terms/error.h"

text checked_text(machine *m, const char *bytes, size_t size)
{
    if (size == 0)
        return (text){"", 0};
    if (!bytes)
        instantiation_error(m);
    if (valid_utf8_prefix(bytes, size) != size)
        representation_error(m, "utf8");
    return (text){bytes, size};
}
