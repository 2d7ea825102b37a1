/* builtins/syntax/writing.c: writing terms (ISO 8.14.2). */
#include "builtins/io/stream.h"
#include "builtins/syntax/syntax.h"
#include "syntax/operators.h"
#include "syntax/write.h"
#include "wam/atoms/utf8.h"
#include "wam/emulator/retry.h"

typedef struct {
    write_options writer;
    bool portray, newline;
    bool refuse_cycles;
} write_request;

#define SWITCHES "quoted ignore_ops numbervars dotlists fullstop portray nl cycles"
#define SETTINGS "variable_names max_depth priority spacing module"
enum { VARIABLE_NAMES, MAX_DEPTH, PRIORITY, SPACING, MODULE };

/* Options of SWI-Prolog that are accepted outside ISO mode, and have no effect. */
#define IGNORED "attributes blobs brace_terms character_escapes partial portray_clause"

static bool is_variable_names(machine *m, cell list)
{
    size_t length;
    bool valid = need_nonvar(m, skip_list(list, &length)) == NIL;
    for (cell rest = list; length-- > 0; rest = arg_of(rest, 1)) {
        cell binding = need_nonvar(m, arg_of(rest, 0));
        valid &=
            has_functor(binding, FUNCTOR(equals, 2)) && is_atom(need_nonvar(m, arg_of(binding, 0)));
    }
    return valid;
}

static bool apply_switch(write_request *request, int which, cell value)
{
    write_options *w = &request->writer;
    bool *const switches[] = {&w->quoted,        &w->ignore_ops,         &w->number_vars,
                              &w->dot_lists,     &w->full_stop,          &request->portray,
                              &request->newline, &request->refuse_cycles};
    *switches[which] = (value == ATOM(true)) != (switches[which] == &request->refuse_cycles);
    return value == ATOM(true) || value == ATOM(false);
}

static bool apply_setting(machine *m, write_options *w, int which, cell value)
{
    int64_t number = is_small_int(value) ? small_int_value(value) : -1;
    switch (which) {
    case VARIABLE_NAMES:
        w->variable_names = value;
        return is_variable_names(m, value);
    case MAX_DEPTH:
        w->max_depth = (size_t)number;
        return number >= 0;
    case PRIORITY:
        w->priority = number == 0 ? -1 : (int)number;
        return number >= 0 && number <= MAX_PRIORITY;
    case SPACING:
        w->spacing = is_named(m, value, "next_argument");
        return w->spacing || is_named(m, value, "standard");
    default:
        w->module = is_atom(value) ? get_module(m, value) : NULL;
        return is_atom(value);
    }
}

static bool apply_option(machine *m, write_request *request, cell option)
{
    cell value, name = split_option(m, option, &value);
    int which = place_among(m, name, SWITCHES);
    if (which >= 0)
        return apply_switch(request, which, need_nonvar(m, value));
    which = place_among(m, name, SETTINGS);
    if (which >= 0)
        return apply_setting(m, &request->writer, which, need_nonvar(m, value));
    return !m->flags.iso && place_among(m, name, IGNORED) >= 0;
}

static void apply_options(machine *m, write_request *request, cell options)
{
    need_bound_elements(m, options);
    for (cell rest = options; rest != NIL; rest = arg_of(rest, 1))
        if (!apply_option(m, request, arg_of(rest, 0)))
            domain_error(m, "write_option", arg_of(rest, 0));
}

static void write_to_buffer(machine *m, buffer *out, cell term, const write_request *request)
{
    if (request->refuse_cycles && !request->writer.max_depth && !is_acyclic(m, term))
        domain_error(m, "cyclic_term", term);
    buffer_init(out);
    write_term(m, out, term, &request->writer);
    if (request->newline || request->writer.full_stop)
        buffer_add_byte(m, out, request->newline ? '\n' : ' ');
}

cell term_to_text(machine *m, cell term, cell options, enum text_kind kind)
{
    write_request request = {.writer.quoted = true};
    apply_options(m, &request, options);
    buffer out;
    write_to_buffer(m, &out, term, &request);
    return make_text(m, (text){buffer_string(&out), out.size}, kind);
}

/* The term is the last of the first `arity` arguments, and a stream may come before it. */
static stream *output_of(machine *m, const cell *args, size_t arity)
{
    return need_text_output(m, arity == 2 ? args[0] : NO_TERM);
}

static bool write_as(machine *m, const cell *args, size_t arity, const write_request *request)
{
    stream *s = output_of(m, args, arity);
    buffer out;
    write_to_buffer(m, &out, args[arity - 1], request);
    stream_write(m, s, out.bytes, out.size);
    return true;
}

static size_t running_arity(const machine *m)
{
    return functor_arity(m->running->functor);
}

/** write(+Term) is det.
 *  write(+Stream, +Term) is det.
 * Writes a term for people to read: with operators, and without quotes. */
static bool bi_write(machine *m, cell *args)
{
    static const write_request request = {.writer.number_vars = true};
    return write_as(m, args, running_arity(m), &request);
}

/** writeln(+Term) is det.
 *  writeln(+Stream, +Term) is det.
 * Like write/1,2, and ends the line. */
static bool bi_writeln(machine *m, cell *args)
{
    static const write_request request = {.writer.number_vars = true, .newline = true};
    return write_as(m, args, running_arity(m), &request);
}

/** writeq(+Term) is det.
 *  writeq(+Stream, +Term) is det.
 * Like write/1,2, with the quotes that read/1 needs. */
static bool bi_writeq(machine *m, cell *args)
{
    static const write_request request = {.writer = {.quoted = true, .number_vars = true}};
    return write_as(m, args, running_arity(m), &request);
}

/** write_canonical(+Term) is det.
 *  write_canonical(+Stream, +Term) is det.
 * Writes a term so that it reads back under any operator table. */
static bool bi_write_canonical(machine *m, cell *args)
{
    static const write_request request = {
        .writer = {.quoted = true, .ignore_ops = true, .canonical = true}};
    return write_as(m, args, running_arity(m), &request);
}

static bool has_portray_hook(machine *m)
{
    cell functor = MAKE_FUNCTOR(intern(m, "portray"), 1);
    const predicate *hook = resolve_predicate(m, m->user, functor, false);
    return hook && hook->clause_count > 0;
}

static bool write_with_options(machine *m, const cell *args, size_t arity, cell options)
{
    write_request request = {0};
    need_nonvar(m, arity == 2 ? args[0] : options);
    apply_options(m, &request, options);
    if (!request.portray || !has_portray_hook(m))
        return write_as(m, args, arity, &request);
    cell names = request.writer.variable_names == NO_TERM ? NIL : request.writer.variable_names;
    cell to = stream_term(m, output_of(m, args, arity));
    return continue_with(
        m, make_term(m, intern(m, "$write_portrayed"), to, args[arity - 1], options, names));
}

/** write_term(+Term, +Options) is det.
 *  write_term(+Stream, +Term, +Options) is det.
 * Writes a term. These options take true or false, and the last of a kind wins:
 *   quoted      quote atoms and strings where read/1 needs it
 *   ignore_ops  write operators in functional notation
 *   numbervars  write '$VAR'(N) as a variable
 *   dotlists    write lists as '.'(Head, Tail)
 *   portray     let portray/1 write each subterm that it accepts
 *   fullstop    end with a full stop and a space
 *   nl          end with a newline, in place of that space
 *   cycles      if false, a cyclic term is an error; by default it is written @(Term, Equations)
 * The others are variable_names([Name = Var, ...]), max_depth(N), priority(N), module(Module), and
 * spacing(next_argument) for a space after each comma. */
static bool bi_write_term(machine *m, cell *args)
{
    size_t arity = running_arity(m) - 1;
    return write_with_options(m, args, arity, args[arity]);
}

/** print(+Term) is det.
 *  print(+Stream, +Term) is det.
 * Like writeq/1,2, but first offers each subterm to the program's portray/1, if it has one. */
static bool bi_print(machine *m, cell *args)
{
    if (!has_portray_hook(m))
        return bi_writeq(m, args);
    const cell options[] = {
        make_term(m, intern(m, "portray"), ATOM(true)),
        make_term(m, intern(m, "numbervars"), ATOM(true)),
        make_term(m, intern(m, "quoted"), ATOM(true)),
    };
    return write_with_options(m, args, running_arity(m),
                              make_list(m, COUNT_OF(options), options, NIL));
}

/** write_length(+Term, -Length, +Options) is det.
 * Length is the number of characters that write_term/2 would write, without portray/1. */
static bool bi_write_length(machine *m, cell *args)
{
    write_request request = {0};
    apply_options(m, &request, args[2]);
    buffer out;
    write_to_buffer(m, &out, args[0], &request);
    return unify(m, args[1], make_small_int((int64_t)utf8_length(out.bytes, out.size)));
}

const builtin writing_builtins[] = {
    {"write", 1, bi_write, 0},
    {"write", 2, bi_write, 0},
    {"writeln", 1, bi_writeln, 0},
    {"writeln", 2, bi_writeln, 0},
    {"writeq", 1, bi_writeq, 0},
    {"writeq", 2, bi_writeq, 0},
    {"write_canonical", 1, bi_write_canonical, 0},
    {"write_canonical", 2, bi_write_canonical, 0},
    {"write_term", 2, bi_write_term, 0},
    {"write_term", 3, bi_write_term, 0},
    {"print", 1, bi_print, 0},
    {"print", 2, bi_print, 0},
    {"write_length", 3, bi_write_length, 0},
    {0},
};
