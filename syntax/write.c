/* syntax/write.c: writing terms (ISO 7.10.5), with a stack of what is still to be written.
 *
 * Where the standard and SWI-Prolog differ in brackets or spaces, the flag `iso` chooses. */
#include "syntax/write.h"

#include "syntax/chars.h"
#include "syntax/naming.h"
#include "syntax/write_tokens.h"
#include "wam/arithmetic/mixed.h"
#include "wam/atoms/utf8.h"
#include "wam/memory/overwrite.h"
#include "wam/terms/dict.h"
#include "wam/terms/interrupts.h"
#include "wam/terms/walk.h"
#include "wam/terms/woken.h"

enum { STEPS_BETWEEN_POLLS = 1 << 16 };

enum task_kind {
    WRITE_TERM,
    WRITE_OPERAND,   /* like WRITE_TERM, but an atom that is an operator gets brackets */
    WRITE_BRACKETED, /* a term in parentheses */
    WRITE_ARGUMENTS, /* those from `number` on */
    WRITE_TAIL,      /* of a list */
    WRITE_INFIX,     /* the operator of `term`, then its right operand */
    WRITE_POSTFIX,
    WRITE_BLOCK,    /* the list or braces of a postfix [] or {} */
    WRITE_ENTRIES,  /* those of a dict from `number` on */
    WRITE_DOT_CALL, /* what follows the dict in Dict.Key */
    WRITE_CLOSER,   /* the character `number` */
};

typedef struct {
    cell term;
    size_t depth;
    int number; /* the highest priority that needs no brackets, unless the kind says otherwise */
    enum task_kind kind;
} task;

typedef struct {
    machine *m;
    token_writer tokens;
    const write_options *options;
    operator_scope scope;
    size_t max_depth;
    enum attribute_style attributes;
    cell_map cycle_parts;
    struct {
        task *items;
        size_t count, capacity;
    } tasks;
} writer;

/* Whether a term is '$VAR'(Number) and is to be written as a variable. The default syntax also
 * accepts a negative number, and a variable's name. */
static bool stands_for_variable(const writer *w, cell t)
{
    if (!w->options->number_vars || !has_functor(t, FUNCTOR(dollar_var, 1)))
        return false;
    cell which = arg_of(t, 0);
    if (is_small_int(which))
        return small_int_value(which) >= 0 || !w->scope.strict;
    return !w->scope.strict && is_atom(which) && is_variable_name(atom_of(w->m, which));
}

INLINE void later(writer *w, enum task_kind kind, cell term, int number, size_t depth)
{
    MAKE_SCRATCH_ROOM(w->m, &w->tasks);
    w->tasks.items[w->tasks.count++] = (task){term, depth, number, kind};
}

static void open_bracket(writer *w, char opener, char closer)
{
    begin_token(&w->tokens, opener);
    put_punctuation(&w->tokens, opener);
    later(w, WRITE_CLOSER, NO_TERM, closer, 0);
}

static size_t cycle_number(writer *w, cell t)
{
    return UNLIKELY(w->cycle_parts.count > 0) ? *cell_map_at(w->m, &w->cycle_parts, t) : 0;
}

/* Operators */

/* Whether a term is the list or the braces that the postfix operator [] or {} takes. */
static bool is_block_of(cell name, cell t)
{
    return name == NIL ? is_pair(t) : name == ATOM(curly) && has_functor(t, FUNCTOR(curly, 1));
}

/* The operator with which a term is written, or null. */
static const operator_def *operator_of(writer *w, cell t)
{
    if (!is_struct(t) || w->options->ignore_ops)
        return NULL;
    const operator_def *list = operators_named(w->m, *struct_of(t));
    size_t arity = functor_arity(*struct_of(t));
    if (!list || arity == 0 || arity > 2 || stands_for_variable(w, t) || cycle_number(w, t))
        return NULL;
    if (*struct_of(t) == FUNCTOR(curly, 1))
        return NULL;
    if (arity == 2 && is_block_of(functor_name(*struct_of(t)), arg_of(t, 0)))
        return cycle_number(w, arg_of(t, 0)) ? NULL : search_operators(list, w->scope, POSTFIX);
    if (arity == 2)
        return search_operators(list, w->scope, INFIX);
    const operator_def *prefix = search_operators(list, w->scope, PREFIX);
    return prefix ? prefix : search_operators(list, w->scope, POSTFIX);
}

/* The standard brackets whatever could start with a digit after a minus sign: - (1), - (a^2). */
static bool bracketed_after_minus(writer *w, cell operand)
{
    const operator_def *def = operator_of(w, operand);
    return def ? def->fixity != PREFIX : is_number(operand) && !has_minus_sign(operand);
}

static void write_prefix(writer *w, cell t, const operator_def *def, size_t depth)
{
    bool minus = def->name == ATOM(minus);
    bool bracketed = minus && w->scope.strict && bracketed_after_minus(w, arg_of(t, 0));
    put_atom(&w->tokens, def->name);
    w->tokens.previous = minus ? PREFIX_MINUS : PREFIX_OPERATOR;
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
    bool block = def->fixity == POSTFIX && functor_arity(*struct_of(t)) == 2;
    enum task_kind rest = def->fixity == INFIX ? WRITE_INFIX : block ? WRITE_BLOCK : WRITE_POSTFIX;
    later(w, rest, t, def->priorities.right, place.depth + 1);
    write_left_operand(w, arg_of(t, block), def->priorities, place.depth + 1);
}

/* A space before the operator is matched by one after it; in ISO mode, only for a word. */
static void write_infix(writer *w, task t)
{
    cell name = functor_name(*struct_of(t.term));
    if (name == ATOM(comma) || name == ATOM(bar))
        put_separator(&w->tokens, atom_text(w->m, name)[0]);
    else if (name == ATOM(slash) && w->tokens.natural_rationals && w->tokens.previous >= ZERO)
        put_token(&w->tokens, " / ", 3, 0);
    else if (put_atom(&w->tokens, name) &&
             (!w->scope.strict || is_alphanumeric(last_char(&w->tokens))))
        put_punctuation(&w->tokens, ' ');
    later(w, WRITE_OPERAND, args_of(t.term)[1], t.number, t.depth);
}

/* Straight after a name, braces would make a dict. */
static void write_block(writer *w, task t)
{
    int32_t last = last_char(&w->tokens);
    if (!is_pair(arg_of(t.term, 0)) && (is_alphanumeric(last) || last == '\''))
        put_punctuation(&w->tokens, ' ');
    later(w, WRITE_TERM, args_of(t.term)[0], 0, t.depth);
}

/* Dicts */

static bool is_word(const writer *w, cell name)
{
    const char *text = atom_text(w->m, name);
    return class_of_char(utf8_next(&text)) == CHAR_SMALL;
}

static bool is_written_as_variable(const writer *w, cell t)
{
    return is_var(t) || is_label(t) || stands_for_variable(w, t);
}

/* Any other term with the functor of a dict would not read back from the dict syntax. */
static bool is_written_as_dict(const writer *w, cell t)
{
    return is_dict(t) && !w->scope.strict &&
           (is_atom(dict_tag(t)) || is_written_as_variable(w, dict_tag(t))) &&
           is_well_formed_dict(w->m, t);
}

static void write_dict(writer *w, cell dict, size_t depth)
{
    cell tag = dict_tag(dict);
    if (is_compound(tag))
        put_variable(&w->tokens, arg_of(tag, 0));
    else if (is_atom(tag) && w->options->quoted &&
             (!is_word(w, tag) || find_operator(w->m, w->scope, tag, PREFIX).priority))
        put_token(&w->tokens, atom_text(w->m, tag), atom_of(w->m, tag)->size, '\'');
    else
        put_leaf(&w->tokens, tag);
    open_bracket(w, '{', '}');
    if (dict_size(dict) > 0)
        later(w, WRITE_ENTRIES, dict, 0, depth);
}

static void write_entries(writer *w, task t)
{
    dict_entry entry = dict_entries(t.term)[t.number];
    if (t.number > 0)
        put_separator(&w->tokens, ',');
    if ((size_t)t.number + 1 < dict_size(t.term))
        later(w, WRITE_ENTRIES, t.term, t.number + 1, t.depth);
    put_leaf(&w->tokens, deref(entry.key));
    put_token(&w->tokens, ":", 1, 0);
    w->tokens.previous = KEY_COLON;
    later(w, WRITE_TERM, entry.value, ARGUMENT_PRIORITY, t.depth);
}

static bool is_written_as_dot_call(const writer *w, cell t)
{
    return has_functor(t, FUNCTOR(dollar_dot, 2)) && !w->options->ignore_ops && !w->scope.strict &&
           !operators_named(w->m, ATOM(dot)) && !is_number(arg_of(t, 0));
}

/* Only a word or a variable is sure to stay apart from the dots around it. */
static void write_dot_call(writer *w, task t)
{
    cell key = arg_of(t.term, 1);
    bool bare = is_written_as_variable(w, key) ||
                (is_callable(key) && is_word(w, functor_of(key)) && !operator_of(w, key));
    put_token(&w->tokens, ".", 1, 0);
    later(w, bare ? WRITE_TERM : WRITE_BRACKETED, key, 0, t.depth);
}

/* Any term */

static void write_arguments(writer *w, cell t, int index, size_t depth)
{
    if (index > 0)
        put_separator(&w->tokens, ',');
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
        put_separator(&w->tokens, ',');
        write_element(w, tail, depth);
    } else if (tail != NIL) {
        put_punctuation(&w->tokens, '|');
        later(w, WRITE_TERM, tail, ARGUMENT_PRIORITY, depth);
    }
}

static void write_compound(writer *w, cell t, task place)
{
    const write_options *options = w->options;
    bool functional = options->ignore_ops && w->scope.strict;
    const operator_def *def = operator_of(w, t);
    if (cycle_number(w, t)) {
        put_numbered(&w->tokens, "S_", (int64_t)cycle_number(w, t));
    } else if (def) {
        write_operation(w, t, def, place);
    } else if (is_pair(t) && !functional && !options->dot_lists) {
        open_bracket(w, '[', ']');
        write_element(w, t, place.depth + 1);
    } else if (stands_for_variable(w, t)) {
        put_variable(&w->tokens, arg_of(t, 0));
    } else if (is_written_as_dict(w, t)) {
        write_dict(w, t, place.depth + 1);
    } else if (is_written_as_dot_call(w, t)) {
        if (place.number < DOT_CALL.priority)
            open_bracket(w, '(', ')');
        later(w, WRITE_DOT_CALL, t, 0, place.depth + 1);
        write_left_operand(w, arg_of(t, 0), DOT_CALL, place.depth + 1);
    } else if (has_functor(t, FUNCTOR(curly, 1)) && !functional && !options->canonical &&
               !options->no_braces) {
        open_bracket(w, '{', '}');
        later(w, WRITE_TERM, args_of(t)[0], MAX_PRIORITY, place.depth + 1);
    } else {
        put_atom(&w->tokens, functor_name(functor_of(t)));
        open_bracket(w, '(', ')');
        if (functor_arity(functor_of(t)) > 0)
            write_arguments(w, t, 0, place.depth + 1);
    }
}

/* The attributes come only at a variable's first occurrence, which keeps them from looping. */
static void write_attributed(writer *w, cell var, size_t depth)
{
    machine *m = w->m;
    const buffer *out = w->tokens.out;
    cell attributes = deref(*public_attributes(var));
    begin_token(&w->tokens, '_');
    size_t start = out->size;
    put_leaf(&w->tokens, var);
    if (w->attributes == ATTRIBUTES_DOTS || !is_acyclic(m, attributes)) {
        open_bracket(w, '{', '}');
        put_token(&w->tokens, "...", 3, 0);
        return;
    }
    label_variable(m, var, intern_bytes(m, out->bytes + start, out->size - start));
    open_bracket(w, '{', '}');
    later(w, WRITE_TERM, attributes, MAX_PRIORITY, depth + 1);
}

static void write_subterm(writer *w, task place)
{
    cell t = deref(place.term);
    if (place.depth > w->max_depth) {
        put_token(&w->tokens, "...", 3, 0);
    } else if (place.kind == WRITE_BRACKETED ||
               (place.kind == WRITE_OPERAND && is_atom(t) && is_operator(w->m, w->scope, t))) {
        open_bracket(w, '(', ')');
        later(w, WRITE_TERM, t, MAX_PRIORITY, place.depth);
    } else if (is_compound(t)) {
        write_compound(w, t, place);
    } else if (UNLIKELY(is_attvar(t)) && w->attributes != ATTRIBUTES_IGNORE) {
        write_attributed(w, t, place.depth);
    } else {
        put_leaf(&w->tokens, t);
    }
}

static void run_tasks(writer *w)
{
    size_t enough = w->options->enough_bytes ? w->options->enough_bytes : SIZE_MAX;
    for (size_t steps = 1; w->tasks.count > 0 && w->tokens.out->size < enough; steps++) {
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
            put_atom(&w->tokens, functor_name(*struct_of(t.term)));
            break;
        case WRITE_BLOCK:
            write_block(w, t);
            break;
        case WRITE_ENTRIES:
            write_entries(w, t);
            break;
        case WRITE_DOT_CALL:
            write_dot_call(w, t);
            break;
        case WRITE_CLOSER:
            put_punctuation(&w->tokens, (char)t.number);
            break;
        }
    }
}

void write_term(machine *m, buffer *out, cell term, const write_options *options)
{
    writer w = {
        .m = m,
        .tokens = start_tokens(m, out, options),
        .options = options,
        .scope = {options->module ? options->module : m->source_module, m->flags.iso},
        .max_depth = options->max_depth ? options->max_depth : SIZE_MAX,
        .attributes = options->attributes ? *options->attributes : m->syntax->attributes,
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
    write_subterm(&w, (task){term, 1, priority, options->is_operand ? WRITE_OPERAND : WRITE_TERM});
    run_tasks(&w);
    if (options->full_stop)
        put_token(&w.tokens, ".", 1, 0);

    if (m->overwrites.count > overwrites)
        restore_overwrites(m, overwrites);
    cell_map_free(m, &w.cycle_parts);
    if (w.tasks.items)
        scratch_free(m, w.tasks.items);
}
