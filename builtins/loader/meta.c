/* builtins/loader/meta.c: what meta_predicate/1 says about the arguments of a predicate.
 *
 * The modes are kept as a string, with a character for each argument. */
#include "builtins/loader/meta.h"

#include "builtins/loader/loader.h"

/* The modes other than 0 to 9, which stand for themselves. */
static const struct {
    char letter, name[3];
} named_modes[] = {{':', ":"}, {'^', "^"},  {'/', "//"}, {'+', "+"}, {'-', "-"}, {'?', "?"},
                   {'*', "*"}, {'G', "++"}, {'V', "--"}, {'@', "@"}, {'!', "!"}};

/* A predicate that is written in C finds its caller's module without a declaration. */
static const struct {
    char name[28], modes[12];
} built_in_modes[] = {
    {",", "00"},
    {";", "00"},
    {"|", "00"},
    {"->", "00"},
    {"*->", "00"},
    {"\\+", "0"},
    {"abolish", ":"},
    {"assert", ":"},
    {"assert", ":-"},
    {"asserta", ":"},
    {"asserta", ":-"},
    {"assertz", ":"},
    {"assertz", ":-"},
    {"call", "0"},
    {"call", "1?"},
    {"call", "2??"},
    {"call", "3???"},
    {"call", "4????"},
    {"call", "5?????"},
    {"call", "6??????"},
    {"call", "7???????"},
    {"call", "8????????"},
    {"call", "9?????????"},
    {"catch", "0?0"},
    {"clause", ":?"},
    {"clause", ":??"},
    {"current_predicate", ":"},
    {"current_predicate", "?:"},
    {"det", ":"},
    {"discontiguous", ":"},
    {"dynamic", ":"},
    {"findall", "?0-"},
    {"findall", "?0-?"},
    {"forall", "00"},
    {"format", "+:"},
    {"format", "++:"},
    {"ignore", "0"},
    {"module_transparent", ":"},
    {"multifile", ":"},
    {"not", "0"},
    {"once", "0"},
    {"op", "++:"},
    {"phrase", "/?"},
    {"phrase", "/??"},
    {"predicate_property", ":?"},
    {"reset", "0?-"},
    {"retract", ":"},
    {"retractall", ":"},
    {"thread_local", ":"},
    {"tnot", "0"},
};

static char mode_letter(machine *m, cell mode)
{
    if (is_small_int(need_nonvar(m, mode)) && (uint64_t)small_int_value(mode) <= 9)
        return (char)('0' + small_int_value(mode));
    for (size_t i = 0; i < COUNT_OF(named_modes); i++)
        if (is_named(m, mode, named_modes[i].name))
            return named_modes[i].letter;
    domain_error(m, "meta_argument_specifier", mode);
}

static cell mode_term(machine *m, char letter)
{
    for (size_t i = 0; i < COUNT_OF(named_modes); i++)
        if (named_modes[i].letter == letter)
            return intern(m, named_modes[i].name);
    return make_small_int(letter - '0');
}

uint64_t need_meta_args(machine *m, cell head)
{
    uint64_t meta_args = 0;
    for (size_t i = 0; i < functor_arity(functor_of(need_callable(m, head))); i++) {
        if (!strchr("0123456789:^/", mode_letter(m, arg_of(head, i))))
            continue;
        if (i >= 64)
            representation_error(m, "max_meta_argument");
        meta_args |= UINT64_C(1) << i;
    }
    return meta_args;
}

void set_meta_declaration(machine *m, predicate *p, cell head)
{
    uint64_t meta_args = need_meta_args(m, head);
    size_t arity = functor_arity(p->functor);
    p->meta_modes = reallocate(m, p->meta_modes, arity + 1);
    for (size_t i = 0; i < arity; i++)
        p->meta_modes[i] = mode_letter(m, arg_of(head, i));
    p->meta_modes[arity] = '\0';
    set_meta_args(m, p, meta_args);
    m->loader->relinked = m->generation;
}

static const char *modes_of(const machine *m, const predicate *p)
{
    if (!p->builtin || p->module != m->system)
        return p->meta_modes;
    const char *name = atom_text(m, p->functor);
    for (size_t i = 0; i < COUNT_OF(built_in_modes); i++)
        if (built_in_modes[i].name[0] == name[0] && strcmp(built_in_modes[i].name, name) == 0 &&
            strlen(built_in_modes[i].modes) == functor_arity(p->functor))
            return built_in_modes[i].modes;
    return NULL;
}

cell meta_declaration(machine *m, const predicate *p)
{
    const char *modes = modes_of(m, p);
    if (!modes || !modes[0])
        return NO_TERM;
    cell head = make_unfilled(m, p->functor);
    for (size_t i = 0; modes[i]; i++)
        args_of(head)[i] = mode_term(m, modes[i]);
    return head;
}
