/* builtins/terms/types.c: the type tests. */
#include "builtins/terms/terms.h"
#include "wam/atoms/blocks.h"
#include "wam/emulator/retry.h"
#include "wam/objects/object.h"

/** var(@Term) is semidet.
 * True if Term is an unbound variable, with or without attributes. */
static bool bi_var(machine *m, cell *args)
{
    return is_var(args[0]);
}

/** nonvar(@Term) is semidet.
 * True if Term is not an unbound variable. */
static bool bi_nonvar(machine *m, cell *args)
{
    return !is_var(args[0]);
}

/** atom(@Term) is semidet.
 * True if Term is an atom. [] is one; a string is not. */
static bool bi_atom(machine *m, cell *args)
{
    return is_atom(args[0]);
}

/** number(@Term) is semidet.
 * True if Term is an integer, a fraction or a float. */
static bool bi_number(machine *m, cell *args)
{
    return is_number(args[0]);
}

/** integer(@Term) is semidet.
 * True if Term is an integer, of any size. */
static bool bi_integer(machine *m, cell *args)
{
    return is_integer(args[0]);
}

/** rational(@Term) is semidet.
 * True if Term is an integer, or a fraction such as 1r3. */
static bool bi_rational(machine *m, cell *args)
{
    return is_rational(args[0]);
}

/** float(@Term) is semidet.
 * True if Term is a floating-point number. */
static bool bi_float(machine *m, cell *args)
{
    return is_float(args[0]);
}

/** string(@Term) is semidet.
 * True if Term is a string. */
static bool bi_string(machine *m, cell *args)
{
    return is_string(args[0]);
}

/** atomic(@Term) is semidet.
 * True if Term is an atom, a number, a string or a handle. */
static bool bi_atomic(machine *m, cell *args)
{
    return is_atomic(args[0]);
}

/** compound(@Term) is semidet.
 * True if Term has arguments, as a list other than [] does, or is like f(). */
static bool bi_compound(machine *m, cell *args)
{
    return is_compound(args[0]);
}

/** callable(@Term) is semidet.
 * True if Term is an atom or a compound term. */
static bool bi_callable(machine *m, cell *args)
{
    return is_callable(args[0]);
}

/** attvar(@Term) is semidet.
 * True if Term is a variable with attributes. */
static bool bi_attvar(machine *m, cell *args)
{
    return is_attvar(args[0]);
}

/** ground(@Term) is semidet.
 * True if Term holds no unbound variable. */
static bool bi_ground(machine *m, cell *args)
{
    return is_ground(m, args[0]);
}

/** acyclic_term(@Term) is semidet.
 * True if Term is finite: no subterm holds itself. */
static bool bi_acyclic_term(machine *m, cell *args)
{
    return is_acyclic(m, args[0]);
}

/** cyclic_term(@Term) is semidet.
 * True if some subterm of Term holds itself. */
static bool bi_cyclic_term(machine *m, cell *args)
{
    return !is_acyclic(m, args[0]);
}

/** blob(@Term, ?Type) is semidet.
 * True if Term is an atom and Type is text, or a handle and Type is its kind, such as clause. */
static bool bi_blob(machine *m, cell *args)
{
    if (is_handle(args[0]))
        return unify(m, args[1], intern(m, object_type_of(m, args[0])->name));
    return is_atom(args[0]) && unify(m, args[1], intern(m, "text"));
}

/** current_atom(?Atom) is nondet.
 * Atom is an atom. An unbound one takes each that has not been collected. */
static bool bi_current_atom(machine *m, cell *args)
{
    if (!is_var(args[0]))
        return is_atom(args[0]);
    const atom_table *table = m->atom_table;
    for (size_t i = (size_t)small_int_value(args[1]); i / BLOCK_SLOTS < table->block_count; i++) {
        const block *b = &table->blocks[i / BLOCK_SLOTS];
        if (b->used & b->marked & slot_bit((uint32_t)i)) {
            args[1] = make_small_int((int64_t)i + 1);
            retry_later(m);
            return unify(m, args[0], MAKE_ATOM(i));
        }
    }
    return false;
}

const builtin type_builtins[] = {
    {"var", 1, bi_var, BUILTIN_INLINE},
    {"nonvar", 1, bi_nonvar, BUILTIN_INLINE},
    {"atom", 1, bi_atom, BUILTIN_INLINE},
    {"number", 1, bi_number, BUILTIN_INLINE},
    {"integer", 1, bi_integer, BUILTIN_INLINE},
    {"rational", 1, bi_rational, BUILTIN_INLINE},
    {"float", 1, bi_float, BUILTIN_INLINE},
    {"string", 1, bi_string, BUILTIN_INLINE},
    {"atomic", 1, bi_atomic, BUILTIN_INLINE},
    {"compound", 1, bi_compound, BUILTIN_INLINE},
    {"callable", 1, bi_callable, BUILTIN_INLINE},
    {"attvar", 1, bi_attvar, BUILTIN_INLINE},
    {"ground", 1, bi_ground, BUILTIN_INLINE},
    {"acyclic_term", 1, bi_acyclic_term, BUILTIN_INLINE},
    {"cyclic_term", 1, bi_cyclic_term, BUILTIN_INLINE},
    {"blob", 2, bi_blob, 0},
    {"current_atom", 1, bi_current_atom, BUILTIN_RETRIES},
    {0},
};
