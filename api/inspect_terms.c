/* api/inspect_terms.c: taking terms apart for the host. */
#include "api/engine.h"
#include "syntax/write.h"
#include "wam/memory/pin.h"

typedef struct question {
    void (*answer)(machine *m, cell term, struct question *q);
    luge_term subject;
    size_t number; /* of an argument, of arguments, or of bytes */
    int64_t integer;
    double real;
    const char *text;
    luge_term parts[2];
} question;

static void answer_question(machine *m, void *data)
{
    question *q = data;
    q->answer(m, term_of(m, q->subject), q);
}

static bool ask(luge_engine *e, question *q)
{
    return attempt(e, answer_question, q);
}

/* Asks for a text, and for the number that comes with it if the host wants that. */
static const char *ask_text(luge_engine *e, question q, size_t *number)
{
    if (!ask(e, &q))
        return NULL;
    if (number)
        *number = q.number;
    return q.text;
}

luge_type luge_type_of(luge_engine *e, luge_term t)
{
    const loan *found = find_loan(e, t);
    if (!found)
        return LUGE_INVALID;
    cell term = deref(*pinned(e->machine, found->pin));
    return is_var(term)        ? LUGE_VARIABLE
           : is_integer(term)  ? LUGE_INTEGER
           : is_float(term)    ? LUGE_FLOAT
           : is_fraction(term) ? LUGE_RATIONAL
           : is_atom(term)     ? LUGE_ATOM
           : is_string(term)   ? LUGE_STRING
           : is_compound(term) ? LUGE_COMPOUND
                               : LUGE_OBJECT;
}

static void answer_integer(machine *m, cell term, question *q)
{
    if (!integer_to_int64(need_integer(m, term), &q->integer))
        representation_error(m, "int64_t");
}

bool luge_get_integer(luge_engine *e, luge_term t, int64_t *value)
{
    question q = {.answer = answer_integer, .subject = t};
    if (!ask(e, &q))
        return false;
    *value = q.integer;
    return true;
}

static void answer_float(machine *m, cell term, question *q)
{
    q->real = number_to_double(m, need_number(m, term));
}

bool luge_get_float(luge_engine *e, luge_term t, double *value)
{
    question q = {.answer = answer_float, .subject = t};
    if (!ask(e, &q))
        return false;
    *value = q.real;
    return true;
}

static void answer_text(machine *m, cell term, question *q)
{
    buffer storage;
    buffer_init(&storage);
    text content = need_text(m, term, TEXT_ANY, &storage);
    q->text = lend_text(m, content.bytes, content.size);
    q->number = content.size;
}

const char *luge_get_text(luge_engine *e, luge_term t, size_t *size)
{
    return ask_text(e, (question){.answer = answer_text, .subject = t}, size);
}

static void answer_name(machine *m, cell term, question *q)
{
    cell functor = functor_of(need_callable(m, term));
    q->text = lend_text(m, atom_text(m, functor), atom_of(m, functor)->size);
    q->number = functor_arity(functor);
}

const char *luge_get_name(luge_engine *e, luge_term t, size_t *arity)
{
    return ask_text(e, (question){.answer = answer_name, .subject = t}, arity);
}

static void answer_written(machine *m, cell term, question *q)
{
    buffer out;
    buffer_init(&out);
    write_term(m, &out, term,
               &(write_options){.module = m->user, .quoted = true, .number_vars = true});
    q->text = lend_text(m, out.bytes, out.size);
}

const char *luge_write(luge_engine *e, luge_term t)
{
    return ask_text(e, (question){.answer = answer_written, .subject = t}, NULL);
}

static void answer_arg(machine *m, cell term, question *q)
{
    if (q->number - 1 >= functor_arity(functor_of(need_compound(m, term))))
        existence_error(m, "argument", make_unsigned(m, q->number));
    q->parts[0] = lend_term(m, arg_of(term, q->number - 1));
}

luge_term luge_get_arg(luge_engine *e, luge_term compound, size_t n)
{
    question q = {.answer = answer_arg, .subject = compound, .number = n};
    return ask(e, &q) ? q.parts[0] : 0;
}

static void answer_list(machine *m, cell term, question *q)
{
    if (need_nonvar(m, term) == NIL)
        return;
    if (!is_pair(term))
        type_error(m, "list", term);
    q->parts[0] = lend_term(m, arg_of(term, 0));
    q->parts[1] = lend_term(m, arg_of(term, 1));
}

luge_status luge_get_list(luge_engine *e, luge_term list, luge_term *head, luge_term *tail)
{
    question q = {.answer = answer_list, .subject = list};
    if (!ask(e, &q))
        return LUGE_ERROR;
    if (!q.parts[0])
        return LUGE_FALSE;
    *head = q.parts[0];
    *tail = q.parts[1];
    return LUGE_TRUE;
}
