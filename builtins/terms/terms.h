/* builtins/terms/terms.h: what the built-ins on terms share. */
#ifndef LUGE_BUILTINS_TERMS_TERMS_H
#define LUGE_BUILTINS_TERMS_TERMS_H

#include "builtins/args.h"
#include "builtins/terms/state.h"

extern const builtin attribute_builtins[], comparison_builtins[], dict_builtins[],
    global_builtins[], hash_builtins[], serialization_builtins[], list_builtins[], sort_builtins[],
    structure_builtins[], type_builtins[], variable_builtins[], whole_term_builtins[];

/* Strict mode binds the user's calls. The libraries rely on the lenient forms in either mode. */
INLINE bool is_strict_call(const machine *m)
{
    return m->flags.iso && !calling_module(m)->library;
}

/* Only strict mode makes an error of an output argument that cannot be a list. */
INLINE void check_list_output(machine *m, cell out)
{
    if (UNLIKELY(m->flags.iso))
        need_partial_list(m, out);
}

/* name(_, ...), or the constant `name` itself if `arity` is 0. */
cell most_general_term(machine *m, cell name, size_t arity);

/* Adds an attributed variable to those that call_residue_vars/2 is gathering, if it is. */
void note_residue(machine *m, cell attvar);

/* unify(), with the common case in line: `out` is an unbound output argument. `value` is not a
 * variable. */
INLINE bool unify_result(machine *m, cell out, cell value)
{
    if (LIKELY(tag_of(out) == TAG_REF && *address_of(out) == out &&
               (!is_pointer(value) || !m->flags.occurs_check))) {
        bind_plain(m, out, value);
        return true;
    }
    return unify(m, out, value);
}

INLINE bool unify_count(machine *m, cell out, size_t count)
{
    return unify_result(m, out, make_small_int((int64_t)count));
}

#endif
