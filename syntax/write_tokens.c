/* syntax/write_tokens.c: the tokens of a term that is being written, and the spaces between them.
 */
#include "syntax/write_tokens.h"

#include "syntax/chars.h"
#include "syntax/naming.h"
#include "wam/arithmetic/big.h"
#include "wam/arithmetic/mixed.h"
#include "wam/arithmetic/text.h"
#include "wam/atoms/utf8.h"
#include "wam/objects/object.h"

static bool decide(enum override choice, bool by_flag)
{
    return choice == BY_FLAG ? by_flag : choice == CHOSEN_ON;
}

token_writer start_tokens(machine *m, buffer *out, const write_options *options)
{
    const struct syntax *syntax = m->syntax;
    return (token_writer){
        .m = m,
        .out = out,
        .start = out->size,
        .options = options,
        .strict = m->flags.iso,
        .natural_rationals = syntax->flags.natural_rationals && !options->canonical,
        .quoting = {options->highest_char,
                    !decide(options->escapes, !syntax->flags.plain_backslash),
                    decide(options->unicode_escapes, syntax->unicode_escapes)},
        .back_quotes = options->back_quotes ? options->back_quotes : syntax->flags.back_quotes,
    };
}

int32_t last_char(const token_writer *w)
{
    if (w->out->size == w->start)
        return w->options->preceding > 0 ? w->options->preceding : ' ';
    const char *last = w->out->bytes + w->out->size - 1;
    while (utf8_is_continuation(*last))
        last--;
    return utf8_next(&last);
}

INLINE enum char_class class_for(const token_writer *w, int32_t c)
{
    return UNLIKELY(c == '`') && w->back_quotes == ATOM(symbol_char) ? CHAR_SYMBOL
                                                                     : class_of_char(c);
}

static bool would_join(const token_writer *w, int32_t first)
{
    enum char_class class = class_for(w, first);
    if (class >= CHAR_SMALL)
        return is_alphanumeric(last_char(w)) ||
               (class == CHAR_DIGIT && w->previous == PREFIX_MINUS);
    if (class == CHAR_SYMBOL)
        return class_for(w, last_char(w)) == CHAR_SYMBOL;
    if (class == CHAR_QUOTE) /* 0'c, and 16'ff in the default syntax */
        return last_char(w) == first || w->previous == ZERO ||
               (w->previous == OTHER_NUMBER && !w->strict);
    if (w->previous == KEY_COLON)
        return first == '(';
    return (w->previous == PREFIX_OPERATOR || w->previous == PREFIX_MINUS) &&
           (first == '(' || (first == '{' && !w->strict));
}

bool begin_token(token_writer *w, int32_t first)
{
    bool space = would_join(w, first);
    if (space)
        buffer_add_byte(w->m, w->out, ' ');
    w->previous = OTHER_TOKEN;
    return space;
}

bool put_token(token_writer *w, const char *text, size_t size, char quote)
{
    const char *first = text;
    bool space = begin_token(w, quote ? quote : utf8_next(&first));
    if (quote)
        spell_in_quotes(w->m, w->out, text, size, quote, &w->quoting);
    else
        buffer_add(w->m, w->out, text, size);
    return space;
}

static bool wants_quotes(const token_writer *w, const atom *a)
{
    if (!w->options->quoted)
        return false;
    int32_t highest = w->options->quote_non_ascii ? ASCII_LIMIT - 1 : w->options->highest_char;
    if (UNLIKELY(highest) && a->size != a->length && has_char_above(a, highest))
        return true;
    return needs_quotes(a) &&
           !(w->back_quotes == ATOM(symbol_char) && is_symbolic_with_back_quotes(a));
}

bool put_atom(token_writer *w, cell name)
{
    const atom *a = atom_of(w->m, name);
    return put_token(w, a->text, a->size, wants_quotes(w, a) ? '\'' : 0);
}

static void put_verbatim(token_writer *w, cell name)
{
    put_token(w, atom_text(w->m, name), atom_of(w->m, name)->size, 0);
}

void put_numbered(token_writer *w, const char *prefix, int64_t number)
{
    put_token(w, prefix, strlen(prefix), 0);
    format_integer(w->m, w->out, make_integer(w->m, number), 10);
}

void put_separator(token_writer *w, char separator)
{
    put_punctuation(w, separator);
    if (w->options->spacing)
        put_punctuation(w, ' ');
}

static void put_number(token_writer *w, cell number)
{
    begin_token(w, has_minus_sign(number) ? '-' : '0');
    if (w->natural_rationals && is_fraction(number))
        format_fraction(w->m, w->out, number, '/');
    else
        format_number(w->m, w->out, number);
    w->previous = number == make_small_int(0) ? ZERO : OTHER_NUMBER;
}

static void put_handle(token_writer *w, cell handle)
{
    put_token(w, "<", 1, 0);
    buffer_add_string(w->m, w->out, object_type_of(w->m, handle)->name);
    buffer_add_string(w->m, w->out, ">(");
    format_integer(w->m, w->out, make_small_int(index_of(handle)), 10);
    put_punctuation(w, ')');
}

static char string_quote(const token_writer *w)
{
    if (!w->options->quoted)
        return 0;
    return w->back_quotes == ATOM(string) ? '`' : '"';
}

void put_leaf(token_writer *w, cell t)
{
    if (is_atom(t))
        put_atom(w, t);
    else if (is_number(t))
        put_number(w, t);
    else if (is_string(t))
        put_token(w, string_bytes(t), string_size(t), string_quote(w));
    else if (is_var(t))
        put_numbered(w, "_", address_of(t) - heap_base(w->m));
    else if (is_label(t))
        put_verbatim(w, functor_name(t));
    else
        put_handle(w, t);
}

void put_variable(token_writer *w, cell which)
{
    if (is_atom(which)) {
        put_verbatim(w, which);
    } else if (small_int_value(which) < 0) {
        put_numbered(w, "S_", -small_int_value(which));
    } else {
        begin_token(w, 'A');
        spell_variable_number(w->m, w->out, (uint64_t)small_int_value(which));
    }
}
