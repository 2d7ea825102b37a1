/* syntax/write.c: writing terms (ISO 7.10.5), with a stack of what is still to be written.
 *
 * Tokens are written with no space between them, unless they would then read as one. Where the
 * standard and SWI-Prolog differ in brackets or spaces, the flag `iso` chooses. */
#include "syntax/write.h"

#include "syntax/chars.h"
#include "syntax/naming.h"
#include "syntax/operators.h"
#include "syntax/spell.h"
#include "wam/arithmetic/eval.h"
#include "wam/atoms/utf8.h"
#include "wam/database/object.h"
#include "wam/memory/overwrite.h"
#include "wam/terms/interrupts.h"
#include "wam/terms/walk.h"

enum { STEPS_BETWEEN_POLLS = 1 << 16 };

enum task_kind {
    WRITE_TERM,
    WRITE_OPERAND,   /* like WRITE_TERM, but an atom that is an operator gets brackets */
    WRITE_BRACKETED, /* a term in parentheses */
    WRITE_ARGUMENTS, /* those from `number` on */
    WRITE_TAIL,      /* of a list */
    WRITE_INFIX,     /* the operator of `term`, then its right operand */
    WRITE_POSTFIX,
    WRITE_CLOSER, /* the character `number` */
};

typedef struct {
    cell term;
    size_t depth;
    int number; /* the highest priority that needs no brackets, unless the kind says otherwise */
    enum task_kind kind;
} task;

/* The tokens that restrict what may follow them, beyond what their last character does. */
enum previous_token { OTHER_TOKEN, PREFIX_OPERATOR, PREFIX_MINUS, ZERO, OTHER_NUMBER };

typedef struct {
    machine *m;
    buffer *out;
    size_t start; /* where this term began in `out` */
    const write_options *options;
    operator_scope scope;
    size_t max_depth;
    enum previous_token previous;
    cell_map cycle_parts;
    struct {
        task *items;
        size_t count, capacity;
    } tasks;
} writer;

/* Tokens */

static int32_t last_char(const writer *w)
{
    if (w->out->size == w->start)
        return ' ';
    const char *last = w->out->bytes + w->out->size - 1;
    while (utf8_is_continuation(*last))
        last--;
    return utf8_next(&last);
}

static bool would_join(const writer *w, int32_t first)
{
    enum char_class class = class_of_char(first);
    if (class >= CHAR_SMALL)
        return is_alphanumeric(last_char(w)) ||
               (class == CHAR_DIGIT && w->previous == PREFIX_MINUS);
    if (class == CHAR_SYMBOL)
        return class_of_char(last_char(w)) == CHAR_SYMBOL;
    if (class == CHAR_QUOTE) /* 0'c, and 16'ff in the default syntax */
        return last_char(w) == first || w->previous == ZERO ||
               (w->previous == OTHER_NUMBER && !w->scope.strict);
    return (w->previous == PREFIX_OPERATOR || w->previous == PREFIX_MINUS) &&
           (first == '(' || (first == '{' && !w->scope.strict));
}

/* Prepares for a token that starts with this character. Returns whether that took a space. */
static bool begin_token(writer *w, int32_t first)
{
    bool space = would_join(w, first);
    if (space)
        buffer_add_byte(w->m, w->out, ' ');
    w->previous = OTHER_TOKEN;
    return space;
}

INLINE void put_char(writer *w, char c)
{
    buffer_add_byte(w->m, w->out, c);
    w->previous = OTHER_TOKEN;
}

static bool put_text(writer *w, const char *text, size_t size, char quote)
{
    const char *first = text;
    bool space = begin_token(w, quote ? quote : utf8_next(&first));
    if (quote)
        spell_in_quotes(w->m, w->out, text, size, quote);
    else
        buffer_add(w->m, w->out, text, size);
    return space;
}

static bool put_atom(writer *w, cell name)
{
    const atom *a = atom_of(w->m, name);
    return put_text(w, a->text, a->size, w->options->quoted && needs_quotes(a) ? '\'' : 0);
}

static void put_verbatim(writer *w, cell name)
{
    put_text(w, atom_text(w->m, name), atom_of(w->m, name)->size, 0);
}

static void put_numbered(writer *w, const char *prefix, int64_t number)
{
    put_text(w, prefix, strlen(prefix), 0);
    format_integer(w->m, w->out, make_integer(w->m, number), 10);
}

static void put_separator(writer *w, char separator)
{
    put_char(w, separator);
    if (w->options->spacing)
        put_char(w, ' ');
}

static bool has_minus_sign(cell number)
{
    return is_float(number) ? box_of(number)[1] >> 63 : number_sign(number) < 0;
}

static void put_number(writer *w, cell number)
{
    begin_token(w, has_minus_sign(number) ? '-' : '0');
    format_number(w->m, w->out, number);
    w->previous = number == make_small_int(0) ? ZERO : OTHER_NUMBER;
}

static void put_handle(writer *w, cell handle)
{
    put_text(w, "<", 1, 0);
    buffer_add_string(w->m, w->out, object_type_of(w->m, handle)->name);
    buffer_add_string(w->m, w->out, ">(");
    format_integer(w->m, w->out, make_small_int(index_of(handle)), 10);
    put_char(w, ')');
}

/* Anything but a compound term. */
static void put_leaf(writer *w, cell t)
{
    if (is_atom(t))
        put_atom(w, t);
    else if (is_number(t))
        put_number(w, t);
    else if (is_string(t))
        put_text(w, string_bytes(t), string_size(t), w->options->quoted ? '"' : 0);
    else if (is_var(t))
        put_numbered(w, "_", address_of(t) - heap_base(w->m));
    else if (is_label(t))
        put_verbatim(w, functor_name(t));
    else
        put_handle(w, t);
}

/* '$VAR' terms */

/* The default syntax also accepts a negative number, and a variable's name. */
static bool stands_for_variable(const writer *w, cell t)
{
    if (!w->options->number_vars || !has_functor(t, FUNCTOR(dollar_var, 1)))
        return false;
    cell which = arg_of(t, 0);
    if (is_small_int(which))
        return small_int_value(which) >= 0 || !w->scope.strict;
    return !w->scope.strict && is_atom(which) && is_variable_name(atom_of(w->m, which));
}

static void put_variable(writer *w, cell which)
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

/* Compound terms */

INLINE void later(writer *w, enum task_kind kind, cell term, int number, size_t depth)
{
    MAKE_SCRATCH_ROOM(w->m, &w->tasks);
    w->tasks.items[w->tasks.count++] = (task){term, depth, number, kind};
}

static void open_bracket(writer *w, char opener, char closer)
{
    begin_token(w, opener);
    put_char(w, opener);
    later(w, WRITE_CLOSER, NO_TERM, closer, 0);
}

static size_t cycle_number(writer *w, cell t)
{
    return UNLIKELY(w->cycle_parts.count > 0) ? *cell_map_at(w->m, &w->cycle_parts, t) : 0;
}

/* The operator with which a term is written, or null. */
static const operator_def *operator_of(const writer *w, cell t)
{
    if (!is_struct(t) || w->options->ignore_ops)
        return NULL;
    const operator_def *list = atom_of(w->m, *struct_of(t))->operators;
    size_t arity = functor_arity(*struct_of(t));
    if (!list || arity > 2 || stands_for_variable(w, t))
        return NULL;
    if (arity == 2)
        return search_operators(list, w->scope, INFIX);
    const operator_def *prefix = search_operators(list, w->scope, PREFIX);
    return prefix ? prefix : search_operators(list, w->scope, POSTFIX);
}

/* The standard brackets whatever could start with a digit after a minus sign: - (1), - (a^2). */
static bool bracketed_after_minus(const writer *w, cell operand)
{
    const operator_def *def = operator_of(w, operand);
    return def ? def->fixity != PREFIX : is_number(operand) && !has_minus_sign(operand);
}

static void write_prefix(writer *w, cell t, const operator_def *def, size_t depth)
{
    bool minus = def->name == ATOM(minus);
    bool bracketed = minus && w->scope.strict && bracketed_after_minus(w, arg_of(t, 0));
    put_atom(w, def->name);
    w->previous = minus ? PREFIX_MINUS : PREFIX_OPERATOR;
    later(w, bracketed ? WRITE_BRACKETED : WRITE_OPERAND, arg_of(t, 0), def->priorities.right,
          depth + 1);
}

/* A left operand of the operator's own priority needs brackets all the same if it ends in an
 * operand of that priority too, because the reader would give the operator to that one. */
static void write_left_operand(writer *w, cell left, priorities op, size_t depth)
{
    const operator_def *def = operator_of(w, left);
    bool open_ended = def && def->fixity != POSTFIX && def->priorities.right >= op.priority;
    later(w, open_ended ? WRITE_BRACKETED : WRITE_OPERAND, left, op.left, depth);
}

/* An operand's postfix operator could be read as an infix one of the same name. */
static bool is_ambiguous(const writer *w, const operator_def *def, enum task_kind role)
{
    return def->fixity == POSTFIX && role == WRITE_OPERAND &&
           find_operator(w->m, w->scope, def->name, INFIX).priority;
}

static void write_operation(writer *w, cell t, const operator_def *def, task place)
{
    if (def->priorities.priority > place.number || is_ambiguous(w, def, place.kind))
        open_bracket(w, '(', ')');
    if (def->fixity == PREFIX) {
        write_prefix(w, t, def, place.depth);
        return;
    }
    later(w, def->fixity == INFIX ? WRITE_INFIX : WRITE_POSTFIX, t, def->priorities.right,
          place.depth + 1);
    write_left_operand(w, arg_of(t, 0), def->priorities, place.depth + 1);
}

/* A space before the operator is matched by one after it; in ISO mode, only for a word. */
static void write_infix(writer *w, task t)
{
    cell name = functor_name(*struct_of(t.term));
    if (name == ATOM(comma) || name == ATOM(bar))
        put_separator(w, atom_text(w->m, name)[0]);
    else if (put_atom(w, name) && (!w->scope.strict || is_alphanumeric(last_char(w))))
        put_char(w, ' ');
    later(w, WRITE_OPERAND, args_of(t.term)[1], t.number, t.depth);
}

static void write_arguments(writer *w, cell t, int index, size_t depth)
{
    if (index > 0)
        put_separator(w, ',');
    if ((size_t)index + 1 < functor_arity(functor_of(t)))
        later(w, WRITE_ARGUMENTS, t, index + 1, depth);
    later(w, WRITE_TERM, args_of(t)[index], ARGUMENT_PRIORITY, depth);
}

/* Each element counts as one deeper than the one before. */
static void write_element(writer *w, cell pair, size_t depth)
{
    later(w, WRITE_TAIL, pair_of(pair)[1], 0, depth + 1);
    later(w, WRITE_TERM, pair_of(pair)[0], ARGUMENT_PRIORITY, depth);
}

static void write_tail(writer *w, cell tail, size_t depth)
{
    if (is_pair(tail) && depth <= w->max_depth && !cycle_number(w, tail)) {
        put_separator(w, ',');
        write_element(w, tail, depth);
    } else if (tail != NIL) {
        put_char(w, '|');
        later(w, WRITE_TERM, tail, ARGUMENT_PRIORITY, depth);
    }
}

static void write_compound(writer *w, cell t, task place)
{
    const write_options *options = w->options;
    bool functional = options->ignore_ops && w->scope.strict;
    const operator_def *def = operator_of(w, t);
    if (cycle_number(w, t)) {
        put_numbered(w, "S_", (int64_t)cycle_number(w, t));
    } else if (def) {
        write_operation(w, t, def, place);
    } else if (is_pair(t) && !functional && !options->dot_lists) {
        open_bracket(w, '[', ']');
        write_element(w, t, place.depth + 1);
    } else if (stands_for_variable(w, t)) {
        put_variable(w, arg_of(t, 0));
    } else if (has_functor(t, FUNCTOR(curly, 1)) && !functional && !options->canonical) {
        open_bracket(w, '{', '}');
        later(w, WRITE_TERM, args_of(t)[0], MAX_PRIORITY, place.depth + 1);
    } else {
        put_atom(w, functor_name(functor_of(t)));
        open_bracket(w, '(', ')');
        write_arguments(w, t, 0, place.depth + 1);
    }
}

static void write_subterm(writer *w, task place)
{
    cell t = deref(place.term);
    if (place.depth > w->max_depth) {
        put_text(w, "...", 3, 0);
    } else if (place.kind == WRITE_BRACKETED ||
               (place.kind == WRITE_OPERAND && is_atom(t) && is_operator(w->m, w->scope, t))) {
        open_bracket(w, '(', ')');
        later(w, WRITE_TERM, t, MAX_PRIORITY, place.depth);
    } else if (is_compound(t)) {
        write_compound(w, t, place);
    } else {
        put_leaf(w, t);
    }
}

static void run_tasks(writer *w)
{
    for (size_t steps = 1; w->tasks.count > 0; steps++) {
        task t = w->tasks.items[--w->tasks.count];
        if (steps % STEPS_BETWEEN_POLLS == 0)
            poll_interrupts(w->m);
        switch (t.kind) {
        case WRITE_TERM:
        case WRITE_OPERAND:
        case WRITE_BRACKETED:
            write_subterm(w, t);
            break;
        case WRITE_ARGUMENTS:
            write_arguments(w, t.term, t.number, t.depth);
            break;
        case WRITE_TAIL:
            write_tail(w, deref(t.term), t.depth);
            break;
        case WRITE_INFIX:
            write_infix(w, t);
            break;
        case WRITE_POSTFIX:
            put_atom(w, functor_name(*struct_of(t.term)));
            break;
        case WRITE_CLOSER:
            put_char(w, (char)t.number);
            break;
        }
    }
}

void write_term(machine *m, buffer *out, cell term, const write_options *options)
{
    writer w = {
        .m = m,
        .out = out,
        .start = out->size,
        .options = options,
        .scope = {options->module ? options->module : m->source_module, m->flags.iso},
        .max_depth = options->max_depth ? options->max_depth : SIZE_MAX,
    };
    size_t overwrites = m->overwrites.count;
    term = deref(term);
    if (is_compound(term) && !options->max_depth && !is_acyclic(m, term))
        term = cut_cycles(m, term, &w.cycle_parts);
    if (options->canonical && !m->flags.iso && !is_ground(m, term))
        name_all_variables(m, term);
    else if (options->variable_names != NO_TERM)
        name_variables(m, options->variable_names);

    int priority = options->priority ? options->priority : MAX_PRIORITY;
    write_subterm(&w, (task){term, 1, priority, WRITE_TERM});
    run_tasks(&w);
    if (options->full_stop)
        put_text(&w, ".", 1, 0);

    if (m->overwrites.count > overwrites)
        restore_overwrites(m, overwrites);
    cell_map_free(m, &w.cycle_parts);
    if (w.tasks.items)
        scratch_free(m, w.tasks.items);
}
