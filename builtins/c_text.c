/* builtins/c_text.c: text that comes from C code, and so may not be UTF-8. */
#include "builtins/c_text.h"

#include <utf8proc.h>

#include "wam/error.h"

bool c_text_is_valid(const char *bytes, size_t size)
{
    const utf8proc_uint8_t *next = (const utf8proc_uint8_t *)bytes, *end = next + size;
    while (next < end) {
        utf8proc_int32_t c;
        utf8proc_ssize_t step = *next < 0x80 ? 1 : utf8proc_iterate(next, end - next, &c);
        if (step < 0)
            return false;
        next += step;
    }
    return true;
}

text checked_text(machine *m, const char *bytes, size_t size)
{
    if (size == 0)
        return (text){"", 0};
    if (!bytes)
        instantiation_error(m);
    if (!c_text_is_valid(bytes, size))
        representation_error(m, "utf8");
    return (text){bytes, size};
}
