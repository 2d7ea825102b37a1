/* builtins/io/format.c: format/1,2,3.
 *
 * Text collects in a buffer, and moves on to the stream before each directive, so that what came
 * before an error is not lost. While a fill point awaits its column stop, the text stays. */
#include "builtins/io/digits.h"
#include "builtins/io/internal.h"
#include "builtins/syntax/syntax.h"
#include "syntax/write.h"
#include "wam/memory/pin.h"

enum { NO_COUNT = -1, DEFAULT_COLUMN_WIDTH = 8, DEFAULT_DIGITS = 6, DEFAULT_RADIX = 8 };

typedef struct {
    size_t offset; /* in the buffer */
    int32_t c;
} fill_point;

typedef struct {
    machine *m;
    cell target;    /* a stream or a sink; NO_TERM for the current output */
    stream *stream; /* null for a sink */
    cell arguments; /* those not yet used */
    const char *next, *end;
    buffer out;
    size_t measured; /* `column` is where the first `measured` bytes of `out` end */
    int64_t column;
    int64_t last_stop; /* the column of the previous column stop */
    struct {
        fill_point *items;
        size_t count, capacity;
    } fills;
} formatter;

static _Noreturn void format_error(machine *m, const char *message)
{
    raise_error(m, make_term(m, intern(m, "format"), intern(m, message)), NULL);
}

static _Noreturn void argument_error(machine *m, int32_t directive, cell argument)
{
    cell name = make_char(m, directive);
    raise_error(m, make_term(m, intern(m, "format_argument_type"), name, argument), NULL);
}

static cell next_argument(formatter *f)
{
    if (!is_pair(f->arguments))
        format_error(f->m, "not enough arguments");
    cell argument = arg_of(f->arguments, 0);
    f->arguments = arg_of(f->arguments, 1);
    return argument;
}

/* As in SWI-Prolog, a tab counts as stopping one column short of the next multiple of eight. */
static int64_t current_column(formatter *f)
{
    int64_t column = f->column;
    for (size_t i = f->measured; i < f->out.size; i++)
        column = f->out.bytes[i] == '\t' ? (column + 1) | 7 : next_column(column, f->out.bytes[i]);
    f->measured = f->out.size;
    return f->column = column;
}

static void add_term(formatter *f, bool quoted)
{
    cell term = next_argument(f);
    int64_t column = current_column(f);
    write_options options = {.quoted = quoted, .number_vars = true};
    if (f->stream)
        options.highest_char = stream_highest_char(f->stream);
    write_term(f->m, &f->out, term, &options);
    for (; f->measured < f->out.size; f->measured++)
        column = next_column(column, f->out.bytes[f->measured]);
    f->column = column;
}

static void send(formatter *f)
{
    current_column(f);
    put_text(f->m, f->stream, f->out.bytes, f->out.size);
    f->out.size = f->measured = 0;
}

static void insert_chars(formatter *f, size_t offset, int32_t c, int64_t count)
{
    char bytes[MAX_ENCODED_SIZE];
    size_t size = encode_char(ENCODING_UTF8, c, bytes), total = size * (size_t)count;
    buffer_reserve(f->m, &f->out, total);
    char *gap = f->out.bytes + offset;
    memmove(gap + total, gap, f->out.size - offset);
    for (size_t i = 0; i < total; i += size)
        memcpy(gap + i, bytes, size);
    f->out.size += total;
}

static void add_chars(formatter *f, int32_t c, int64_t count)
{
    insert_chars(f, f->out.size, c, count == NO_COUNT ? 1 : count);
}

static void add_fill_point(formatter *f, int64_t c)
{
    if (c != NO_COUNT && !is_code_point(c))
        representation_error(f->m, "character_code");
    MAKE_SCRATCH_ROOM(f->m, &f->fills);
    f->fills.items[f->fills.count++] = (fill_point){f->out.size, c == NO_COUNT ? ' ' : (int32_t)c};
}

/* For ~:| and ~:+ when the text has reached the stop: the column goes on the next line. */
static void break_column(formatter *f)
{
    int32_t c = f->fills.count > 0 ? f->fills.items[f->fills.count - 1].c : ' ';
    add_chars(f, '\n', 1);
    f->fills.count = 0;
    add_fill_point(f, c);
}

/* Shares the padding among the fill points, the later ones taking any remainder. As in SWI-Prolog,
 * text that overruns the stop counts as ending at it, which shifts the later columns along. */
static void column_stop(formatter *f, int64_t stop, bool may_break)
{
    if (may_break && current_column(f) >= stop)
        break_column(f);
    int64_t padding = stop - current_column(f);
    if (padding > 0 && f->fills.count == 0)
        add_chars(f, ' ', padding);
    for (int64_t left = (int64_t)f->fills.count; padding > 0 && left > 0; left--) {
        int64_t share = (padding + left - 1) / left;
        insert_chars(f, f->fills.items[left - 1].offset, f->fills.items[left - 1].c, share);
        padding -= share;
    }
    f->fills.count = 0;
    f->measured = f->out.size;
    f->column = f->last_stop = stop;
}

static cell integer_argument(formatter *f, int32_t directive)
{
    cell argument = next_argument(f);
    cell value = is_integer(argument) ? argument : evaluate(f->m, argument);
    if (!is_integer(value))
        argument_error(f->m, directive, argument);
    return value;
}

/* Writes at most `limit` characters, unless that is NO_COUNT. */
static void add_text(formatter *f, int32_t directive, unsigned kinds, int64_t limit)
{
    cell argument = next_argument(f);
    buffer storage;
    buffer_init(&storage);
    text content;
    if (!get_text(f->m, argument, kinds, &storage, &content))
        argument_error(f->m, directive, argument);
    const char *end = content.bytes + content.size, *cut = limit == NO_COUNT ? end : content.bytes;
    for (; cut < end && limit > 0; limit--)
        utf8_next(&cut);
    buffer_add(f->m, &f->out, content.bytes, (size_t)(cut - content.bytes));
    buffer_free(f->m, &storage);
}

static void add_code(formatter *f, int64_t count)
{
    cell code = next_argument(f);
    if (!is_small_int(code) || !is_code_point(small_int_value(code)))
        argument_error(f->m, 'c', code);
    add_chars(f, (int32_t)small_int_value(code), count);
}

typedef struct {
    module *module;
    cell goal;
    int64_t column;
    const stream *destination;
    cell output;
} goal_call;

static void call_goal(machine *m, void *data)
{
    goal_call *call = data;
    call->output = capture_output(m, call->module, call->goal, call->column, call->destination);
}

/* Adds what a goal writes. It may collect the heap, and it may even close the stream. */
static bool add_output_of(formatter *f, module *in, cell goal)
{
    machine *m = f->m;
    goal_call call = {
        .module = in, .goal = goal, .column = current_column(f), .destination = f->stream};
    cell target = f->stream ? stream_term(m, f->stream) : f->target;
    size_t pin = pin_new(m, make_pair(m, target, f->arguments));
    bool returned = protect(m, call_goal, &call);
    f->target = arg_of(*pinned(m, pin), 0);
    f->arguments = arg_of(*pinned(m, pin), 1);
    pin_free(m, pin);
    if (!returned)
        raise_again(m);
    if (f->stream)
        f->stream = need_stream(m, f->target);
    if (call.output)
        buffer_add(m, &f->out, string_bytes(call.output), string_size(call.output));
    return call.output != NO_TERM;
}

static bool add_written_by(formatter *f, const char *predicate, size_t arity)
{
    cell arguments[2];
    for (size_t i = 0; i < arity; i++)
        arguments[i] = next_argument(f);
    cell goal = make_compound(f->m, intern(f->m, predicate), arity, arguments);
    return add_output_of(f, f->m->system, goal);
}

/* Hooks often print their parts with ~p, so the usual case captures output only once. The term
 * stays among the arguments, where it is safe from collection, until the hook has answered. */
static bool add_printed(formatter *f)
{
    machine *m = f->m;
    if (!is_pair(f->arguments) || !is_portrayed_simply(m, arg_of(f->arguments, 0)))
        return add_written_by(f, "print", 1);
    if (add_output_of(f, m->system, make_term(m, intern(m, "$portray"), arg_of(f->arguments, 0)))) {
        next_argument(f);
        return true;
    }
    if (is_compound(arg_of(f->arguments, 0)))
        return add_written_by(f, "$print_parts", 1);
    add_term(f, true);
    return true;
}

static own_directive *find_own_directive(const machine *m, int32_t c)
{
    for (size_t i = 0; i < m->streams->directives.count; i++)
        if (m->streams->directives.items[i].c == c)
            return &m->streams->directives.items[i];
    return NULL;
}

static bool run_own_directive(formatter *f, const own_directive *own, int64_t count)
{
    machine *m = f->m;
    cell_stack arguments;
    stack_init(&arguments);
    stack_push(m, &arguments, count == NO_COUNT ? intern(m, "default") : make_small_int(count));
    for (size_t i = 0; i < own->argument_count; i++)
        stack_push(m, &arguments, next_argument(f));
    cell goal = make_term(m, intern(m, "$run_format_predicate"), make_small_int(own->c),
                          make_list(m, arguments.count, arguments.items, NIL));
    return add_output_of(f, m->system, goal);
}

/* What the goal binds is undone. */
static bool add_goal_output(formatter *f)
{
    machine *m = f->m;
    cell negation = intern(m, "\\+");
    cell goal = make_term(m, negation, make_term(m, negation, next_argument(f)));
    return add_output_of(f, calling_module(m), goal);
}

static int32_t next_format_char(formatter *f)
{
    if (f->next == f->end)
        format_error(f->m, "truncated format specification");
    return utf8_next(&f->next);
}

/* Reads the number between a tilde and its directive: digits, `c for a character's code, or *. */
static int64_t read_count(formatter *f)
{
    int64_t count = NO_COUNT;
    if (*f->next == '`') {
        f->next++;
        return next_format_char(f);
    }
    if (*f->next == '*') {
        f->next++;
        cell given = next_argument(f);
        if (!is_small_int(given) || (count = small_int_value(given)) < 0)
            format_error(f->m, "no or negative integer for `*' argument");
    } else if (*f->next >= '0' && *f->next <= '9') {
        for (count = 0; *f->next >= '0' && *f->next <= '9' && count <= INT32_MAX;)
            count = 10 * count + (*f->next++ - '0');
    }
    if (count > INT32_MAX)
        format_error(f->m, "argument overflow");
    return count;
}

static int64_t or_default(int64_t count, int64_t otherwise)
{
    return count == NO_COUNT ? otherwise : count;
}

static bool run_directive(formatter *f)
{
    machine *m = f->m;
    int64_t count = read_count(f);
    bool colon = *f->next == ':'; /* on a number it asks for the C locale's digit groups: none */
    f->next += colon;
    int32_t directive = next_format_char(f);
    const own_directive *own = find_own_directive(m, directive);
    if (UNLIKELY(own))
        return run_own_directive(f, own, count);
    switch (directive) {
    case 'w':
    case 'q':
        add_term(f, directive == 'q');
        break;
    case 'a':
        add_text(f, directive, TEXT_ATOMIC, NO_COUNT);
        break;
    case 's':
        add_text(f, directive, TEXT_ATOM | TEXT_STRING | TEXT_LIST, count);
        break;
    case 'c':
        add_code(f, count);
        break;
    case 'd':
    case 'D':
        add_decimal(m, &f->out, integer_argument(f, directive), count, directive == 'D' ? 3 : 0,
                    ',');
        break;
    case 'I':
        add_decimal(m, &f->out, integer_argument(f, directive), 0, or_default(count, 3), '_');
        break;
    case 'r':
    case 'R':
        add_in_radix(m, &f->out, integer_argument(f, directive), directive,
                     or_default(count, DEFAULT_RADIX));
        break;
    case 'e':
    case 'f':
    case 'g':
    case 'E':
    case 'G':
        add_float(m, &f->out, evaluate(m, next_argument(f)), directive,
                  or_default(count, DEFAULT_DIGITS));
        break;
    case 'i':
        next_argument(f);
        break;
    case '~':
        buffer_add_byte(m, &f->out, '~');
        break;
    case 'n':
        add_chars(f, '\n', count);
        break;
    case 'N':
        add_chars(f, '\n', current_column(f) > 0);
        break;
    case 't':
        add_fill_point(f, count);
        break;
    case '|':
        column_stop(f, or_default(count, current_column(f)), colon && count != NO_COUNT);
        break;
    case '+':
        column_stop(f, f->last_stop + or_default(count, DEFAULT_COLUMN_WIDTH), colon);
        break;
    case 'p':
        return add_printed(f);
    case 'k':
        return add_written_by(f, "write_canonical", 1);
    case 'W':
        return add_written_by(f, "write_term", 2);
    case '@':
        return add_goal_output(f);
    default:
        existence_error(m, "format_character", make_char(m, directive));
    }
    return true;
}

static bool run_format(formatter *f)
{
    for (;;) {
        const char *tilde = f->next;
        while (tilde < f->end && *tilde != '~')
            tilde++;
        buffer_add(f->m, &f->out, f->next, (size_t)(tilde - f->next));
        if (tilde == f->end)
            return true;
        if (f->stream && f->out.size > 0 && f->fills.count == 0)
            send(f);
        f->next = tilde + 1;
        if (!run_directive(f))
            return false;
    }
}

static bool format(machine *m, cell target, cell control, cell arguments)
{
    formatter f;
    f.m = m;
    f.target = target;
    f.stream = target && is_sink(target) ? NULL : need_output(m, target, USE_ANY);
    size_t length;
    f.arguments = skip_list(arguments, &length) == NIL ? arguments : make_pair(m, arguments, NIL);
    buffer_init(&f.out);
    f.measured = 0;
    f.column = f.stream ? stream_column(f.stream) : 0;
    f.last_stop = 0;
    memset(&f.fills, 0, sizeof f.fills);

    /* The text is copied, since a directive that calls a goal may move or free the original. */
    buffer storage, copy;
    buffer_init(&storage);
    buffer_init(&copy);
    text given;
    if (!get_text(m, control, TEXT_ATOM | TEXT_STRING | TEXT_LIST, &storage, &given))
        type_error(m, "text", need_nonvar(m, control));
    buffer_add(m, &copy, given.bytes, given.size);
    f.next = buffer_string(&copy);
    f.end = f.next + copy.size;

    int64_t first_line = f.stream ? f.stream->source.line : 0;
    bool succeeded = run_format(&f);
    if (f.stream) {
        put_text(m, f.stream, f.out.bytes, f.out.size);
        finish_output(m, f.stream, first_line);
    }
    if (succeeded && f.arguments != NIL)
        format_error(m, "too many arguments");
    return succeeded && (f.stream || unify_sink(m, f.target, buffer_text(&f.out)));
}

/** format(+Format) is det.
 * As format/2 with no arguments. */
static bool bi_format1(machine *m, cell *args)
{
    return format(m, NO_TERM, args[0], NIL);
}

/** format(+Format, +Arguments) is det.
 * Writes the text Format, with each directive replaced. Arguments is a list, or else the one
 * argument. N is digits, * for the next argument, or `c for the code of c.
 *   ~w ~q ~p ~k  as write/1, writeq/1, print/1 and write_canonical/1
 *   ~W  as write_term/2, with two arguments     ~@  what a goal writes
 *   ~a  an atom or string     ~s  a string or list     ~Nc  a character code, N times
 *   ~Nd  an integer, with N digits after a point       ~ND  the same, in groups of three
 *   ~Nf ~Ne ~Ng ~NE ~NG  a number, as in C     ~Nr ~NR  in radix N     ~NI  as 1_000_000
 *   ~Nn  N newlines     ~N  a newline unless the line is empty     ~i  skips an argument
 *   ~N|  a column stop at N     ~N+  a stop N after the last     ~Nt  pad here, with code N
 *   ~N:| ~N:+  the same, on a new line if the text has reached the stop     ~~  a tilde
 * For example, format("~w~t~10|~2f~n", [pi, 3.14159]) writes "pi        3.14". */
static bool bi_format2(machine *m, cell *args)
{
    return format(m, NO_TERM, args[0], args[1]);
}

/** format(+Output, +Format, +Arguments) is det.
 * As format/2, to a stream or to atom(A), string(S), codes(Cs), codes(Cs, Tail), chars(Cs) or
 * chars(Cs, Tail). */
static bool bi_format3(machine *m, cell *args)
{
    return format(m, args[0], args[1], args[2]);
}

/* '$define_format_directive'(+Code, +ArgumentCount) hands it to '$run_format_predicate'/2. */
static bool bi_define_format_directive(machine *m, cell *args)
{
    int64_t c = need_int(m, args[0]);
    if (!is_code_point(c))
        representation_error(m, "character_code");
    own_directive directive = {(int32_t)c, need_size(m, args[1])};
    own_directive *place = find_own_directive(m, directive.c);
    if (!place) {
        MAKE_ROOM(m, &m->streams->directives);
        place = &m->streams->directives.items[m->streams->directives.count++];
    }
    *place = directive;
    return true;
}

const builtin format_builtins[] = {
    {"$define_format_directive", 2, bi_define_format_directive, 0},
    {"format", 1, bi_format1, 0},
    {"format", 2, bi_format2, 0},
    {"format", 3, bi_format3, 0},
    {0},
};
