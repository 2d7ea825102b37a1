/* syntax/source.h: the characters that the reader takes in.
 *
 * A source is a window on valid UTF-8 with "\n" line ends. Whatever lies behind it, a string or a
 * stream in any encoding, decodes into the window on demand. */
#ifndef LUGE_SYNTAX_SOURCE_H
#define LUGE_SYNTAX_SOURCE_H

#include "wam/machine.h"

typedef struct source {
    /* The unread text, in whole characters. The reader looks ahead from `next` as far as it likes,
     * and advances it only once a term, good or bad, has been read up to its end. */
    const char *next, *end;
    /* Adds text at the end and returns true, or returns false at the end of input. It may move the
     * window, keeping all from `next` on, and may raise. On a terminal or a pipe it waits for no
     * more than one line. Null for a source that is complete. */
    bool (*refill)(machine *m, struct source *s);
    /* The position of `next`, kept by whoever advances it. Lines count from 1, the others from 0.
     */
    int64_t line, column, characters;
    cell name; /* the file name for messages, or NO_TERM */
} source;

INLINE source source_from_text(const char *text, size_t size)
{
    return (source){.next = text, .end = text + size, .line = 1};
}

#endif
