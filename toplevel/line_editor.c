/* toplevel/line_editor.c: editing, history and completion for the toplevel's queries.
 * libedit is loaded only for a terminal, so that a script does not pay for it at start-up. */
#include "toplevel/line_editor.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <histedit.h>
#include <langinfo.h>
#include <limits.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

enum { HISTORY_SIZE = 1000 };

#define LIBEDIT_FUNCTIONS(F) \
    F(el_init)               \
    F(el_end)                \
    F(el_set)                \
    F(el_wset)               \
    F(el_get)                \
    F(el_gets)               \
    F(el_line)               \
    F(el_insertstr)          \
    F(el_source)             \
    F(history_init)          \
    F(history_end)           \
    F(history)

#define AS_MEMBER(name) __typeof__(name) *name;

typedef struct {
    LIBEDIT_FUNCTIONS(AS_MEMBER)
} libedit;

struct line_editor {
    libedit lib;
    luge_engine *engine;
    EditLine *line;
    History *history;
    const char *prompt;
    char history_file[PATH_MAX]; /* empty for none */
};

/* The library stays loaded: the terminal library under it keeps memory that it never frees. */
static bool load_libedit(libedit *lib)
{
    static const char *const names[] = {"libedit.so.2", "libedit.so.0", "libedit.so",
                                        "libedit.dylib"};
    void *handle = NULL;
    for (size_t i = 0; !handle && i < sizeof names / sizeof *names; i++)
        handle = dlopen(names[i], RTLD_NOW);
#define AND_FOUND(name) &&(lib->name = dlsym(handle, #name))
    return handle LIBEDIT_FUNCTIONS(AND_FOUND);
}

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

static volatile sig_atomic_t line_abandoned;

static void set_blocking(bool blocking)
{
    int flags = fcntl(STDIN_FILENO, F_GETFL);
    fcntl(STDIN_FILENO, F_SETFL, blocking ? flags & ~O_NONBLOCK : flags | O_NONBLOCK);
}

/* libedit notices a signal only if it breaks into a read. One that comes between two reads must
 * make the next one fail, or the editor would go on waiting. */
static void abandon_line(int signal_number)
{
    int error = errno;
    line_abandoned = true;
    set_blocking(false);
    errno = error;
}

/* '$edit_line'(+Prompt, -Line): Line is a string with its newline, or end_of_file. Fails after
 * Ctrl-C. */
static luge_status edit_line(luge_engine *e, const luge_term *args, void *data)
{
    line_editor *editor = data;
    editor->prompt = luge_get_text(e, args[0], NULL);
    if (!editor->prompt)
        return LUGE_ERROR;
    line_abandoned = false;
    struct sigaction outer;
    sigaction(SIGINT, NULL, &outer);
    if (outer.sa_handler != SIG_IGN)
        sigaction(SIGINT, &(struct sigaction){.sa_handler = abandon_line}, NULL);
    /* An interrupt that came too late for the last query is not meant for the next. */
    luge_run(e, "catch(sleep(0), unwind(abort), true)", NULL);
    int count;
    const char *line = editor->lib.el_gets(editor->line, &count);
    sigaction(SIGINT, &outer, NULL);
    set_blocking(true);
    if (line_abandoned)
        return LUGE_FALSE;
    return luge_unify(e, args[1],
                      line ? luge_string(e, line, strlen(line)) : luge_atom(e, "end_of_file"));
}

static void load_history(const line_editor *editor)
{
    HistEvent event;
    if (access(editor->history_file, R_OK) != 0)
        return;
    editor->lib.history(editor->history, &event, H_CLEAR);
    editor->lib.history(editor->history, &event, H_LOAD, editor->history_file);
}

/* '$add_history'(+Query) reads the file again first, to keep what other sessions have added. */
static luge_status add_history(luge_engine *e, const luge_term *args, void *data)
{
    const line_editor *editor = data;
    const char *query = luge_get_text(e, args[0], NULL);
    if (!query)
        return LUGE_ERROR;
    HistEvent event;
    if (access(editor->history_file, W_OK) == 0)
        load_history(editor);
    editor->lib.history(editor->history, &event, H_ENTER, query);
    editor->lib.history(editor->history, &event, H_SAVE, editor->history_file);
    return LUGE_TRUE;
}

static void start_history(line_editor *editor)
{
    const char *chosen = getenv("LUGE_HISTORY"), *home = getenv("HOME");
    char *file = editor->history_file;
    int size = chosen ? snprintf(file, PATH_MAX, "%s", chosen)
               : home ? snprintf(file, PATH_MAX, "%s/.luge_history", home)
                      : 0;
    if (size >= PATH_MAX)
        *file = '\0';
    HistEvent event;
    editor->lib.history(editor->history, &event, H_SETSIZE, HISTORY_SIZE);
    editor->lib.history(editor->history, &event, H_SETUNIQUE, 1);
    load_history(editor);
}

static void configure(line_editor *editor)
{
    const libedit *lib = &editor->lib;
    EditLine *line = editor->line;
    lib->el_set(line, EL_CLIENTDATA, editor);
    lib->el_set(line, EL_PROMPT, current_prompt);
    lib->el_set(line, EL_EDITOR, "emacs");
    lib->el_set(line, EL_SIGNAL, 1);
    lib->el_set(line, EL_HIST, lib->history, editor->history);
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

line_editor *line_editor_install(luge_engine *e)
{
    libedit lib;
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO) || !load_libedit(&lib))
        return NULL;
    line_editor *editor = calloc(1, sizeof *editor);
    if (!editor)
        return NULL;
    choose_utf8_locale();
    editor->lib = lib;
    editor->engine = e;
    editor->line = lib.el_init("luge", stdin, stdout, stderr);
    editor->history = lib.history_init();
    if (!editor->line || !editor->history ||
        !luge_define(e, "system", "$add_history", 1, add_history, editor) ||
        !luge_define(e, "system", "$edit_line", 2, edit_line, editor)) {
        line_editor_close(editor);
        return NULL;
    }
    start_history(editor);
    configure(editor);
    return editor;
}

void line_editor_close(line_editor *editor)
{
    if (!editor)
        return;
    if (editor->line)
        editor->lib.el_end(editor->line);
    if (editor->history)
        editor->lib.history_end(editor->history);
    free(editor);
}
