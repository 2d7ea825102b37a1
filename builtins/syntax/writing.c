/* builtins/syntax/writing.c: writing terms (ISO 8.14.2). */
#include "builtins/io/stream.h"
#include "builtins/syntax/syntax.h"
#include "builtins/syntax/write_options.h"
#include "wam/atoms/utf8.h"
#include "wam/emulator/retry.h"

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
    apply_write_options(m, &request, options);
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
    write_request here = *request;
    here.writer.highest_char = stream_highest_char(s);
    here.writer.preceding = request->partial ? stream_last_char(s) : 0;
    buffer out;
    write_to_buffer(m, &out, args[arity - 1], &here);
    stream_write(m, s, out.bytes, out.size);
    return true;
}

static size_t running_arity(const machine *m)
{
    return functor_arity(m->running->functor);
}

/* Most calls write a constant, which is just its text. A flag decides how a fraction looks. */
static bool write_for_people(machine *m, const cell *args, const write_request *request)
{
    size_t arity = running_arity(m);
    buffer digits;
    buffer_init(&digits);
    text plain;
    if (is_fraction(args[arity - 1]) || !get_text(m, args[arity - 1], TEXT_ATOMIC, &digits, &plain))
        return write_as(m, args, arity, request);
    stream *s = output_of(m, args, arity);
    stream_write(m, s, plain.bytes, plain.size);
    if (request->newline)
        stream_write(m, s, "\n", 1);
    return true;
}

/** write(+Term) is det.
 *  write(+Stream, +Term) is det.
 * Writes a term for people to read: with operators, and without quotes. */
static bool bi_write(machine *m, cell *args)
{
    static const write_request request = {.writer.number_vars = true};
    return write_for_people(m, args, &request);
}

/** writeln(+Term) is det.
 *  writeln(+Stream, +Term) is det.
 * Like write/1,2, and ends the line. */
static bool bi_writeln(machine *m, cell *args)
{
    static const write_request request = {.writer.number_vars = true, .newline = true};
    return write_for_people(m, args, &request);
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

static bool portrays_attributes(const machine *m, const write_request *request)
{
    const enum attribute_style *chosen = request->writer.attributes;
    return (chosen ? *chosen : m->syntax->attributes) == ATTRIBUTES_PORTRAY;
}

static bool write_with_options(machine *m, const cell *args, size_t arity, cell options)
{
    write_request request = {0};
    need_nonvar(m, arity == 2 ? args[0] : options);
    options = apply_write_options(m, &request, options);
    if (!request.has_hook_goal && !portrays_attributes(m, &request) &&
        !(request.portray && has_portray_hook(m)))
        return write_as(m, args, arity, &request);
    cell to = stream_term(m, output_of(m, args, arity));
    cell qualified = make_term(m, ATOM(colon), calling_module(m)->name, options);
    return continue_with(
        m, make_term(m, intern(m, "$write_portrayed"), to, args[arity - 1], qualified));
}

/** write_term(+Term, +Options) is det.
 *  write_term(+Stream, +Term, +Options) is det.
 * Writes a term. These options take true or false, and the last of a kind wins:
 *   quoted      quote atoms and strings where read/1 needs it
 *   ignore_ops  write operators in functional notation
 *   numbervars  write '$VAR'(N) as a variable
 *   dotlists    write lists as '.'(Head, Tail)
 *   portray     let portray/1 write each subterm that it accepts; also spelt portrayed
 *   fullstop    end with a full stop and a space
 *   nl          end with a newline, in place of that space
 *   partial     start with a space if the first token would join what was written before
 *   cycles      if false, a cyclic term is an error; by default it is written @(Term, Equations)
 * So do brace_terms, quote_non_ascii, character_escapes and character_escapes_unicode. The others
 * are variable_names([Name = Var, ...]), max_depth(N), priority(N), module(Module),
 * spacing(next_argument) for a space after each comma, back_quotes(Type), blobs(portray),
 * attributes(ignore, dots, write or portray), and portray_goal(Goal), which is called with each
 * subterm and the options. */
static bool bi_write_term(machine *m, cell *args)
{
    size_t arity = running_arity(m) - 1;
    return write_with_options(m, args, arity, args[arity]);
}

static bool has_usual_print_options(const machine *m)
{
    return !m->syntax->own_print_options && m->syntax->attributes != ATTRIBUTES_PORTRAY;
}

bool is_portrayed_simply(machine *m, cell term)
{
    enum { DEEPEST = 32 }; /* beyond this, print/1 nests without using the C stack */
    return has_usual_print_options(m) && has_portray_hook(m) && m->query_depth < DEEPEST &&
           !is_var(term) && is_acyclic(m, term);
}

/** print(+Term) is det.
 *  print(+Stream, +Term) is det.
 * Like writeq/1,2, but first offers each subterm to the program's portray/1, if it has one. The
 * flag print_write_options holds the options that it uses. */
static bool bi_print(machine *m, cell *args)
{
    size_t arity = running_arity(m);
    if (has_usual_print_options(m) && !has_portray_hook(m))
        return bi_writeq(m, args);
    if (is_portrayed_simply(m, args[arity - 1]))
        return continue_with(m,
                             make_term(m, intern(m, "$print"),
                                       stream_term(m, output_of(m, args, arity)), args[arity - 1]));
    cell options = deref(flag_value(m, intern(m, "print_write_options")));
    return write_with_options(m, args, arity, options);
}

/** write_length(+Term, -Length, +Options) is semidet.
 * Length is the number of characters that write_term/2 would write, without portray/1. With the
 * option max_length(Most), it fails for a longer text. */
static bool bi_write_length(machine *m, cell *args)
{
    enum { MAX_UTF8_SIZE = 4 };
    write_request request = {0};
    apply_write_options(m, &request, args[2]);
    request.writer.enough_bytes = MAX_UTF8_SIZE * request.max_length;
    buffer out;
    write_to_buffer(m, &out, args[0], &request);
    size_t length = utf8_length(out.bytes, out.size);
    return (!request.max_length || length < request.max_length) &&
           unify(m, args[1], make_small_int((int64_t)length));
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
