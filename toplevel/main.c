/* toplevel/main.c: the luge program, which is an ordinary host of the library.
 *
 * It loads the files, runs the goals and then the toplevel. Each step says whether to go on, and
 * leaves the exit status in the session if not. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "toplevel/line_editor.h"
#include "toplevel/options.h"

typedef struct {
    luge_engine *engine;
    const command_line *line;
    int status;
} session;

/* A signal handler has no other way to find the engine. */
static luge_engine *_Atomic interruptible;

static void on_interrupt(int signal_number)
{
    luge_engine *e = interruptible;
    if (e)
        luge_interrupt(e);
}

static void on_nothing(int signal_number)
{
}

static void handle_signals(luge_engine *e)
{
    interruptible = e;
    struct sigaction inherited;
    if (sigaction(SIGINT, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
        sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    /* A write past the limit on file size then fails with an error. A handler, unlike SIG_IGN, is
     * not inherited by the programs that shell/1 runs. */
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = on_nothing}, NULL);
}

/* A word of the command line that is not UTF-8 is taken as Latin-1. */
static luge_term word_atom(luge_engine *e, const char *word)
{
    luge_term atom = luge_atom(e, word);
    char *converted = atom ? NULL : malloc(2 * strlen(word) + 1);
    if (!converted)
        return atom;
    char *to = converted;
    for (const unsigned char *from = (const unsigned char *)word; *from; from++) {
        if (*from >= 0x80)
            *to++ = (char)(0xC0 | *from >> 6);
        *to++ = (char)(*from >= 0x80 ? *from & 0xBF : *from);
    }
    *to = '\0';
    atom = luge_atom(e, converted);
    free(converted);
    return atom;
}

static bool is_abort(luge_engine *e, luge_term ball)
{
    size_t arity = 0;
    const char *name = luge_get_name(e, ball, &arity);
    if (!name || arity != 1 || strcmp(name, "unwind") != 0)
        return false;
    name = luge_get_name(e, luge_get_arg(e, ball, 1), NULL);
    return name && strcmp(name, "abort") == 0;
}

/* Prints the latest exception, and returns the exit status for it. */
static int report_exception(luge_engine *e)
{
    luge_term ball = luge_exception(e);
    if (luge_run(e, "system:print_message(error, unhandled_exception(E))",
                 (luge_binding[]){{"E", ball}, {0}}) != LUGE_TRUE) {
        const char *text = luge_write(e, ball);
        fprintf(stderr, "luge: %s\n", text ? text : "not enough memory");
    }
    return is_abort(e, ball) ? STATUS_INTERRUPTED : STATUS_ERROR;
}

/* Takes the outcome of a step, which `what` names for the user. */
static bool conclude(session *s, luge_status outcome, const char *what)
{
    switch (outcome) {
    case LUGE_TRUE:
        return true;
    case LUGE_FALSE:
        fprintf(stderr, "luge: goal failed: %s\n", what);
        s->status = STATUS_FAILED;
        break;
    case LUGE_ERROR:
        s->status = report_exception(s->engine);
        break;
    case LUGE_HALTED:
        s->status = luge_halt_status(s->engine);
        break;
    }
    return false;
}

static bool run(session *s, const char *goal)
{
    luge_engine *e = s->engine;
    const char *text = luge_get_text(e, word_atom(e, goal), NULL);
    uint64_t mark = luge_mark(e);
    luge_term term = luge_parse(e, text, NULL);
    luge_query q = luge_open(e, term);
    luge_release(e, mark); /* or the handle would keep alive all that the goal's variables hold */
    bool go_on = conclude(s, luge_next(e, q), goal);
    luge_close(e, q);
    return go_on;
}

/* Runs a goal in which X stands for a word of the command line. */
static bool run_on(session *s, const char *goal, const char *word)
{
    luge_binding bindings[] = {{"X", word_atom(s->engine, word)}, {0}};
    return conclude(s, luge_run(s->engine, goal, bindings), goal);
}

static bool set_flags(session *s)
{
    luge_engine *e = s->engine;
    const word_list *words = &s->line->arguments;
    luge_term list = luge_list(e, 0, NULL);
    for (size_t i = words->count; i-- > 0;)
        list = luge_compound(e, ".", 2, (luge_term[]){word_atom(e, words->items[i]), list});
    const char *goal = "set_prolog_flag(argv, X)";
    return conclude(s, luge_run(e, goal, (luge_binding[]){{"X", list}, {0}}), goal) &&
           (!s->line->native || run_on(s, "set_prolog_flag(native, X)", s->line->native)) &&
           (!s->line->quiet || run(s, "set_prolog_flag(verbose, silent)")) &&
           (!s->line->gc_report || run_on(s, "'$gc_report_to'(X)", s->line->gc_report));
}

static bool load_files(session *s)
{
    const word_list *files = &s->line->files;
    const char *goal = s->line->print_wam ? "'$print_file_wam'(X)" : "system:consult(user:X)";
    for (size_t i = 0; i < files->count; i++)
        if (!run_on(s, goal, files->items[i]))
            return false;
    return !s->line->print_wam;
}

/* The statistics come whatever the outcome. */
static bool run_measured(session *s, const char *goal)
{
    if (!run(s, "'$gc_stats_begin'"))
        return false;
    bool go_on = run(s, goal);
    luge_run(s->engine, "'$gc_stats_end'", NULL);
    return go_on;
}

static bool run_goals(session *s)
{
    for (size_t i = 0; i < s->line->goals.count; i++)
        if (!run_measured(s, s->line->goals.items[i]))
            return false;
    return s->line->files.count == 0 || run(s, "'$run_main'");
}

static void run_toplevel(session *s)
{
    if (s->line->toplevel) {
        run(s, s->line->toplevel);
        return;
    }
    if (!s->line->quiet && isatty(STDIN_FILENO))
        fprintf(stderr, "luge %s. End a query with a dot; try help. Ctrl-D leaves.\n\n",
                luge_version());
    line_editor *editor = line_editor_install(s->engine);
    run(s, "'$toplevel'");
    line_editor_close(editor);
}

/* A step after the program's end can turn success into failure, but not the reverse. */
static void run_at_exit(session *s, const char *goal)
{
    int status = s->status;
    if (!run(s, goal) && status != STATUS_OK)
        s->status = status;
}

static void finish(session *s)
{
    if (luge_run(s->engine, "'$note'('$at_halt'(_))", NULL) == LUGE_TRUE)
        run_at_exit(s, "'$run_at_halt'");
    run_at_exit(s, "'$gc_write_report'");
    if (s->line->fail_on_load_error && s->status == STATUS_OK &&
        luge_run(s->engine, "'$load_errors'(0)", NULL) != LUGE_TRUE)
        s->status = STATUS_FAILED;
}

static int lost_output(int status)
{
    fprintf(stderr, "luge: output was lost: %s\n", strerror(errno));
    return status == STATUS_OK ? STATUS_ERROR : status;
}

static int run_session(const command_line *line)
{
    session s = {.engine = luge_create(&line->engine), .line = line};
    if (!s.engine) {
        fputs("luge: not enough memory to start\n", stderr);
        return STATUS_ERROR;
    }
    if (apply_gc_options(line, s.engine)) {
        handle_signals(s.engine);
        if (set_flags(&s) && load_files(&s) && run_goals(&s))
            run_toplevel(&s);
        finish(&s);
        interruptible = NULL;
    } else {
        s.status = STATUS_ERROR;
    }
    return luge_destroy(s.engine) ? s.status : lost_output(s.status);
}

int main(int argc, char **argv)
{
    command_line line;
    int status = STATUS_OK;
    if (!parse_command_line(&line, argc, argv))
        status = STATUS_ERROR;
    else if (line.print_help)
        fputs(help_text, stdout);
    else if (line.print_version)
        printf("luge %s\n", luge_version());
    else
        status = run_session(&line);
    free_command_line(&line);
    return fflush(stdout) == 0 ? status : lost_output(status);
}
