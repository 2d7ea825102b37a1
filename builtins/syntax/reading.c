/* builtins/syntax/reading.c: reading terms from streams (ISO 8.14.1) and from text. */
#include "builtins/io/stream.h"
#include "builtins/syntax/syntax.h"
#include "syntax/read.h"
#include "wam/emulator/retry.h"

/* Those that give results come first, then the settings, then the switches. */
#define READ_OPTIONS                                                                \
    "variables variable_names singletons term_position subterm_positions comments " \
    "quasi_quotations syntax_errors double_quotes back_quotes module "              \
    "backquoted_string character_escapes var_prefix cycles dotlists"

enum read_option {
    VARIABLES,
    VARIABLE_NAMES,
    SINGLETONS,
    TERM_POSITION,
    SUBTERM_POSITIONS,
    COMMENTS,
    QUASI_QUOTATIONS,
    SYNTAX_ERRORS,
    DOUBLE_QUOTES,
    BACK_QUOTES,
    MODULE,
    BACKQUOTED_STRING,
    CHARACTER_ESCAPES,
    VAR_PREFIX,
    CYCLES,
    DOTLISTS,
};

typedef struct {
    read_options reader;
    syntax_flags flags;
    cell options;
    bool want_position, tie_cycles;
    cell position;
    cell on_error; /* what syntax_errors/1 asks for */
} read_request;

static cell need_choice(machine *m, cell option, cell value, const char *choices)
{
    if (place_among(m, need_nonvar(m, value), choices) < 0)
        domain_error(m, "read_option", option);
    return value;
}

static void apply_option(machine *m, read_request *request, cell option)
{
    cell value;
    cell name = split_option(m, option, &value);
    int which = place_among(m, name, READ_OPTIONS);
    if (which < 0 && pass_over_option(m, option, name))
        return;
    int on = which >= BACKQUOTED_STRING ? truth_of(m, value) : 0;
    if (which < 0 || on < 0)
        domain_error(m, "read_option", option);
    switch ((enum read_option)which) {
    case VARIABLES:
    case VARIABLE_NAMES:
    case SINGLETONS:
        request->reader.want_variables = true;
        break;
    case TERM_POSITION:
        request->want_position = true;
        break;
    case SUBTERM_POSITIONS:
        request->reader.want_layout = true;
        break;
    case COMMENTS:
        request->reader.comments = NIL;
        break;
    case SYNTAX_ERRORS:
        request->on_error = need_choice(m, option, value, "error fail quiet dec10");
        break;
    case DOUBLE_QUOTES:
        request->reader.double_quotes = need_choice(m, option, value, "codes chars atom string");
        break;
    case BACK_QUOTES:
        request->flags.back_quotes = need_choice(m, option, value, BACK_QUOTE_TYPES);
        break;
    case MODULE:
        request->reader.module = module_for_syntax(m, need_atom(m, value));
        break;
    case BACKQUOTED_STRING:
        request->flags.back_quotes = on ? ATOM(string) : ATOM(codes);
        break;
    case CHARACTER_ESCAPES:
        request->flags.plain_backslash = !on;
        break;
    case VAR_PREFIX:
        request->flags.var_prefix = on;
        break;
    case CYCLES:
        request->tie_cycles = on;
        break;
    case QUASI_QUOTATIONS: /* a term that can be read has none */
    case DOTLISTS:         /* '.'(Head, Tail) is always a list */
        break;
    }
}

static void prepare_request(machine *m, read_request *request, cell options)
{
    *request = (read_request){.reader.flags = &request->flags,
                              .flags = m->syntax->flags,
                              .options = need_options(m, options),
                              .on_error = ATOM(error)};
    for (cell rest = request->options; rest != NIL; rest = arg_of(rest, 1))
        apply_option(m, request, arg_of(rest, 0));
}

static cell reversed(machine *m, cell list)
{
    cell result = NIL;
    for (; is_pair(list); list = arg_of(list, 1))
        result = make_pair(m, arg_of(list, 0), result);
    return result;
}

/* The term that @(Template, [Var = Value, ...]) stands for; any other term is left as it is. */
static cell with_cycles_tied(machine *m, cell term)
{
    size_t length;
    if (!has_functor(term, MAKE_FUNCTOR(intern(m, "@"), 2)) ||
        skip_list(arg_of(term, 1), &length) != NIL)
        return term;
    for (cell rest = arg_of(term, 1); rest != NIL; rest = arg_of(rest, 1))
        if (!has_functor(arg_of(rest, 0), FUNCTOR(equals, 2)) ||
            !is_var(arg_of(arg_of(rest, 0), 0)))
            return term;
    for (cell rest = arg_of(term, 1); rest != NIL; rest = arg_of(rest, 1)) {
        cell var = arg_of(arg_of(rest, 0), 0);
        if (is_var(var))
            bind_plain(m, var, arg_of(arg_of(rest, 0), 1));
    }
    return arg_of(term, 0);
}

/* Unifies the term and the options with what was read. */
static bool give_results(machine *m, const read_request *request, cell read, cell term)
{
    const cell results[] = {
        [VARIABLES] = request->reader.variables,
        [VARIABLE_NAMES] = request->reader.variable_names,
        [SINGLETONS] = request->reader.singletons,
        [TERM_POSITION] = request->position,
        [SUBTERM_POSITIONS] = request->reader.layout,
        [COMMENTS] = reversed(m, request->reader.comments),
        [QUASI_QUOTATIONS] = NIL,
    };
    bool warn = false;
    read = read == NO_TERM       ? ATOM(end_of_file)
           : request->tie_cycles ? with_cycles_tied(m, read)
                                 : read;
    for (cell rest = request->options, value; rest != NIL; rest = arg_of(rest, 1)) {
        int which = place_among(m, split_option(m, arg_of(rest, 0), &value), READ_OPTIONS);
        if (which == SINGLETONS && !m->flags.iso && is_named(m, value, "warning"))
            warn = results[SINGLETONS] != NIL;
        else if ((size_t)which < COUNT_OF(results) && !unify(m, value, results[which]))
            return false;
    }
    return unify(m, term, read) &&
           (!warn || continue_with(m, make_term(m, intern(m, "$warn_of_singletons"), read,
                                                results[SINGLETONS])));
}

static int64_t byte_offset(machine *m, stream *s)
{
    enum { BYTES = 3 };
    return small_int_value(arg_of(stream_position_term(m, s), BYTES));
}

static bool read_from(machine *m, stream *s, cell term, read_request *request)
{
    if (request->on_error != ATOM(error))
        return continue_with(m, make_term(m, intern(m, "$read_tolerantly"), request->on_error,
                                          stream_term(m, s), term, request->options));
    if (request->reader.comments != NO_TERM)
        request->reader.byte_offset = byte_offset(m, s);
    if (request->want_position) {
        skip_to_term(m, stream_source(s), &request->reader);
        request->position = stream_position_term(m, s);
        request->reader.byte_offset = byte_offset(m, s);
    }
    cell read = read_term(m, stream_source(s), &request->reader);
    if (read == NO_TERM)
        stream_pass_end(s);
    return give_results(m, request, read, term);
}

static bool read_stream(machine *m, cell from, cell term, cell options)
{
    if (from != NO_TERM)
        need_nonvar(m, from);
    read_request request;
    prepare_request(m, &request, options);
    return read_from(m, need_text_input(m, from), term, &request);
}

/** read(-Term) is det.
 *  read(+Stream, -Term) is det.
 * Reads a term and its full stop, or gives end_of_file. After a syntax error, the next read starts
 * behind the faulty term. */
static bool bi_read_1(machine *m, cell *args)
{
    return read_stream(m, NO_TERM, args[0], NIL);
}

static bool bi_read_2(machine *m, cell *args)
{
    return read_stream(m, args[0], args[1], NIL);
}

/** read_term(-Term, +Options) is det.
 *  read_term(+Stream, -Term, +Options) is det.
 * Like read/1,2. These options give results:
 *   variables(Vars)          all variables, in order of appearance
 *   variable_names(Pairs)    Name = Var for each named variable
 *   singletons(Pairs)        the same, for those that appear once; or `warning`, to report them
 *   term_position(Position)  the stream position at which the term starts
 *   subterm_positions(Tree)  the characters that each part takes up
 *   comments(Pairs)          Position-String for each comment before or in the term
 * and these control the reader:
 *   syntax_errors(Action)    error, fail (with a message), quiet, or dec10 (report and read on)
 *   module(Module)           whose operators apply
 *   cycles(true)             @(Term, Equations) is the cyclic term that was written so
 * The options double_quotes, back_quotes, character_escapes and var_prefix stand in for flags. */
static bool bi_read_term_2(machine *m, cell *args)
{
    return read_stream(m, NO_TERM, args[0], args[1]);
}

static bool bi_read_term_3(machine *m, cell *args)
{
    return read_stream(m, args[0], args[1], args[2]);
}

static bool read_text(machine *m, cell from, cell term, cell options)
{
    buffer storage;
    buffer_init(&storage);
    text content = need_text(m, from, from == NIL ? TEXT_ATOM : TEXT_ANY, &storage);
    read_request request;
    prepare_request(m, &request, options);
    if (request.want_position || request.on_error != ATOM(error))
        return continue_with(m,
                             make_term(m, intern(m, "$read_text_as_stream"),
                                       make_text(m, content, TEXT_STRING), term, request.options));
    source in = source_from_text(content.bytes, content.size);
    request.reader.end_optional = true;
    return give_results(m, &request, read_term(m, &in, &request.reader), term);
}

/** read_term_from_atom(+Text, -Term, +Options) is det.
 * Reads a term from any text, with the options of read_term/2. The full stop may be left out. */
static bool bi_read_term_from_atom(machine *m, cell *args)
{
    return read_text(m, args[0], args[1], args[2]);
}

/** atom_to_term(+Text, -Term, -Bindings) is det.
 * Reads a term from any text. Bindings has Name = Var for each named variable. */
static bool bi_atom_to_term(machine *m, cell *args)
{
    cell option = make_term(m, intern(m, "variable_names"), args[2]);
    return read_text(m, args[0], args[1], make_pair(m, option, NIL));
}

static bool convert(machine *m, cell term, cell written, cell options, enum text_kind kind)
{
    if (!is_var(written))
        return read_text(m, written, term, options);
    return unify(m, written, term_to_text(m, term, options, kind));
}

/** term_to_atom(?Term, ?Atom) is semidet.
 * Reads Term from Atom if that is bound, and otherwise writes it there with quotes. */
static bool bi_term_to_atom(machine *m, cell *args)
{
    return convert(m, args[0], args[1], NIL, TEXT_ATOM);
}

/** term_string(?Term, ?String) is semidet.
 *  term_string(?Term, ?String, +Options) is semidet.
 * Like term_to_atom/2. Options are those of read_term/2 or of write_term/2, by direction. */
static bool bi_term_string_2(machine *m, cell *args)
{
    return convert(m, args[0], args[1], NIL, TEXT_STRING);
}

static bool bi_term_string_3(machine *m, cell *args)
{
    return convert(m, args[0], args[1], args[2], TEXT_STRING);
}

const builtin reading_builtins[] = {
    {"read", 1, bi_read_1, 0},
    {"read", 2, bi_read_2, 0},
    {"read_term", 2, bi_read_term_2, 0},
    {"read_term", 3, bi_read_term_3, 0},
    {"read_term_from_atom", 3, bi_read_term_from_atom, 0},
    {"atom_to_term", 3, bi_atom_to_term, 0},
    {"term_to_atom", 2, bi_term_to_atom, 0},
    {"term_string", 2, bi_term_string_2, 0},
    {"term_string", 3, bi_term_string_3, 0},
    {0},
};
