/* builtins/terms/dicts.c: the built-ins on dicts. */
#include "builtins/terms/terms.h"
#include "wam/emulator/retry.h"
#include "wam/terms/dict.h"
#include "wam/terms/record.h"

static cell need_dict(machine *m, cell t)
{
    if (!is_dict(need_nonvar(m, t)))
        type_error(m, "dict", t);
    return t;
}

static cell need_key(machine *m, cell t)
{
    if (!is_dict_key(need_nonvar(m, t)))
        type_error(m, "dict-key", t);
    return t;
}

/* Key-Value, Key=Value, Key:Value or Key(Value). */
static dict_entry need_entry(machine *m, cell pair)
{
    cell functor = is_struct(need_nonvar(m, pair)) ? *struct_of(pair) : NO_TERM;
    if (functor_arity(functor) == 1)
        return (dict_entry){arg_of(pair, 0), functor_name(functor)};
    if (functor != FUNCTOR(minus, 2) && functor != FUNCTOR(equals, 2) &&
        functor != FUNCTOR(colon, 2))
        type_error(m, "pair", pair);
    return (dict_entry){arg_of(pair, 1), need_key(m, arg_of(pair, 0))};
}

/* A dict as it is, or a list of entries as a dict with this tag, or with none for NO_TERM. */
static cell dict_from(machine *m, cell data, cell tag)
{
    if (is_dict(need_nonvar(m, data)))
        return data;
    if (data != NIL && !is_pair(data))
        type_error(m, "dict-data", data);
    size_t count = need_list(m, data);
    dict_entry *entries = scratch_alloc(m, count * sizeof *entries);
    for (size_t i = 0; i < count; i++, data = arg_of(data, 1))
        entries[i] = need_entry(m, arg_of(data, 0));
    cell repeated = sort_dict_entries(m, entries, count);
    if (repeated != NO_TERM)
        raise_error(m, make_term(m, intern(m, "duplicate_key"), repeated), NULL);
    cell dict = make_dict(m, tag == NO_TERM ? make_var(m) : tag, entries, count);
    scratch_free(m, entries);
    return dict;
}

static cell need_dict_data(machine *m, cell data)
{
    return dict_from(m, data, NO_TERM);
}

static cell with_entry(machine *m, cell dict, cell key, cell value)
{
    const dict_entry *old = find_in_dict(m, dict, key);
    if (!old)
        return merge_dicts(m, dict, make_dict(m, NIL, &(dict_entry){value, key}, 1));
    cell copy = make_dict(m, dict_tag(dict), dict_entries(dict), dict_size(dict));
    dict_entries(copy)[old - dict_entries(dict)].value = value;
    return copy;
}

/** is_dict(@Term) is semidet.
 *  is_dict(@Term, ?Tag) is semidet.
 * Term is a dict, Tag{Key:Value, ...}. */
static bool bi_is_dict_1(machine *m, cell *args)
{
    return is_dict(args[0]);
}

static bool bi_is_dict_2(machine *m, cell *args)
{
    return is_dict(args[0]) && unify(m, args[1], dict_tag(args[0]));
}

/** dict_create(-Dict, ?Tag, +Data) is det.
 * Dict has this tag and the entries of Data, a list of Key-Value, Key=Value, Key:Value or
 * Key(Value). A key is an atom or a small integer; one that occurs twice raises duplicate_key(Key).
 */
static bool bi_dict_create(machine *m, cell *args)
{
    return unify(m, args[0], dict_from(m, args[2], args[1]));
}

/** dict_pairs(?Dict, ?Tag, ?Pairs) is det.
 * Pairs lists the entries of Dict as Key-Value, in the standard order of the keys. If Dict is
 * unbound, this is dict_create/3. */
static bool bi_dict_pairs(machine *m, cell *args)
{
    if (is_var(args[0]))
        return bi_dict_create(m, args);
    cell dict = need_dict_data(m, args[0]), pairs = NIL;
    for (const dict_entry *e = dict_entries(dict) + dict_size(dict); e-- > dict_entries(dict);)
        pairs = make_pair(m, make_term(m, ATOM(minus), e->key, e->value), pairs);
    return unify(m, args[1], dict_tag(dict)) && unify(m, args[2], pairs);
}

/** get_dict(?Key, +Dict, ?Value) is nondet.
 * Dict has Value under Key. An unbound Key takes each key in turn. */
static bool bi_get_dict_3(machine *m, cell *args)
{
    cell dict = need_dict(m, args[1]);
    if (!is_var(args[0])) {
        const dict_entry *entry = find_in_dict(m, dict, need_key(m, args[0]));
        return entry && unify(m, args[2], entry->value);
    }
    size_t i = (size_t)small_int_value(args[3]);
    if (i + 1 < dict_size(dict)) {
        args[3] = make_small_int((int64_t)i + 1);
        retry_later(m);
    }
    return i < dict_size(dict) && unify(m, args[0], dict_entries(dict)[i].key) &&
           unify(m, args[2], dict_entries(dict)[i].value);
}

/** get_dict(+Key, +Dict, ?Value, -NewDict, ?NewValue) is semidet.
 * Dict has Value under Key, and NewDict is the same but for NewValue there. */
static bool bi_get_dict_5(machine *m, cell *args)
{
    cell key = need_key(m, args[0]), dict = need_dict_data(m, args[1]);
    const dict_entry *entry = find_in_dict(m, dict, key);
    return entry && unify(m, args[2], entry->value) &&
           unify(m, args[3], with_entry(m, dict, key, args[4]));
}

/** put_dict(+New, +Dict, -NewDict) is det.
 * NewDict is Dict with the entries of New added or put in place of its own. New is a dict, or a
 * list as for dict_create/3. */
static bool bi_put_dict_3(machine *m, cell *args)
{
    cell dict = need_dict_data(m, args[1]);
    return unify(m, args[2], merge_dicts(m, dict, need_dict_data(m, args[0])));
}

/** put_dict(+Key, +Dict, ?Value, -NewDict) is det.
 * NewDict is Dict with Value under Key. */
static bool bi_put_dict_4(machine *m, cell *args)
{
    cell key = need_key(m, args[0]);
    return unify(m, args[3], with_entry(m, need_dict_data(m, args[1]), key, args[2]));
}

/* The entries of `dict` whose keys are not in `unwanted`. */
static cell without_keys(machine *m, cell tag, cell dict, cell unwanted)
{
    dict_entry *kept = scratch_alloc(m, dict_size(dict) * sizeof *kept);
    size_t count = 0;
    for (size_t i = 0; i < dict_size(dict); i++)
        if (!find_in_dict(m, unwanted, deref(dict_entries(dict)[i].key)))
            kept[count++] = dict_entries(dict)[i];
    return make_dict(m, tag, kept, count);
}

/** del_dict(+Key, +Dict, ?Value, -NewDict) is semidet.
 * Dict has Value under Key, and NewDict has its other entries. */
static bool bi_del_dict(machine *m, cell *args)
{
    cell key = need_key(m, args[0]), dict = need_dict_data(m, args[1]);
    const dict_entry *entry = find_in_dict(m, dict, key);
    return entry && unify(m, args[2], entry->value) &&
           unify(m, args[3], without_keys(m, dict_tag(dict), dict, make_dict(m, NIL, entry, 1)));
}

enum absent_key { ABSENT_KEY_FAILS, ABSENT_KEY_PASSES };

/* Unifies the tags, and the values of the keys that the dicts share. */
static bool unify_shared(machine *m, cell a, cell b, enum absent_key absent)
{
    for (size_t i = 0; i < dict_size(a); i++) {
        dict_entry own = dict_entries(a)[i];
        const dict_entry *other = find_in_dict(m, b, deref(own.key));
        if (other ? !unify(m, own.value, other->value) : absent == ABSENT_KEY_FAILS)
            return false;
    }
    return unify(m, dict_tag(a), dict_tag(b));
}

/** :<(+Select, +From) is semidet.
 * Every key of the dict Select is in the dict From. Unifies their values, and the two tags. */
static bool bi_is_part_of(machine *m, cell *args)
{
    cell select = need_dict_data(m, args[0]);
    return unify_shared(m, select, need_dict_data(m, args[1]), ABSENT_KEY_FAILS);
}

/** >:<(+Dict1, +Dict2) is semidet.
 * Unifies the tags of two dicts, and the values of the keys that they share. */
static bool bi_agree(machine *m, cell *args)
{
    cell first = need_dict_data(m, args[0]);
    return unify_shared(m, first, need_dict_data(m, args[1]), ABSENT_KEY_PASSES);
}

/** select_dict(+Select, +From, -Rest) is semidet.
 * As Select :< From. Rest has the other entries of From, and an unbound tag. */
static bool bi_select_dict(machine *m, cell *args)
{
    cell select = need_dict_data(m, args[0]), from = need_dict_data(m, args[1]);
    return unify_shared(m, select, from, ABSENT_KEY_FAILS) &&
           unify(m, args[2], without_keys(m, make_var(m), from, select));
}

static cell *need_value_cell(machine *m, cell key, cell dict)
{
    need_key(m, key);
    dict_entry *entry = find_in_dict(m, need_dict(m, dict), key);
    if (!entry)
        raise_error(m, make_term(m, intern(m, "existence_error"), intern(m, "key"), key, dict),
                    NULL);
    return &entry->value;
}

/** b_set_dict(+Key, +Dict, ?Value) is det.
 *  nb_set_dict(+Key, +Dict, +Value) is det.
 *  nb_link_dict(+Key, +Dict, +Value) is det.
 * Replace the value of a key that Dict has, as setarg/3, nb_setarg/3 and nb_linkarg/3 do. */
static bool bi_b_set_dict(machine *m, cell *args)
{
    assign(m, need_value_cell(m, args[0], args[1]), args[2]);
    return true;
}

static bool bi_nb_set_dict(machine *m, cell *args)
{
    cell *place = need_value_cell(m, args[0], args[1]);
    assign_forever(m, place, copy_term(m, args[2], COPY_ATTRIBUTES));
    return true;
}

static bool bi_nb_link_dict(machine *m, cell *args)
{
    if (is_var(args[2]))
        return bi_nb_set_dict(m, args);
    assign_forever(m, need_value_cell(m, args[0], args[1]), args[2]);
    return true;
}

/* '$has_dot_calls'(@Term): there is functional notation in Term. */
static bool bi_has_dot_calls(machine *m, cell *args)
{
    return holds_functor(m, FUNCTOR(dollar_dot, 2), args[0]);
}

const builtin dict_builtins[] = {
    {"is_dict", 1, bi_is_dict_1, BUILTIN_INLINE},
    {"is_dict", 2, bi_is_dict_2, BUILTIN_INLINE},
    {"dict_create", 3, bi_dict_create, 0},
    {"dict_pairs", 3, bi_dict_pairs, 0},
    {"get_dict", 3, bi_get_dict_3, BUILTIN_RETRIES},
    {"get_dict", 5, bi_get_dict_5, 0},
    {"put_dict", 3, bi_put_dict_3, 0},
    {"put_dict", 4, bi_put_dict_4, 0},
    {"del_dict", 4, bi_del_dict, 0},
    {":<", 2, bi_is_part_of, 0},
    {">:<", 2, bi_agree, 0},
    {"select_dict", 3, bi_select_dict, 0},
    {"b_set_dict", 3, bi_b_set_dict, 0},
    {"nb_set_dict", 3, bi_nb_set_dict, 0},
    {"nb_link_dict", 3, bi_nb_link_dict, 0},
    {"$has_dot_calls", 1, bi_has_dot_calls, BUILTIN_INLINE},
    {0},
};
