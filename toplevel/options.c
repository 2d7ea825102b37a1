/* toplevel/options.c: the command line. */
#include "toplevel/options.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char help_text[] =
    "Usage: luge [option ...] [file ...] [-- argument ...]\n"
    "Load the Prolog files, run the goals, then answer queries.\n"
    "\n"
    "  -g GOAL                run after loading; may be repeated\n"
    "  -t GOAL                run in place of the toplevel; -t halt ends a script\n"
    "  -q                     no banner or informational messages\n"
    "  --iso                  strict ISO syntax and arithmetic\n"
    "  --on-error=status      exit with 1 if loading printed an error\n"
    "  --stack-limit=SIZE     for the heap and the stacks together (default 1g)\n"
    "  --native=WHEN          machine code for hot predicates (true), none (false) or all (eager)\n"
    "  --wam                  print the files' compiled code and exit\n"
    "  --help, --version\n"
    "\n"
    "The collector:\n"
    "  --gc-mark=NAME         reversal (default), fastmark, lookahead or stack\n"
    "  --gc-compact=NAME      auto (default), morris, sahlin or llgc\n"
    "  --gc-heap=SIZE         the least heap to fill between collections\n"
    "  --gc-mark-stack=WORDS  the size of the stacking markers' stack\n"
    "  --gc-generations=BOOL  false makes every collection a full one\n"
    "  --gc-log               a line on standard error for each collection\n"
    "  --gc-stats[=text|json] statistics after each query and each -g goal\n"
    "  --gc-report=FILE       an HTML picture of the run, written at exit\n"
    "  --gc-stress=N          collect at every Nth safe point\n"
    "  --gc-verify            check the heap around each collection\n"
    "\n"
    "A SIZE is in bytes, or ends in k, m or g.\n"
    "The exit status is 1 if a goal fails and 2 if it raises an error.\n";

enum { LEAST_STACK_LIMIT = 256 * 1024 };

__attribute__((format(printf, 1, 2))) static bool complain(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fputs("luge: ", stderr);
    vfprintf(stderr, format, values);
    fputs("\nTry 'luge --help'.\n", stderr);
    va_end(values);
    return false;
}

/* What follows the prefix, or null if the word does not start with it. */
static const char *after(const char *word, const char *prefix)
{
    return strncmp(word, prefix, strlen(prefix)) == 0 ? word + strlen(prefix) : NULL;
}

/* Zero unless the text is a size that fits. */
static size_t parse_size(const char *text)
{
    size_t size = 0;
    for (; *text >= '0' && *text <= '9'; text++)
        if (__builtin_mul_overflow(size, 10, &size) ||
            __builtin_add_overflow(size, *text - '0', &size))
            return 0;
    if (*text == '\0')
        return size;
    const char *units = "kmg", *unit = strchr(units, tolower((unsigned char)*text));
    if (!unit || text[1] != '\0' ||
        __builtin_mul_overflow(size, (size_t)1024 << 10 * (unit - units), &size))
        return 0;
    return size;
}

static void add(word_list *list, const char *word)
{
    list->items[list->count++] = word;
}

static bool parse_valued_option(command_line *line, const char *word)
{
    const char *value = after(word, "--stack-limit=");
    if (value) {
        line->engine.stack_limit = parse_size(value);
        return line->engine.stack_limit >= LEAST_STACK_LIMIT ||
               complain("--stack-limit takes a size of at least 256k, such as 64m, not '%s'",
                        value);
    }
    value = after(word, "--on-error=");
    if (value) {
        line->fail_on_load_error = strcmp(value, "status") == 0;
        return line->fail_on_load_error || strcmp(value, "print") == 0 ||
               complain("--on-error takes status or print, not '%s'", value);
    }
    value = after(word, "--native=");
    if (value) {
        line->native = value;
        return !strcmp(value, "true") || !strcmp(value, "false") || !strcmp(value, "eager") ||
               complain("--native takes true, false or eager, not '%s'", value);
    }
    value = after(word, "--gc-report=");
    if (value && *value) {
        line->gc_report = value;
        return true;
    }
    if (value || !strcmp(word, "--gc-report") || !strcmp(word, "--stack-limit") ||
        !strcmp(word, "--on-error") || !strcmp(word, "--native"))
        return complain("%s needs a value after '='", word);
    if (!after(word, "--gc-") && !after(word, "--gc="))
        return complain("unknown option '%s'", word);
    add(&line->gc_options, word);
    return true;
}

static bool parse_option(command_line *line, const char *word)
{
    if (strcmp(word, "-q") == 0 || strcmp(word, "--quiet") == 0)
        line->quiet = true;
    else if (strcmp(word, "--iso") == 0)
        line->engine.flags |= LUGE_ISO;
    else if (strcmp(word, "--wam") == 0)
        line->print_wam = true;
    else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
        line->print_help = true;
    else if (strcmp(word, "--version") == 0)
        line->print_version = true;
    else
        return parse_valued_option(line, word);
    return true;
}

static bool is_script(const char *file)
{
    char start[2] = "";
    FILE *in = access(file, X_OK) == 0 ? fopen(file, "r") : NULL;
    if (!in)
        return false;
    bool found = fread(start, 1, 2, in) == 2 && start[0] == '#' && start[1] == '!';
    fclose(in);
    return found;
}

/* The system runs `./script a b` as `luge script a b`, with no -- before the arguments. */
static bool starts_arguments(const command_line *line, const char *word)
{
    const char *extension = strrchr(word, '.');
    if (word[0] == '-' || line->files.count != 1 ||
        (extension && (strcmp(extension, ".pl") == 0 || strcmp(extension, ".pro") == 0 ||
                       strcmp(extension, ".prolog") == 0)))
        return false;
    return is_script(line->files.items[0]);
}

bool parse_command_line(command_line *line, int argc, char **argv)
{
    size_t most = (size_t)argc + 1;
    const char **words = calloc(4 * most, sizeof *words);
    *line = (command_line){
        .engine.flags = LUGE_MESSAGES,
        .files.items = words,
    };
    if (!words)
        return complain("not enough memory");
    line->goals.items = words + most;
    line->arguments.items = words + 2 * most;
    line->gc_options.items = words + 3 * most;

    int i = 1;
    for (; i < argc && !starts_arguments(line, argv[i]); i++) {
        const char *word = argv[i];
        if (strcmp(word, "--") == 0) {
            i++;
            break;
        }
        if (strcmp(word, "-g") == 0 || strcmp(word, "-t") == 0) {
            if (++i == argc)
                return complain("%s needs a goal", word);
            if (word[1] == 'g')
                add(&line->goals, argv[i]);
            else
                line->toplevel = argv[i];
        } else if (word[0] != '-') {
            add(&line->files, word);
        } else if (!parse_option(line, word)) {
            return false;
        }
    }
    for (; i < argc; i++)
        add(&line->arguments, argv[i]);
    return !line->print_wam || line->files.count > 0 || complain("--wam needs a file");
}

void free_command_line(command_line *line)
{
    free((void *)line->files.items);
}

/* --gc-mark-stack=64 sets gc_mark_stack, and a bare option is switched on. */
static bool apply_gc_option(luge_engine *e, const char *word)
{
    int length = (int)strcspn(word, "=");
    char name[32];
    snprintf(name, sizeof name, "%.*s", length - 2, word + 2);
    for (char *dash = strchr(name, '-'); dash; dash = strchr(dash, '-'))
        *dash = '_';
    const char *implied = strcmp(name, "gc_stats") == 0 ? "text" : "true";
    if (luge_set_gc_option(e, name, word[length] ? word + length + 1 : implied))
        return true;

    /* For a bad value the exception is error(_, context(_, WhatItAccepts)). */
    luge_term accepted = luge_get_arg(e, luge_get_arg(e, luge_exception(e), 2), 2);
    if (luge_type_of(e, accepted) == LUGE_INVALID || luge_type_of(e, accepted) == LUGE_VARIABLE)
        return complain("unknown option '%s'", word);
    return complain("%.*s takes %s", length, word, luge_get_text(e, accepted, NULL));
}

bool apply_gc_options(const command_line *line, luge_engine *e)
{
    for (size_t i = 0; i < line->gc_options.count; i++)
        if (!apply_gc_option(e, line->gc_options.items[i]))
            return false;
    return true;
}
