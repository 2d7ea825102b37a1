/* builtins/flags.c: the table of Prolog flags.
 *
 * The registered rows are hashed by name when a flag is first used. A value that is kept here lies
 * in a pin if it is an atom or a small integer, and otherwise in a fact system:'$flag'(Name,
 * Value), where its atoms are safe from collection. */
#include "builtins/flags.h"

#include <stdlib.h>

#include "builtins/args.h"
#include "builtins/text.h"
#include "gc/collector.h"
#include "syntax/read.h"
#include "wam/database/database.h"
#include "wam/memory/pin.h"

enum flag_home { IN_ROW, IN_PIN, IN_FACT, IN_COLLECTOR };

typedef struct {
    cell name;
    const prolog_flag *row; /* null for a flag of the program's or of the collector's */
    const char *type;       /* null if it cannot be changed */
    enum flag_home home;
    size_t pin;
    uint32_t same_bucket; /* like a bucket, one more than an index in `flags` */
} flag;

enum { BUCKET_COUNT = 256 };

struct flag_table {
    struct {
        const prolog_flag **items;
        size_t count, capacity;
    } tables;
    size_t indexed; /* how many of the tables are in `flags` */
    struct {
        flag *items;
        size_t count, capacity;
    } flags;
    predicate *facts; /* null until one is needed */
    uint32_t buckets[BUCKET_COUNT];
};

void register_flags(machine *m, const prolog_flag *table)
{
    if (!m->flag_table)
        m->flag_table = allocate_zeroed(m, sizeof *m->flag_table);
    MAKE_ROOM(m, &m->flag_table->tables);
    m->flag_table->tables.items[m->flag_table->tables.count++] = table;
}

void flags_free(machine *m)
{
    if (!m->flag_table)
        return;
    free(m->flag_table->tables.items);
    free(m->flag_table->flags.items);
    free(m->flag_table);
    m->flag_table = NULL;
}

/* Finding a flag. */

static flag *look_up(const struct flag_table *table, cell name)
{
    for (uint32_t next = table->buckets[index_of(name) % BUCKET_COUNT]; next;) {
        flag *each = &table->flags.items[next - 1];
        if (each->name == name)
            return each;
        next = each->same_bucket;
    }
    return NULL;
}

/* The first flag of a name stays. */
static flag *add_flag(machine *m, flag added)
{
    struct flag_table *table = m->flag_table;
    flag *present = look_up(table, added.name);
    if (present)
        return present;
    MAKE_ROOM(m, &table->flags);
    uint32_t *bucket = &table->buckets[index_of(make_permanent(m, added.name)) % BUCKET_COUNT];
    added.same_bucket = *bucket;
    table->flags.items[table->flags.count++] = added;
    *bucket = (uint32_t)table->flags.count;
    return &table->flags.items[*bucket - 1];
}

static const struct flag_table *indexed_table(machine *m)
{
    struct flag_table *table = m->flag_table;
    if (LIKELY(table->indexed == table->tables.count))
        return table;
    for (size_t i = table->indexed; i < table->tables.count; i++)
        for (const prolog_flag *row = table->tables.items[i]; row->name; row++)
            add_flag(m, (flag){intern(m, row->name), row, row->type, .home = IN_ROW});
    for (size_t i = 0; collector_option_name(i); i++)
        add_flag(m,
                 (flag){intern(m, collector_option_name(i)), NULL, "term", .home = IN_COLLECTOR});
    table->indexed = table->tables.count;
    return table;
}

cell flag_name(machine *m, size_t index)
{
    const struct flag_table *table = indexed_table(m);
    return index < table->flags.count ? table->flags.items[index].name : NO_TERM;
}

bool is_idle_flag(machine *m, cell name)
{
    const flag *found = look_up(indexed_table(m), name);
    return found && found->row && found->row->is_idle;
}

/* Keeping a value. */

static predicate *value_facts(machine *m)
{
    struct flag_table *table = m->flag_table;
    if (!table->facts)
        table->facts =
            dynamic_predicate(m, m->system, MAKE_FUNCTOR(make_permanent(m, intern(m, "$flag")), 2));
    return table->facts;
}

static clause *find_fact(machine *m, cell name)
{
    clause *fact = first_clause(value_facts(m));
    while (fact && clause_head_args(fact)[0] != name)
        fact = next_clause(fact);
    return fact;
}

static bool fits_pin(cell value)
{
    return is_atom(value) || is_small_int(value);
}

static void keep_value(machine *m, flag *kept, cell value)
{
    clause *old = kept->home == IN_FACT ? find_fact(m, kept->name) : NULL;
    if (!fits_pin(value)) {
        cell fact = make_term(m, functor_name(value_facts(m)->functor), kept->name, value);
        add_clause(m, m->system, fact, ASSERT_LAST);
        if (kept->home == IN_PIN)
            pin_free(m, kept->pin);
    } else if (kept->home == IN_PIN) {
        *pinned(m, kept->pin) = value;
    } else {
        kept->pin = pin_new(m, value);
    }
    kept->home = fits_pin(value) ? IN_PIN : IN_FACT;
    if (old)
        erase_clause(m, old);
}

static cell value_in_fact(machine *m, cell name)
{
    const clause *fact = find_fact(m, name);
    if (!fact)
        return NO_TERM;
    cell head, body;
    load_clause(m, fact, &head, &body);
    return arg_of(deref(head), 1);
}

static cell initial_value(machine *m, flag *unset)
{
    source in = source_from_text(unset->row->initial, strlen(unset->row->initial));
    read_options options = {.module = m->system, .library = true, .end_optional = true};
    cell value = deref(read_term(m, &in, &options));
    if (fits_pin(value)) /* adding a fact would change the database, as a getter may not */
        keep_value(m, unset, value);
    return value;
}

cell flag_value(machine *m, cell name)
{
    flag *found = look_up(indexed_table(m), name);
    if (!found)
        return NO_TERM;
    switch (found->home) {
    case IN_PIN:
        return *pinned(m, found->pin);
    case IN_FACT:
        return value_in_fact(m, name);
    case IN_COLLECTOR:
        return collector_option(m, atom_text(m, name));
    default:
        return found->row->get ? found->row->get(m) : initial_value(m, found);
    }
}

/* Changing a flag. */

bool has_flag_type(machine *m, cell value, const char *type)
{
    if (strcmp(type, "boolean") == 0)
        return value == ATOM(true) || value == ATOM(false);
    if (strcmp(type, "integer") == 0)
        return is_integer(value);
    if (strcmp(type, "float") == 0)
        return is_float(value);
    if (strcmp(type, "atom") == 0)
        return is_atom(value);
    if (type[0] != '|')
        return true;
    for (const char *choice = type + 1; *choice && is_atom(value);) {
        size_t size = strcspn(choice, "|");
        if (atom_of(m, value)->size == size && memcmp(atom_text(m, value), choice, size) == 0)
            return true;
        choice += size + (choice[size] != '\0');
    }
    return false;
}

/* Outside ISO mode, `on` and `off` are other names for `true` and `false`, and the reverse. */
static cell usual_spelling(machine *m, cell value, const char *type)
{
    if (m->flags.iso)
        return value;
    if (strcmp(type, "|on|off|") == 0 && has_flag_type(m, value, "boolean"))
        return intern(m, value == ATOM(true) ? "on" : "off");
    if (strcmp(type, "boolean") == 0 && has_flag_type(m, value, "|on|off|"))
        return flag_boolean(is_named(m, value, "on"));
    return value;
}

static bool set_collector_flag(machine *m, cell name, cell value)
{
    buffer storage;
    buffer_init(&storage);
    text spelling;
    return get_text(m, value, TEXT_ATOMIC, &storage, &spelling) &&
           collector_set_option(m, atom_text(m, name), spelling.bytes);
}

static bool accept_value(machine *m, flag *changed, cell value)
{
    if (changed->home == IN_COLLECTOR)
        return set_collector_flag(m, changed->name, usual_spelling(m, value, "boolean"));
    const prolog_flag *row = changed->row;
    value = usual_spelling(m, value, changed->type);
    if (!has_flag_type(m, value, changed->type) || (row && row->set && !row->set(m, value)))
        return false;
    if (!row || !row->get)
        keep_value(m, changed, value);
    return true;
}

static _Noreturn void flag_value_error(machine *m, cell name, cell value)
{
    domain_error(m, "flag_value", make_term(m, ATOM(plus), name, value));
}

bool change_flag(machine *m, cell name, cell value)
{
    flag *found = look_up(indexed_table(m), name);
    if (found && !found->type)
        permission_error(m, "modify", "flag", name);
    if (found && !accept_value(m, found, value))
        flag_value_error(m, name, value);
    return found != NULL;
}

void create_flag(machine *m, cell name, cell value, const char *type, bool read_only)
{
    const flag *found = look_up(indexed_table(m), name);
    if (found && (found->row || found->home == IN_COLLECTOR)) {
        change_flag(m, name, value);
        return;
    }
    value = usual_spelling(m, value, type);
    if (!has_flag_type(m, value, type))
        flag_value_error(m, name, value);
    flag *made = add_flag(m, (flag){name, .type = type, .home = IN_FACT});
    keep_value(m, made, value);
    made->type = read_only ? NULL : type;
}
