/* toplevel/main.c: the luge program, which is an ordinary host of the library.
 *
 * It loads the files, runs the goals and then the toplevel. Each step says whether to go on, and
 * leaves the exit status in the session if not. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "toplevel/line_editor.h"
#include "toplevel/options.h"
#include "toplevel/signals.h"

typedef struct {
    luge_engine *engine;
    const command_line *line;
    int status;
} session;

static luge_term latin_1_atom(luge_engine *e, const char *word)
{
    char *converted = malloc(2 * strlen(word) + 1), *to = converted;
    if (!converted)
        return 0;
    for (const unsigned char *from = (const unsigned char *)word; *from; from++) {
        if (*from >= 0x80)
            *to++ = (char)(0xC0 | *from >> 6);
        *to++ = (char)(*from >= 0x80 ? *from & 0xBF : *from);
    }
    *to = '\0';
    luge_term atom = luge_atom(e, converted);
    free(converted);
    return atom;
}

/* An argument that is not UTF-8 keeps its bytes if it seems to name a file. */
static luge_term argument_atom(luge_engine *e, const char *word)
{
    bool is_exact = luge_atom(e, word) || strchr(word, '/') || access(word, F_OK) == 0;
    return is_exact ? luge_file_name(e, word) : latin_1_atom(e, word);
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

static luge_term parse_goal(luge_engine *e, const char *word)
{
    luge_term atom = luge_atom(e, word) ? luge_atom(e, word) : latin_1_atom(e, word);
    const char *text = luge_get_text(e, atom, NULL);
    return text ? luge_parse(e, text, NULL) : 0;
}

/* Only functional notation is expanded, so that most goals load no library. */
static luge_term expanded(luge_engine *e, luge_term goal)
{
    if (luge_call(e, luge_compound(e, "$has_dot_calls", 1, &goal)) != LUGE_TRUE)
        return goal;
    luge_term args[] = {goal, luge_variable(e)};
    return luge_call(e, luge_compound(e, "expand_goal", 2, args)) == LUGE_TRUE ? args[1] : 0;
}

static bool run(session *s, const char *goal)
{
    luge_engine *e = s->engine;
    uint64_t mark = luge_mark(e);
    luge_query q = luge_open(e, expanded(e, parse_goal(e, goal)));
    luge_release(e, mark); /* or the handle would keep alive all that the goal's variables hold */
    bool go_on = conclude(s, luge_next(e, q), goal);
    luge_close(e, q);
    return go_on;
}

/* Runs a goal in which X stands for a word of the command line, if that was given. */
static bool run_on(session *s, const char *goal, const char *word)
{
    if (!word)
        return true;
    luge_binding bindings[] = {{"X", luge_file_name(s->engine, word)}, {0}};
    return conclude(s, luge_run(s->engine, goal, bindings), goal);
}

static bool set_flag(session *s, const char *name, luge_term value)
{
    luge_engine *e = s->engine;
    luge_term goal =
        luge_compound(e, "set_prolog_flag", 2, (luge_term[]){luge_atom(e, name), value});
    return conclude(s, luge_call(e, goal), name);
}

static bool set_given_flag(session *s, const char *name, const char *value)
{
    return !value || set_flag(s, name, luge_atom(s->engine, value));
}

static luge_term list_of(luge_engine *e, const word_list *words,
                         luge_term (*atom)(luge_engine *e, const char *word))
{
    luge_term list = luge_list(e, 0, NULL);
    for (size_t i = words->count; i-- > 0;)
        list = luge_compound(e, ".", 2, (luge_term[]){atom(e, words->items[i]), list});
    return list;
}

static bool set_flags(session *s)
{
    luge_engine *e = s->engine;
    const command_line *line = s->line;
    /* The goal may need operators that are yet to be loaded. It is read again when it is run. */
    luge_term toplevel = line->toplevel ? parse_goal(e, line->toplevel) : 0;
    luge_term table_space = luge_integer(e, (int64_t)line->table_space);
    return set_flag(s, "argv", list_of(e, &line->arguments, argument_atom)) &&
           set_flag(s, "os_argv", list_of(e, &line->words, luge_file_name)) &&
           (luge_type_of(e, toplevel) <= LUGE_VARIABLE || set_flag(s, "toplevel_goal", toplevel)) &&
           (!line->table_space || set_flag(s, "table_space", table_space)) &&
           set_given_flag(s, "native", line->native) &&
           set_given_flag(s, "on_error", line->on_error) &&
           set_given_flag(s, "on_warning", line->on_warning) &&
           set_given_flag(s, "verbose", line->quiet ? "silent" : NULL) &&
           set_given_flag(s, "optimise", line->optimise ? "true" : NULL) &&
           set_given_flag(s, "double_quotes", line->traditional ? "codes" : NULL) &&
           run_on(s, "'$gc_report_to'(X)", line->gc_report) &&
           run_on(s, "'$profile_to'(X)", line->profile);
}

/* consult/1 would prefer tool.pl to the script tool. */
static bool load_file(session *s, const char *file)
{
    if (file && file == s->line->script_option)
        return run_on(s, "system:load_files(user:X, [script(true)])", file);
    if (file && file == s->line->script)
        return run_on(s,
                      "( '$find_source'(X, Found), same_file(X, Found) -> system:consult(user:X)"
                      "; '$consult_script'(X) )",
                      file);
    return run_on(s, s->line->print_wam ? "'$print_file_wam'(X)" : "system:consult(user:X)", file);
}

static bool load_files(session *s)
{
    const command_line *line = s->line;
    for (size_t i = 0; i < line->search_paths.count; i++)
        if (!run_on(s, "'$add_search_path'(X)", line->search_paths.items[i]))
            return false;
    if (!load_file(s, line->init_file))
        return false;
    for (size_t i = 0; i < line->files.count; i++)
        if (!load_file(s, line->files.items[i]))
            return false;
    return !line->print_wam;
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
    bool has_program = s->line->files.count > 0 || s->line->init_file;
    return !has_program || s->line->load_only || run(s, "'$run_main'");
}

static void run_toplevel(session *s)
{
    if (s->line->toplevel) {
        run(s, s->line->toplevel);
        return;
    }
    if (!s->line->quiet && isatty(STDIN_FILENO) && !run(s, "'$banner'"))
        return;
    run(s, "'$toplevel'");
}

/* A step after the program's end can turn success into failure, but not the reverse. */
static void run_at_exit(session *s, const char *goal)
{
    int status = s->status;
    if (!run(s, goal) && status != STATUS_OK)
        s->status = status;
}

static bool holds(const session *s, const char *goal)
{
    return luge_run(s->engine, goal, NULL) == LUGE_TRUE;
}

static void finish(session *s)
{
    if (holds(s, "'$note'('$at_halt'(_))"))
        run_at_exit(s, "'$run_at_halt'");
    if (s->line->profile)
        run_at_exit(s, "'$profile_write'");
    run_at_exit(s, "'$gc_write_report', '$warn_of_open_streams'");
    if (s->status == STATUS_OK && holds(s, "'$should_halt_with_failure'"))
        s->status = STATUS_FAILED;
}

/* The system may grant less address space than the limit needs. */
static void report_lowered_limit(const session *s, size_t wanted)
{
    size_t granted = luge_get_stack_limit(s->engine);
    if (granted < wanted && (s->line->engine.stack_limit || !s->line->quiet))
        fprintf(stderr,
                "luge: warning: the stack limit is lowered from %zum to %zum, as no more "
                "address space is to be had\n",
                wanted >> 20, granted >> 20);
}

static int lost_output(int status)
{
    fprintf(stderr, "luge: output was lost: %s\n", strerror(errno));
    return status == STATUS_OK ? STATUS_ERROR : status;
}

static int run_session(const command_line *line)
{
    luge_options options = line->engine;
    if (!options.stack_limit)
        options.stack_limit = luge_default_stack_limit();
    session s = {.engine = luge_create(&options), .line = line};
    if (!s.engine || !handle_signals(s.engine)) {
        fputs("luge: not enough memory to start\n", stderr);
        s.status = STATUS_ERROR;
    } else if (apply_gc_options(line, s.engine)) {
        report_lowered_limit(&s, options.stack_limit);
        line_editor *editor = line->no_tty ? NULL : line_editor_install(s.engine);
        if (set_flags(&s) && load_files(&s) && run_goals(&s))
            run_toplevel(&s);
        finish(&s);
        line_editor_close(editor);
    } else {
        s.status = STATUS_ERROR;
    }
    detach_signals();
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
    obey_ending_signal();
    return fflush(stdout) == 0 ? status : lost_output(status);
}
