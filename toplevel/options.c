/* toplevel/options.c: the command line. */
#include "toplevel/options.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char help_text[] =
    "Usage: luge [option ...] [file ...] [-- argument ...]\n"
    "       luge [option ...] script [argument ...]\n"
    "Load the Prolog files, run the goals, then answer queries.\n"
    "\n"
    "  -g GOAL                run after loading; may be repeated\n"
    "  -t GOAL                run in place of the toplevel; -t halt ends a script\n"
    "  -f FILE                load before the other files; -f none loads nothing\n"
    "  -s FILE, -l FILE       load; after -l, no goal of initialization(_, main) runs\n"
    "  -p ALIAS=DIR[:DIR]     where to look for ALIAS(Name), such as library(Name)\n"
    "  -O                     set the flag optimise\n"
    "  -q                     no banner or informational messages\n"
    "  --iso                  strict ISO syntax and arithmetic\n"
    "  --traditional          read \"text\" as codes\n"
    "  --no-tty               no line editing\n"
    "  --on-error=status      exit with 1 if loading printed an error; halt exits at once\n"
    "  --on-warning=status    the same for warnings\n"
    "  --stack-limit=SIZE     for the heap and the stacks together (default 1g)\n"
    "  --table-space=SIZE     for the answers of tabled predicates\n"
    "  --native=WHEN          machine code for hot predicates (true), none (false) or all (eager)\n"
    "  --profile=FILE         sample the run, and write an HTML page with a flame graph\n"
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

enum { LEAST_SIZE = 256 * 1024 };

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

/* Options that only switch something on. */
static bool *find_switch(command_line *line, const char *word)
{
    const struct {
        const char *name;
        bool *place;
    } switches[] = {
        {"-q", &line->quiet},
        {"--quiet", &line->quiet},
        {"-O", &line->optimise},
        {"--traditional", &line->traditional},
        {"--no-tty", &line->no_tty},
        {"--wam", &line->print_wam},
        {"-h", &line->print_help},
        {"--help", &line->print_help},
        {"--version", &line->print_version},
    };
    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++)
        if (strcmp(word, switches[i].name) == 0)
            return switches[i].place;
    return NULL;
}

/* `choices` are separated by a comma and a blank. */
static bool is_among(const char *word, const char *choices)
{
    for (size_t size; *choices; choices += size + strspn(choices + size, ", ")) {
        size = strcspn(choices, ",");
        if (strlen(word) == size && strncmp(word, choices, size) == 0)
            return true;
    }
    return false;
}

/* An option of the form NAME=VALUE, whose value is a size or else text. */
typedef struct {
    const char *name;
    size_t *size;
    const char **text;
    const char *choices; /* null for any text */
} valued_option;

static bool take_value(const valued_option *option, const char *value)
{
    if (*value == '\0')
        return complain("%s needs a value after '='", option->name);
    if (option->size) {
        *option->size = parse_size(value);
        return *option->size >= LEAST_SIZE ||
               complain("%s takes a size of at least 256k, such as 64m, not '%s'", option->name,
                        value);
    }
    *option->text = value;
    return !option->choices || is_among(value, option->choices) ||
           complain("%s takes one of %s, not '%s'", option->name, option->choices, value);
}

static bool parse_option(command_line *line, const char *word)
{
    const valued_option options[] = {
        {"--stack-limit", .size = &line->engine.stack_limit},
        {"--stack_limit", .size = &line->engine.stack_limit},
        {"--table-space", .size = &line->table_space},
        {"--native", .text = &line->native, .choices = "true, false, eager"},
        {"--on-error", .text = &line->on_error, .choices = "print, status, halt"},
        {"--on-warning", .text = &line->on_warning, .choices = "print, status, halt"},
        {"--profile", .text = &line->profile},
        {"--gc-report", .text = &line->gc_report},
    };
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        const char *rest = after(word, options[i].name);
        if (rest && (*rest == '=' || *rest == '\0'))
            return take_value(&options[i], rest + (*rest == '='));
    }
    bool *place = find_switch(line, word);
    if (place)
        *place = true;
    else if (strcmp(word, "--iso") == 0)
        line->engine.flags |= LUGE_ISO;
    else if (after(word, "--gc-") || after(word, "--gc="))
        add(&line->gc_options, word);
    else if (!is_among(word, "--no-packs, --no-pce, --no-threads")) /* there are none of those */
        return complain("unknown option '%s'", word);
    return true;
}

static bool is_script(const char *file)
{
    struct stat status;
    if (access(file, X_OK) != 0 || stat(file, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    FILE *in = fopen(file, "r");
    if (!in)
        return false;
    char start[2];
    bool found = fread(start, 1, 2, in) == 2 && start[0] == '#' && start[1] == '!';
    fclose(in);
    return found;
}

static void add_file(command_line *line, const char *file)
{
    add(&line->files, file);
    if (!line->print_wam && is_script(file))
        line->script = file;
}

/* An option whose value is the next word. */
static bool parse_pair(command_line *line, char letter, const char *value)
{
    switch (letter) {
    case 'g':
        add(&line->goals, value);
        break;
    case 't':
        line->toplevel = value;
        break;
    case 'p':
        add(&line->search_paths, value);
        return strchr(value, '=') || complain("-p takes ALIAS=DIRECTORY, not '%s'", value);
    case 'l':
        line->load_only = true;
        add(&line->files, value);
        break;
    case 's':
        add_file(line, value);
        line->script_option = line->script ? NULL : value;
        break;
    default:
        line->init_file = strcmp(value, "none") == 0 ? NULL : value;
        line->script = line->init_file && is_script(value) ? value : NULL;
    }
    return true;
}

/* The system runs `./script a b` as `luge script a b`, so all that follows a script is its own. */
static bool parse_words(command_line *line)
{
    const char **next = line->words.items + 1;
    while (*next && !line->script) {
        const char *word = *next++;
        if (strcmp(word, "--") == 0)
            break;
        if (word[0] != '-') {
            add_file(line, word);
        } else if (!is_among(word, "-g, -t, -f, -s, -l, -p")) {
            if (!parse_option(line, word))
                return false;
        } else if (!*next) {
            return complain("%s needs a %s", word, strchr("gt", word[1]) ? "goal" : "name");
        } else if (!parse_pair(line, word[1], *next++)) {
            return false;
        }
    }
    while (*next)
        add(&line->arguments, *next++);
    return !line->print_wam || line->files.count > 0 || complain("--wam needs a file");
}

/* The system passes all the options on a script's #! line as one word. */
static bool has_joined_options(int argc, char **argv)
{
    return argc > 2 && argv[1][0] == '-' && strchr(argv[1], ' ') && is_script(argv[2]);
}

bool parse_command_line(command_line *line, int argc, char **argv)
{
    *line = (command_line){.engine.flags = LUGE_MESSAGES};
    word_list *lists[] = {&line->words,     &line->files,      &line->goals,
                          &line->arguments, &line->gc_options, &line->search_paths};
    size_t count = sizeof lists / sizeof *lists;
    line->split_words = has_joined_options(argc, argv) ? strdup(argv[1]) : NULL;
    size_t most = (size_t)argc + 2 + (line->split_words ? strlen(line->split_words) : 0);
    const char **room = calloc(count * most, sizeof *room);
    if (!room)
        return complain("not enough memory");
    for (size_t i = 0; i < count; i++)
        lists[i]->items = room + i * most;

    for (int i = 0; i < argc; i++) {
        if (i != 1 || !line->split_words)
            add(&line->words, argv[i]);
        else
            for (char *rest = line->split_words, *word; (word = strtok_r(rest, " \t", &rest));)
                add(&line->words, word);
    }
    return parse_words(line);
}

void free_command_line(command_line *line)
{
    free((void *)line->words.items);
    free(line->split_words);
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
