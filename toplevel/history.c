/* toplevel/history.c: keeping the history in a file, and keeping off any other file. */
#include "toplevel/history.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HISTORY_SIZE = 1000 };

static const char mark[] = "_HiStOrY_V2_\n"; /* libedit's first line */

static bool holds_history(int descriptor)
{
    char start[sizeof mark] = "";
    return pread(descriptor, start, sizeof mark - 1, 0) == 0 || strcmp(start, mark) == 0;
}

/* Returns -1 if there is no history to be had. A device is not even opened, and the file's
 * permissions are never changed. */
static int open_history(query_history *h, int flags)
{
    struct stat status;
    if (stat(h->file, &status) == 0 && !S_ISREG(status.st_mode))
        return -1;
    int descriptor = open(h->file, flags | O_NONBLOCK | O_CLOEXEC, 0600);
    if (descriptor < 0 || holds_history(descriptor))
        return descriptor;
    fprintf(stderr, "luge: warning: %s is not a history file, so no history is kept\n", h->file);
    *h->file = '\0';
    close(descriptor);
    return -1;
}

static void load(query_history *h)
{
    HistEvent event;
    h->lib->history(h->entries, &event, H_CLEAR);
    h->lib->history(h->entries, &event, H_LOAD, h->file);
}

bool history_start(query_history *h, const libedit *lib)
{
    const char *chosen = getenv("LUGE_HISTORY"), *home = getenv("HOME");
    int size = chosen ? snprintf(h->file, PATH_MAX, "%s", chosen)
               : home ? snprintf(h->file, PATH_MAX, "%s/.luge_history", home)
                      : 0;
    if (size >= PATH_MAX)
        *h->file = '\0';
    h->lib = lib;
    h->entries = lib->history_init();
    if (!h->entries)
        return false;
    HistEvent event;
    lib->history(h->entries, &event, H_SETSIZE, HISTORY_SIZE);
    lib->history(h->entries, &event, H_SETUNIQUE, 1);
    int descriptor = open_history(h, O_RDONLY);
    if (descriptor >= 0) {
        load(h);
        close(descriptor);
    }
    return true;
}

/* As libedit would, whose own function changes the file's permissions. */
static void write_entries(const query_history *h, FILE *out)
{
    HistEvent event;
    fputs(mark, out);
    for (int step = H_LAST; h->lib->history(h->entries, &event, step) == 0; step = H_PREV) {
        for (const unsigned char *c = (const unsigned char *)event.str; *c; c++)
            fprintf(out, *c <= ' ' || *c == '\\' ? "\\%03o" : "%c", *c);
        fputc('\n', out);
    }
}

/* The file is cut only after it has been written, so that a full disk does not empty it. */
static void write_over(const query_history *h, int descriptor)
{
    FILE *out = fdopen(descriptor, "r+");
    if (!out) {
        close(descriptor);
        return;
    }
    write_entries(h, out);
    if (fflush(out) != 0 || ftruncate(descriptor, ftell(out)) != 0)
        fprintf(stderr, "luge: warning: the history could not be written to %s\n", h->file);
    fclose(out);
}

/* Reads the file again first, to keep what other sessions have added. */
void history_add(query_history *h, const char *line, bool save)
{
    HistEvent event;
    int descriptor = save ? open_history(h, O_RDWR | O_CREAT) : -1;
    if (descriptor >= 0) {
        flock(descriptor, LOCK_EX);
        load(h);
    }
    h->lib->history(h->entries, &event, H_ENTER, line);
    if (descriptor >= 0)
        write_over(h, descriptor);
}
