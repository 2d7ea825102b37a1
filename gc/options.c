/* gc/options.c: the collector's options by name, for the command line and the Prolog flags. */
#include "gc/options.h"

#include <ctype.h>

#include "gc/history.h"
#include "gc/policy.h"
#include "gc/tables.h"
#include "wam/atoms/atom.h"

enum option_kind { OPTION_CHOICE, OPTION_NUMBER, OPTION_FILE };

typedef struct {
    const char *name;
    size_t offset;
    enum option_kind kind;
    const char *accepted;
    const char *choices[4]; /* by value */
    size_t minimum, maximum;
} option;

#define FIELD(field) offsetof(collector_options, field)
#define SWITCH(name, field)                                                                \
    {                                                                                      \
        name, FIELD(field), OPTION_CHOICE, "true or false", .choices = { "false", "true" } \
    }

static const option options[] = {
    SWITCH("gc", enabled),
    {"gc_mark", FIELD(marker), OPTION_CHOICE, "reversal, fastmark, lookahead or stack",
     .choices = {"reversal", "fastmark", "lookahead", "stack"}},
    {"gc_compact", FIELD(compactor), OPTION_CHOICE, "auto, morris, sahlin or llgc",
     .choices = {"auto", "morris", "sahlin", "llgc"}},
    {"gc_heap", FIELD(heap), OPTION_NUMBER, "a size above zero, such as 512k or 64m", .minimum = 1,
     .maximum = SMALL_INT_MAX},
    {"gc_mark_stack", FIELD(mark_stack), OPTION_NUMBER, "a number of words from 3 to 1g",
     .minimum = 3, .maximum = 1 << 30},
    {"gc_u_space", FIELD(u_space), OPTION_CHOICE, "auto, never or always",
     .choices = {"auto", "never", "always"}},
    SWITCH("gc_generations", generations),
    SWITCH("gc_log", log),
    {"gc_stats", FIELD(stats), OPTION_CHOICE, "false, text or json",
     .choices = {"false", "text", "json"}},
    {"gc_report", FIELD(report), OPTION_FILE, .accepted = "a file name"},
    {"gc_stress", FIELD(stress), OPTION_NUMBER, "a number of safe points, or 0 for none",
     .maximum = SMALL_INT_MAX},
    SWITCH("gc_verify", verify),
};

static const option *find_option(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (strcmp(options[i].name, name) == 0)
            return &options[i];
    return NULL;
}

static size_t *field_of(collector_options *settings, const option *o)
{
    return (size_t *)((char *)settings + o->offset);
}

static bool parse_number(const char *text, size_t *number)
{
    static const char units[] = "kmg";
    const char *p = text;
    for (*number = 0; isdigit((unsigned char)*p); p++)
        if (__builtin_mul_overflow(*number, 10, number) ||
            __builtin_add_overflow(*number, *p - '0', number))
            return false;
    if (p == text || !*p)
        return p != text;
    const char *unit = strchr(units, tolower((unsigned char)*p));
    return unit && !p[1] &&
           !__builtin_mul_overflow(*number, (size_t)1 << 10 * (unit - units + 1), number);
}

static bool parse_value(const option *o, const char *text, size_t *value)
{
    if (o->kind == OPTION_FILE)
        return true;
    if (o->kind == OPTION_NUMBER)
        return parse_number(text, value) && *value >= o->minimum && *value <= o->maximum;
    for (*value = 0; *value < COUNT_OF(o->choices) && o->choices[*value]; ++*value)
        if (strcmp(o->choices[*value], text) == 0)
            return true;
    return false;
}

const collector_options *collector_settings(const machine *m)
{
    return &m->collector->options;
}

const char *collector_option_name(size_t index)
{
    return index < COUNT_OF(options) ? options[index].name : NULL;
}

const char *collector_option_values(const char *name)
{
    const option *o = find_option(name);
    return o ? o->accepted : NULL;
}

bool collector_set_option(machine *m, const char *name, const char *value)
{
    const option *o = find_option(name);
    collector_options changed = m->collector->options;
    if (!o || !parse_value(o, value, field_of(&changed, o)))
        return false;
    if (o->kind == OPTION_FILE) {
        changed.report = make_permanent(m, intern(m, value));
        start_history(m);
    }
    provide_tables(m, &changed);
    bool replan = changed.enabled != m->collector->options.enabled ||
                  changed.heap != m->collector->options.heap || changed.stress;
    m->collector->options = changed;
    if (replan)
        plan_next_collection(m);
    return true;
}

cell collector_option(machine *m, const char *name)
{
    const option *o = find_option(name);
    size_t value = *field_of(&m->collector->options, o);
    if (o->kind == OPTION_CHOICE)
        return intern(m, o->choices[value]);
    return o->kind == OPTION_NUMBER ? make_small_int((int64_t)value) : value;
}
