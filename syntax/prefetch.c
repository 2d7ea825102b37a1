/* syntax/prefetch.c: a guess at the names in the next few clauses.
 *
 * In a big table of facts, every name misses the cache in the atom table, and the reader waits for
 * each in turn. Asked for together, the misses overlap. A wrong guess costs only time, so this
 * knows nothing of comments, escapes or letters beyond ASCII. */
#include "syntax/prefetch.h"

#include "syntax/chars.h"
#include "wam/atoms/atom.h"

enum { REACH = 1024 }; /* in bytes */

static bool is_in_word(char c)
{
    return (unsigned char)c < ASCII_LIMIT && is_alphanumeric(c);
}

int64_t prefetch_names(const machine *m, const source *in)
{
    if (atom_table_fits_cache(m))
        return in->characters + REACH;
    const char *at = in->next, *end = in->end - at > REACH ? at + REACH : in->end;
    uint32_t hashes[REACH / 2];
    size_t count = 0;
    while (at < end && count < COUNT_OF(hashes)) {
        const char *start = at++;
        if (*start == '\'') {
            while (at < end && *at != '\'')
                at++;
            hashes[count++] = atom_hash(start + 1, (size_t)(at - start - 1));
            at += at < end;
        } else if (is_in_word(*start)) {
            while (at < end && is_in_word(*at))
                at++;
            if (class_of_char(*start) == CHAR_SMALL)
                hashes[count++] = atom_hash(start, (size_t)(at - start));
        }
    }
    prefetch_atoms(m, hashes, count);
    return in->characters + (at - in->next);
}
