/* builtins/terms/globals.c: global variables, and the flags of flag/3.
 *
 * An atom's NUMBER_GLOBAL is a pin on a structure Atom(Value, Flag, Key) in the frozen part of the
 * heap, so the collector and the trail treat these values like any other. A variable with no value
 * holds the structure itself. */
#include "builtins/terms/terms.h"
#include "wam/emulator/retry.h"
#include "wam/memory/pin.h"
#include "wam/terms/record.h"

enum slot { SLOT_VALUE, SLOT_FLAG, SLOT_KEY, SLOT_COUNT };

INLINE cell holder_at(const machine *m, size_t pin)
{
    return *pinned(m, pin);
}

/* 0 for none. */
INLINE size_t pin_of(const machine *m, cell name)
{
    return atom_number(m, name, NUMBER_GLOBAL);
}

/* The structure for this name, made if need be. */
static cell holder_of(machine *m, cell name)
{
    if (!pin_of(m, name)) {
        cell holder = make_unfilled(m, MAKE_FUNCTOR(name, SLOT_COUNT));
        for (size_t slot = 0; slot < SLOT_COUNT; slot++)
            args_of(holder)[slot] = holder;
        freeze_heap(m);
        set_atom_number(m, name, NUMBER_GLOBAL, (uint32_t)pin_new(m, holder));
    }
    return holder_at(m, pin_of(m, name));
}

/* NO_TERM if the slot is not set. */
INLINE cell slot_value(const machine *m, cell name, enum slot slot)
{
    size_t pin = pin_of(m, name);
    if (!pin)
        return NO_TERM;
    cell holder = holder_at(m, pin), value = struct_of(holder)[1 + slot];
    return value == holder ? NO_TERM : value;
}

static cell *value_cell(machine *m, cell name)
{
    return args_of(holder_of(m, need_atom(m, name))) + SLOT_VALUE;
}

/** b_setval(+Name, ?Value) is det.
 * Gives the global variable Name, an atom, this Value until backtracking. Value is not copied. */
static bool bi_b_setval(machine *m, cell *args)
{
    assign(m, value_cell(m, args[0]), args[1]);
    return true;
}

/** nb_setval(+Name, +Value) is det.
 * Gives the global variable Name, an atom, a copy of Value. Backtracking keeps it. */
static bool bi_nb_setval(machine *m, cell *args)
{
    cell *slot = value_cell(m, args[0]);
    assign_forever(m, slot, copy_term(m, args[1], COPY_ATTRIBUTES));
    return true;
}

/** nb_linkval(+Name, +Value) is det.
 * As nb_setval/2, without copying. Backtracking may still undo bindings inside Value. */
static bool bi_nb_linkval(machine *m, cell *args)
{
    assign_forever(m, value_cell(m, args[0]), args[1]);
    return true;
}

/* The hook runs as a woken goal, since a built-in that is in line cannot call it. */
static bool ask_for_value(machine *m, const cell *args)
{
    const predicate *hook = existing_predicate(m->user, MAKE_FUNCTOR(intern(m, "exception"), 3));
    if (!hook || hook->clause_count == 0)
        existence_error(m, "variable", args[0]);
    queue_goal(m, make_term(m, intern(m, "$unknown_global"), args[0], args[1]));
    return true;
}

/** b_getval(+Name, -Value) is det.
 * nb_getval(+Name, -Value) is det.
 * Value is the global variable's value, not a copy. Raises an existence error if it has none,
 * unless the hook user:exception/3 gives it one. */
static bool bi_getval(machine *m, cell *args)
{
    cell value = slot_value(m, is_atom(args[0]) ? args[0] : need_atom(m, args[0]), SLOT_VALUE);
    return value == NO_TERM ? ask_for_value(m, args) : unify(m, args[1], value);
}

/** nb_delete(+Name) is det.
 * Takes the global variable's value away. */
static bool bi_nb_delete(machine *m, cell *args)
{
    size_t pin = pin_of(m, need_atom(m, args[0]));
    if (slot_value(m, args[0], SLOT_KEY) != NO_TERM) { /* it names a flag too */
        assign_forever(m, value_cell(m, args[0]), holder_of(m, args[0]));
    } else if (pin) {
        pin_free(m, pin);
        set_atom_number(m, args[0], NUMBER_GLOBAL, 0);
    }
    return true;
}

/* The next name that has this slot set, from the pin in `*state` on. Arranges the retry. */
static cell next_name(machine *m, cell *state, enum slot slot)
{
    for (size_t pin = (size_t)small_int_value(*state); pin < m->pins.count; pin++) {
        cell holder = holder_at(m, pin);
        if (pin < FIXED_PIN_COUNT || !is_struct(holder))
            continue;
        cell name = functor_name(*struct_of(holder));
        if (pin_of(m, name) == pin && slot_value(m, name, slot) != NO_TERM) {
            *state = make_small_int((int64_t)pin + 1);
            retry_later(m);
            return name;
        }
    }
    return NO_TERM;
}

/** nb_current(?Name, ?Value) is nondet.
 * The global variable Name has this Value. */
static bool bi_nb_current(machine *m, cell *args)
{
    cell name = is_var(args[0]) ? next_name(m, &args[2], SLOT_VALUE) : args[0];
    cell value = is_atom(name) ? slot_value(m, name, SLOT_VALUE) : NO_TERM;
    return value != NO_TERM && unify(m, args[0], name) && unify(m, args[1], value);
}

/* The atom under which a flag is kept. Other keys than atoms are spelt after a zero byte. */
static cell flag_name(machine *m, cell key)
{
    if (is_atom(key))
        return key;
    if (!is_integer(need_nonvar(m, key)) && !is_compound(key))
        type_error(m, "key", key);
    buffer name;
    buffer_init(&name);
    buffer_add_byte(m, &name, '\0');
    if (is_compound(key)) {
        const atom *a = atom_of(m, functor_of(key));
        buffer_add(m, &name, a->text, a->size);
        buffer_add_byte(m, &name, '/');
        key = make_small_int((int64_t)functor_arity(functor_of(key)));
    }
    format_number(m, &name, key);
    return intern_bytes(m, name.bytes, name.size);
}

/** get_flag(+Key, -Value) is det.
 * Value is that of the flag Key, which starts as 0. Key is an atom, an integer, or a compound term
 * of which only the name and arity count. */
static bool bi_get_flag(machine *m, cell *args)
{
    cell value = slot_value(m, flag_name(m, args[0]), SLOT_FLAG);
    return unify_result(m, args[1], value == NO_TERM ? make_small_int(0) : value);
}

static void set_flag(machine *m, cell key, cell value)
{
    cell holder = holder_of(m, flag_name(m, key));
    if (args_of(holder)[SLOT_KEY] == holder) {
        if (is_compound(key))
            key =
                most_general_term(m, functor_name(functor_of(key)), functor_arity(functor_of(key)));
        assign_forever(m, args_of(holder) + SLOT_KEY, key);
    }
    assign_forever(m, args_of(holder) + SLOT_FLAG, value);
}

/** set_flag(+Key, +Value) is det.
 * Sets the flag Key to an atom or a number. Backtracking keeps it. */
static bool bi_set_flag(machine *m, cell *args)
{
    if (!is_atom(need_nonvar(m, args[1])) && !is_number(args[1]))
        type_error(m, "flag_value", args[1]);
    set_flag(m, args[0], args[1]);
    return true;
}

/** flag(+Key, -Old, +New) is semidet.
 * Unifies Old with the flag's value, then sets it to New, which is evaluated unless it is an atom:
 * flag(hits, N, N + 1). */
static bool bi_flag(machine *m, cell *args)
{
    if (!bi_get_flag(m, args))
        return false;
    cell value = deref(args[2]);
    set_flag(m, args[0], is_atom(value) ? value : evaluate(m, value));
    return true;
}

/** current_flag(?Key) is nondet.
 * Key names a flag that has been set. */
static bool bi_current_flag(machine *m, cell *args)
{
    if (!is_var(args[0]))
        return slot_value(m, flag_name(m, args[0]), SLOT_KEY) != NO_TERM;
    cell name = next_name(m, &args[1], SLOT_KEY);
    return name != NO_TERM &&
           unify(m, args[0], copy_term(m, slot_value(m, name, SLOT_KEY), COPY_PLAIN));
}

/* '$swap_residue'(-Old, +New): while New is a list, put_attr/3 and put_attrs/2 add their variables
 * to its front. Old is `off` at first. */
static bool bi_swap_residue(machine *m, cell *args)
{
    cell name = m->globals->residue_name = make_permanent(m, intern(m, "$residue"));
    cell old = slot_value(m, name, SLOT_VALUE);
    assign(m, value_cell(m, name), args[1]);
    return unify(m, args[0], old == NO_TERM ? intern(m, "off") : old);
}

void note_residue(machine *m, cell attvar)
{
    cell name = m->globals->residue_name, list = slot_value(m, name, SLOT_VALUE);
    if (list == NIL || is_pair(list))
        assign(m, value_cell(m, name), make_pair(m, attvar, list));
}

const builtin global_builtins[] = {
    {"b_setval", 2, bi_b_setval, 0},
    {"nb_setval", 2, bi_nb_setval, 0},
    {"nb_linkval", 2, bi_nb_linkval, 0},
    {"b_getval", 2, bi_getval, BUILTIN_INLINE},
    {"nb_getval", 2, bi_getval, BUILTIN_INLINE},
    {"nb_delete", 1, bi_nb_delete, 0},
    {"nb_current", 2, bi_nb_current, BUILTIN_RETRIES},
    {"get_flag", 2, bi_get_flag, BUILTIN_INLINE},
    {"set_flag", 2, bi_set_flag, 0},
    {"flag", 3, bi_flag, 0},
    {"current_flag", 1, bi_current_flag, BUILTIN_RETRIES},
    {"$swap_residue", 2, bi_swap_residue, 0},
    {0},
};
