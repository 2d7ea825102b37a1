/* compiler/print.c: a program as text, for --wam. */
#include <stdarg.h>
#include <stdio.h>

#include "compiler/program.h"
#include "syntax/write.h"
#include "wam/arithmetic/eval.h"
#include "wam/database/database.h"
#include "wam/database/key.h"
#include "wam/terms/heap.h"

typedef struct {
    machine *m;
    const program *program;
    const predicate *owner;
    buffer *out;
} printer;

static __attribute__((format(printf, 2, 3))) void say(const printer *p, const char *format, ...)
{
    enum { ROOM = 64 };
    char *end = buffer_reserve(p->m, p->out, ROOM);
    va_list args;
    va_start(args, format);
    p->out->size += (size_t)vsnprintf(end, ROOM, format, args);
    va_end(args);
}

static void print_term(const printer *p, cell t)
{
    write_term(p->m, p->out, is_functor(t) ? make_indicator(p->m, t) : t,
               &(write_options){.quoted = true, .priority = 999, .max_depth = 12});
}

static void print_label(const printer *p, label l)
{
    size_t number = 1;
    const clause *c = first_clause(p->owner);
    for (; !(l & 1) && c && !(c->code && (label)c->code->start == l); c = next_clause(c))
        number++;
    if (l & 1)
        say(p, "L%zu", label_place(p->program, l));
    else if (c)
        say(p, "clause %zu", number);
    else
        say(p, "fail");
}

static void print_map(const printer *p, char letter, live_map map)
{
    size_t number;
    const char *separator = "";
    say(p, "{");
    for (live_iterator live = live_begin(map ? map : EMPTY_LIVE_MAP); live_next(&live, &number);
         separator = " ")
        say(p, "%s%c%zu", separator, letter, number);
    say(p, "}");
}

/* `names` has one for each bit, or null. */
static void print_set(const printer *p, uint64_t set, const char *const *names, size_t count)
{
    const char *separator = "";
    for (size_t bit = 0; bit < count; bit++) {
        if (set >> bit & 1 && names[bit]) {
            say(p, "%s%s", separator, names[bit]);
            separator = "|";
        }
    }
}

static void print_table(const printer *p, const jump_table *table, const char *const *exits,
                        size_t count)
{
    for (size_t i = 0; i < table->count; i++) {
        cell key = table->cases[i].key;
        if (key == NO_KEY)
            continue;
        say(p, "\n%12s", "");
        if (is_box(key))
            say(p, "hash %08x", hash_key(key));
        else
            print_term(p, key);
        say(p, ": ");
        print_label(p, table->cases[i].target);
    }
    for (size_t i = 0; i < count; i++) {
        say(p, "\n%12s(%s): ", "", exits[i]);
        print_label(p, table->exits[i]);
    }
}

static void print_operand(const printer *p, enum operand_kind kind, uint64_t value)
{
    static const char *const types[] = {"var",  "structure", "list",   "integer", NULL,  NULL,
                                        "atom", NULL,        "handle", "float",   "big", "string"};
    static const char *const outcomes[] = {"<", "=", ">", "unordered"};
    static const char *const exits[] = {"variable", "list", "other"};
    switch (kind) {
    case OPERAND_X:
        if (value >= FIRST_FLOAT_REGISTER)
            say(p, "F%u", (unsigned)(value - FIRST_FLOAT_REGISTER));
        else
            say(p, "X%u", (unsigned)value);
        break;
    case OPERAND_Y:
        say(p, "Y%u", (unsigned)value);
        break;
    case OPERAND_COUNT:
        say(p, "%u", (unsigned)value);
        break;
    case OPERAND_TYPES:
        print_set(p, value, types, COUNT_OF(types));
        break;
    case OPERAND_OUTCOMES:
    case OPERAND_COMPARISON:
        print_set(p, value, outcomes, COUNT_OF(outcomes));
        break;
    case OPERAND_CONST:
    case OPERAND_FUNCTOR:
        print_term(p, value);
        break;
    case OPERAND_LABEL:
        print_label(p, value);
        break;
    case OPERAND_PRED:
    case OPERAND_CALLEE:
    case OPERAND_BUILTIN:
        print_term(p, predicate_indicator(p->m, (const predicate *)value));
        break;
    case OPERAND_RECORD:
        print_term(p, record_load(p->m, (const record *)value));
        break;
    case OPERAND_EVALUABLE:
        say(p, "%s/%u", ((const evaluable *)value)->name, ((const evaluable *)value)->arity);
        break;
    case OPERAND_SLOTS:
    case OPERAND_REGISTERS:
        print_map(p, kind == OPERAND_SLOTS ? 'Y' : 'X', value);
        break;
    case OPERAND_CASES:
        print_table(p, (const jump_table *)value, exits, COUNT_OF(exits));
        break;
    case OPERAND_ORDERS:
        print_table(p, (const jump_table *)value, outcomes, COUNT_OF(outcomes));
        break;
    case OPERAND_LANDING:
    case OPERAND_FUNCTION:
    case OPERAND_DATA:
    case OPERAND__:
        break;
    }
}

static void print_instruction(const printer *p, const instruction *i)
{
    const instruction_info *info = &instruction_table[i->op];
    say(p, info->kinds[0] == OPERAND__ ? "%s" : "%-17s", info->name);
    for (int n = 0; n < MAX_OPERANDS && info->kinds[n] != OPERAND__; n++) {
        if (n > 0 && info->kinds[n] != OPERAND_LANDING && info->kinds[n] != OPERAND_CASES &&
            info->kinds[n] != OPERAND_ORDERS)
            say(p, ", ");
        print_operand(p, info->kinds[n], i->operands[n]);
    }
    say(p, "\n");
}

void print_program(const program *code, const predicate *owner, buffer *out)
{
    printer p = {code->m, code, owner, out};
    bool *labelled = memset(scratch_alloc(p.m, code->count + 1), 0, code->count + 1);
    for (size_t i = 0; i < code->labels.count; i++)
        labelled[code->labels.items[i]] = true;
    for (size_t place = 0; place < code->count; place++) {
        char name[24] = "";
        if (place > 0 && labelled[place])
            snprintf(name, sizeof name, "L%zu:", place);
        say(&p, "  %-6s", name);
        print_instruction(&p, &code->items[place]);
    }
    scratch_free(p.m, labelled);
}
