/* toplevel/line_editor.c: editing and completion for the toplevel's queries. */
#include "toplevel/line_editor.h"

#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <wchar.h>

#include "toplevel/history.h"
#include "toplevel/signals.h"

struct line_editor {
    luge_engine *engine;
    libedit lib;
    EditLine *line; /* null until the first use */
    query_history history;
    bool editing;
    const char *prompt;
    unsigned short columns;
    luge_status interruption; /* LUGE_TRUE for none */
};

/* libedit's callbacks get only its own handle, and finding ours takes a function of libedit's. */
static line_editor *editor_of(EditLine *line)
{
    libedit lib;
    void *editor = NULL;
    if (load_libedit(&lib))
        lib.el_get(line, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *current_prompt(EditLine *line)
{
    return editor_of(line)->prompt;
}

static unsigned char complete(EditLine *line, wint_t key)
{
    const line_editor *editor = editor_of(line);
    const LineInfo *typed = editor->lib.el_line(line);
    size_t size = (size_t)(typed->cursor - typed->buffer);
    if (size == 0 || typed->cursor[-1] == ' ') { /* indentation, most likely pasted */
        editor->lib.el_insertstr(line, "    ");
        return CC_REFRESH;
    }
    luge_engine *e = editor->engine;
    size_t mark = luge_mark(e);
    luge_term args[] = {luge_string(e, typed->buffer, size), luge_variable(e)};
    bool called = luge_call(e, luge_compound(e, "$complete", 2, args)) == LUGE_TRUE;
    const char *addition = called ? luge_get_text(e, args[1], NULL) : NULL;
    bool added = addition && editor->lib.el_insertstr(line, addition) == 0;
    luge_release(e, mark);
    return added ? CC_REFRESH : CC_REDISPLAY;
}

/* Ctrl-C empties the terminal's queue, so the read may not wait even after a poll. */
static ssize_t read_if_ready(char *byte)
{
    int flags = fcntl(STDIN_FILENO, F_GETFL);
    fcntl(STDIN_FILENO, F_SETFL, flags | O_NONBLOCK);
    ssize_t count = read(STDIN_FILENO, byte, 1);
    int error = errno;
    fcntl(STDIN_FILENO, F_SETFL, flags);
    errno = error;
    return count;
}

static void keep_display_right(line_editor *editor)
{
    struct winsize window;
    if (ioctl(STDIN_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col != editor->columns) {
        editor->columns = window.ws_col;
        editor->lib.el_resize(editor->line);
    }
    if (was_suspended()) {
        fputc('\r', stdout);
        editor->lib.el_set(editor->line, EL_REFRESH);
    }
}

/* Returns 1, or 0 at the end of input, or -1. libedit's own reader misses a signal that comes
 * between two reads, and takes any other for the end of input. */
static int read_key(EditLine *line, wchar_t *key)
{
    enum { POLL_MILLISECONDS = 100 };
    line_editor *editor = editor_of(line);
    for (mbstate_t state = {0};;) {
        poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, POLL_MILLISECONDS);
        if (editor->interruption == LUGE_TRUE) /* lets the engine see to signals and alarms */
            editor->interruption = luge_run(editor->engine, "system:sleep(0)", NULL);
        if (editor->interruption != LUGE_TRUE)
            return -1;
        keep_display_right(editor);
        char byte;
        ssize_t count = read_if_ready(&byte);
        if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
            return (int)count;
        size_t size = count > 0 ? mbrtowc(key, &byte, 1, &state) : (size_t)-2;
        if (size <= 1)
            return 1;
        if (size == (size_t)-1)
            state = (mbstate_t){0};
    }
}

/* '$edit_line'(+Prompt, -Line): Line is a string with its newline, or end_of_file. */
static luge_status edit_line(luge_engine *e, const luge_term *args, void *data)
{
    line_editor *editor = data;
    if (!editor->line || editor->editing)
        return LUGE_FALSE;
    editor->prompt = luge_get_text(e, args[0], NULL);
    if (!editor->prompt)
        return LUGE_ERROR;
    /* An interrupt that came too late for the last query is not meant for the next. */
    editor->interruption = luge_run(e, "catch(system:sleep(0), unwind(abort), true)", NULL);
    was_suspended();
    int count;
    editor->editing = true;
    const char *line = editor->lib.el_gets(editor->line, &count);
    editor->editing = false;
    if (editor->interruption != LUGE_TRUE)
        return editor->interruption;
    return luge_unify(e, args[1],
                      line ? luge_string(e, line, strlen(line)) : luge_atom(e, "end_of_file"));
}

/* '$add_history'(+Line, +Save) */
static luge_status add_history(luge_engine *e, const luge_term *args, void *data)
{
    line_editor *editor = data;
    const char *line = luge_get_text(e, args[0], NULL);
    const char *save = line ? luge_get_name(e, args[1], NULL) : NULL;
    if (!save)
        return LUGE_ERROR;
    if (editor->line)
        history_add(&editor->history, line, strcmp(save, "true") == 0);
    return LUGE_TRUE;
}

static void configure(line_editor *editor)
{
    const libedit *lib = &editor->lib;
    EditLine *line = editor->line;
    lib->el_set(line, EL_CLIENTDATA, editor);
    lib->el_set(line, EL_PROMPT, current_prompt);
    lib->el_set(line, EL_EDITOR, "emacs");
    lib->el_wset(line, EL_GETCFN, read_key);
    lib->el_set(line, EL_HIST, lib->history, editor->history.entries);
    /* The narrow form of this call leaks its two strings. */
    lib->el_wset(line, EL_ADDFN, L"complete", L"Complete a predicate or file name", complete);
    lib->el_set(line, EL_BIND, "^I", "complete", NULL);
    lib->el_set(line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    lib->el_set(line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    lib->el_set(line, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
    lib->el_source(line, NULL);
}

/* In any other locale libedit would drop or mangle the characters beyond ASCII. */
static void choose_utf8_locale(void)
{
    static const char *const locales[] = {"", "C.UTF-8", "en_US.UTF-8"};
    for (size_t i = 0; i < sizeof locales / sizeof *locales; i++)
        if (setlocale(LC_CTYPE, locales[i]) && strcmp(nl_langinfo(CODESET), "UTF-8") == 0)
            return;
}

/* '$start_editor' fails if libedit is not to be had. */
static luge_status start_editor(luge_engine *e, const luge_term *args, void *data)
{
    line_editor *editor = data;
    if (!editor->history.lib && load_libedit(&editor->lib)) {
        choose_utf8_locale();
        if (history_start(&editor->history, &editor->lib))
            editor->line = editor->lib.el_init("luge", stdin, stdout, stderr);
        if (editor->line)
            configure(editor);
    }
    return editor->line && !editor->editing ? LUGE_TRUE : LUGE_FALSE;
}

line_editor *line_editor_install(luge_engine *e)
{
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return NULL;
    line_editor *editor = calloc(1, sizeof *editor);
    if (!editor)
        return NULL;
    editor->engine = e;
    /* The toplevel looks for the last of these. */
    (void)(luge_define(e, "system", "$add_history", 2, add_history, editor) &&
           luge_define(e, "system", "$edit_line", 2, edit_line, editor) &&
           luge_define(e, "system", "$start_editor", 0, start_editor, editor));
    return editor;
}

void line_editor_close(line_editor *editor)
{
    if (!editor)
        return;
    if (editor->line)
        editor->lib.el_end(editor->line);
    if (editor->history.entries)
        editor->lib.history_end(editor->history.entries);
    free(editor);
}
