/* tabling/store/words.c: the two walks between terms and nodes. */
#include "tabling/store/words.h"

#include "tabling/state.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"
#include "wam/terms/walk.h"

/* From terms to words */

/* The word of a term that is not compound. */
INLINE cell leaf_word(machine *m, numbering variables, cell t)
{
    switch (tag_of(t)) {
    case TAG_REF:
        return number_variable(m, variables, t);
    case TAG_HEADER:
        return variable_word(variable_number(t));
    case TAG_ATTVAR:
        return NO_TERM;
    case TAG_BOX:
        return boxed_word(find_node(m, box_of(t), 1 + box_words(*box_of(t))));
    default:
        return is_handle(t) ? boxed_word(find_node(m, &t, 1)) : t;
    }
}

/* The compound terms whose nodes are being made. For each, the stack has the term, the `start` of
 * the one around it, and then the node's cells as far as they are known. */
typedef struct {
    cell_stack stack;
    size_t start; /* of the innermost one's cells; 0 if there is none */
    size_t depth;
    cell landmarks[64]; /* the open terms whose depths are powers of two */
} open_terms;

/* Returns false if the term turns out to be inside itself, which Brent's method finds. */
INLINE bool open_term(machine *m, open_terms *open, cell t)
{
    size_t above = open->depth++;
    if (above > 0 && open->landmarks[63 - __builtin_clzll(above)] == t)
        return false;
    if ((open->depth & above) == 0)
        open->landmarks[__builtin_ctzll(open->depth)] = t;
    stack_push(m, &open->stack, t);
    stack_push(m, &open->stack, open->start);
    open->start = open->stack.count;
    stack_push(m, &open->stack, functor_of(t));
    return true;
}

INLINE size_t arguments_done(const open_terms *open)
{
    return open->stack.count - open->start - 1;
}

INLINE cell close_term(machine *m, open_terms *open, known_terms *known)
{
    node *n = find_node(m, open->stack.items + open->start, open->stack.count - open->start);
    open->stack.count = open->start;
    open->start = stack_pop(&open->stack);
    open->depth--;
    note_known_term(m, known, stack_pop(&open->stack), n);
    return compound_word(n);
}

static cell walk_term(machine *m, numbering variables, open_terms *open, known_terms *known, cell t)
{
    for (;;) {
        const node *found = is_compound(t) ? known_node(known, t) : NULL;
        if (is_compound(t) && !found) {
            if (!open_term(m, open, t))
                return NO_TERM;
        } else {
            cell word = found ? compound_word(found) : leaf_word(m, variables, t);
            if (word == NO_TERM || open->depth == 0)
                return word;
            stack_push(m, &open->stack, word);
        }
        while (arguments_done(open) == functor_arity(open->stack.items[open->start])) {
            cell word = close_term(m, open, known);
            if (open->depth == 0)
                return word;
            stack_push(m, &open->stack, word);
        }
        t = arg_of(open->stack.items[open->start - 2], arguments_done(open));
    }
}

cell word_of_other(machine *m, numbering variables, cell term)
{
    if (!is_compound(term))
        return leaf_word(m, variables, term);
    open_terms open;
    stack_init(&open.stack);
    open.start = open.depth = 0;
    cell word = walk_term(m, variables, &open, open_known_terms(m), term);
    close_known_terms(m);
    stack_free(m, &open.stack);
    return word;
}

void refuse_term(machine *m, cell term)
{
    note_lost_words(m, 0);
    type_error(m, is_acyclic(m, term) ? "free_of_attvar" : "acyclic_term", term);
}

/* From words to terms */

void begin_terms(machine *m)
{
    m->tabling->variables.count = 0;
}

static void add_variable(machine *m, cell term)
{
    cell_list *variables = &m->tabling->variables;
    MAKE_ROOM(m, variables);
    variables->items[variables->count++] = term;
}

void begin_terms_with(machine *m, const cell *variables, size_t count)
{
    begin_terms(m);
    for (size_t i = 0; i < count; i++)
        add_variable(m, variables[i]);
}

static cell variable_term(machine *m, size_t number)
{
    const cell_list *variables = &m->tabling->variables;
    while (variables->count <= number)
        add_variable(m, make_var(m));
    return variables->items[number];
}

/* The term of a word that is a variable, a box or a handle. */
static cell leaf_term(machine *m, cell word)
{
    if (is_var(word))
        return variable_term(m, variable_number(word));
    const cell *cells = node_of(word)->cells;
    if (is_handle(cells[0]))
        return cells[0];
    size_t size = 1 + box_words(cells[0]);
    return tag_pointer(memcpy(heap_alloc(m, size), cells, size * sizeof(cell)), TAG_BOX);
}

/* Sharing shows under setarg/3, so the terms that it is mostly used on are made afresh. */
INLINE bool is_worth_sharing(const node *n)
{
    enum { LONG_FLAT_LIST = 8, LARGE_TERM = 64 };
    return n->weight >= (n->flat ? LONG_FLAT_LIST : LARGE_TERM);
}

/* `place` holds the word of a compound term, and gets the term. Of the arguments that are compound
 * too, all but one are pushed; the place of that one is returned, or null. */
INLINE cell *start_term(machine *m, known_terms *known, cell_stack *unfinished, cell *place)
{
    node *n = node_of(*place);
    if (is_worth_sharing(n) && (*place = known_term_of(known, n)) != NO_TERM)
        return NULL;
    cell functor = n->cells[0], term = *place = make_unfilled(m, functor);
    note_known_term(m, known, term, n);
    cell *arg = args_of(term), *next = NULL;
    for (const cell *word = n->cells + 1, *end = word + functor_arity(functor); word < end;
         word++, arg++) {
        *arg = *word;
        if (is_struct(*word)) {
            if (next)
                stack_push(m, unfinished, (cell)next);
            next = arg;
        } else if (UNLIKELY(!is_constant_word(*word))) {
            *arg = leaf_term(m, *word);
        }
    }
    return next;
}

cell term_of_other(machine *m, cell word)
{
    if (!is_struct(word))
        return leaf_term(m, word);
    known_terms *known = open_known_terms(m);
    cell_stack unfinished;
    stack_init(&unfinished);
    cell term = word, *place = &term;
    while (place) {
        place = start_term(m, known, &unfinished, place);
        if (!place && unfinished.count > 0)
            place = (cell *)stack_pop(&unfinished);
    }
    close_known_terms(m);
    stack_free(m, &unfinished);
    return term;
}
