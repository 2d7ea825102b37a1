/* builtins/io/toplevel.c: the few steps of the toplevel that Prolog cannot take by itself. */
#include "builtins/io/internal.h"
#include "syntax/naming.h"
#include "syntax/read.h"

typedef struct {
    source source;
    bool wanted_more;
} typed_text;

static bool note_shortage(machine *m, source *in)
{
    ((typed_text *)in)->wanted_more = true;
    return false;
}

static void skip_term(machine *m, void *data)
{
    read_term(m, data, &(read_options){0});
}

/* '$split_query'(+Text, -First, -Rest): First is Text up to the end of its first term, good or bad.
 * Fails if that term needs more lines. */
static bool bi_split_query(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    text all = need_text(m, args[0], TEXT_ANY, &storage);
    typed_text typed = {source_from_text(all.bytes, all.size), false};
    typed.source.refill = note_shortage;
    if (!protect(m, skip_term, &typed))
        discard_ball(m);
    if (typed.wanted_more)
        return false;
    size_t size = (size_t)(typed.source.next - all.bytes);
    size = size > 0 ? size : all.size; /* the reader gave up, as it will again */
    return unify(m, args[1], make_string(m, all.bytes, size)) &&
           unify(m, args[2], make_string(m, all.bytes + size, all.size - size));
}

/* '$discard_input' drops what a query left unread of the lines typed to it. */
static bool bi_discard_input(machine *m, cell *args)
{
    stream *s = original_stream(m, STANDARD_INPUT);
    if (s->terminal)
        drop_input(s);
    return true;
}

/* Replaces each argument that is one of the numbered `parts` with the variable for its number. */
static void replace_parts(machine *m, cell term, cell_map *parts, const cell *variables)
{
    cell_map seen = {0};
    cell_stack pending;
    stack_init(&pending);
    stack_push(m, &pending, term);
    while (pending.count > 0) {
        cell t = stack_pop(&pending);
        for (size_t i = 0; i < functor_arity(functor_of(t)); i++) {
            cell argument = arg_of(t, i);
            size_t number = is_compound(argument) ? *cell_map_at(m, parts, argument) : 0;
            if (number > 0)
                assign(m, args_of(t) + i, variables[number - 1]);
            else if (is_compound(argument) && (*cell_map_at(m, &seen, argument))++ == 0)
                stack_push(m, &pending, argument);
        }
    }
}

/* '$cut_cycles'(+Term, -Acyclic, -Equations): Term is Acyclic once each Var = Value in Equations
 * holds. Term itself is taken apart, until backtracking. */
static bool bi_cut_cycles(machine *m, cell *args)
{
    cell_map parts = {0};
    cell cut = cut_cycles(m, args[0], &parts);
    cell_stack variables;
    stack_init(&variables);
    for (cell rest = arg_of(cut, 1); is_pair(rest); rest = arg_of(rest, 1))
        stack_push(m, &variables, make_var(m));
    replace_parts(m, cut, &parts, variables.items);
    return unify(m, args[1], arg_of(cut, 0)) && unify(m, args[2], arg_of(cut, 1));
}

const builtin toplevel_builtins[] = {
    {"$split_query", 3, bi_split_query, 0},
    {"$discard_input", 0, bi_discard_input, 0},
    {"$cut_cycles", 3, bi_cut_cycles, 0},
    {0},
};
