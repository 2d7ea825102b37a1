/* builtins/loader/messages.c: what printing a message needs from C. */
#include <utf8proc.h>

#include "builtins/loader/loader.h"
#include "wam/atoms/utf8.h"

/* '$count_load_error' */
static bool bi_count_load_error(machine *m, cell *args)
{
    m->loader->errors++;
    return true;
}

/* '$load_errors'(-Count): how many errors have been printed while loading. */
static bool bi_load_errors(machine *m, cell *args)
{
    return unify(m, args[0], make_small_int((int64_t)m->loader->errors));
}

/* '$char_width'(+Code, -Columns): how wide a terminal draws the character. */
static bool bi_char_width(machine *m, cell *args)
{
    int64_t c = need_int(m, args[0]);
    if (!is_code_point(c))
        representation_error(m, "character_code");
    return unify(m, args[1], make_small_int(utf8proc_charwidth((int32_t)c)));
}

const builtin message_builtins[] = {
    {"$count_load_error", 0, bi_count_load_error, 0},
    {"$load_errors", 1, bi_load_errors, 0},
    {"$char_width", 2, bi_char_width, 0},
    {0},
};
