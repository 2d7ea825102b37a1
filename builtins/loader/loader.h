/* builtins/loader/loader.h: what the files of this folder share.
 *
 * A source is a library, a consulted file or a named text. Each of its clauses carries its number,
 * and it lists the predicates that it has touched, so all that it added can be taken back. */
#ifndef LUGE_BUILTINS_LOADER_LOADER_H
#define LUGE_BUILTINS_LOADER_LOADER_H

#include "builtins/args.h"
#include "builtins/flags.h"
#include "builtins/loader/embedded.h"
#include "syntax/state.h"
#include "wam/database/database.h"
#include "wam/database/iso.h"

typedef struct {
    predicate *predicate;
    uint32_t declared; /* the predicate flags that this source declared */
} contribution;

/* The clauses born after this generation come from this file, up to the next such mark. */
typedef struct {
    uint64_t generation;
    cell file;
} file_mark;

typedef struct source_unit {
    uint32_t number;             /* from 1 */
    cell name;                   /* a permanent atom */
    const library_file *library; /* null for the user's source */
    module *module;              /* the one that it declares, or null */
    struct source_unit *same_bucket;
    uint32_t load_count;
    size_t clause_count; /* that its text has given */
    struct {
        contribution *items; /* a predicate may come more than once */
        size_t count, capacity;
    } contributions;
    struct {
        file_mark *items; /* where the clauses start to come from another file */
        size_t count, capacity;
    } marks;
} source_unit;

enum { FILE_FLAG_COUNT = 3, UNIT_BUCKET_COUNT = 256 };

/* A consult in progress. */
typedef struct {
    source_unit *unit;
    cell file; /* where the latest term starts; an included file is not a source of its own */
    int64_t line, column, characters;
    predicate *latest; /* of the latest clause */

    /* What the end of the file puts back. */
    module *outer_module;
    unsigned outer_style;
    cell outer_flags[FILE_FLAG_COUNT];
    cell outer_quotes; /* the double_quotes flag, if this is a module; otherwise NO_TERM */
    syntax_flags outer_syntax;
} load_frame;

enum style_check {
    CHECK_SINGLETON = 1,
    CHECK_DISCONTIGUOUS = 2,
};

struct loader {
    struct {
        source_unit **items; /* by number, less one */
        size_t count, capacity;
    } units;
    source_unit *unit_buckets[UNIT_BUCKET_COUNT]; /* by name */
    struct {
        load_frame *items; /* the innermost is last */
        size_t count, capacity;
    } loads;
    unsigned style_off;      /* the checks that style_check/1 has turned off */
    size_t load_errors;      /* printed while loading */
    size_t errors, warnings; /* printed at any time */
    const code *det_check;   /* where a call returns to have its determinism checked */
    cell *property_functors; /* null until they are needed */

    /* A bit for the hash of each name that a library exports, once searching has cost as much. */
    uint64_t *export_filter;
    size_t export_searches;

    struct context_copy *copies; /* a cache for detour.c; null until it is needed */
    uint64_t relinked;           /* the generation when a name may last have changed its meaning */
};

/* loader.c */

/* Has the running built-in go on as a goal of luge's own, whatever its caller has redefined. */
bool continue_in_system(machine *m, cell goal);

/* The first makes the module if need be. The second refuses one of luge's. */
module *need_module(machine *m, cell name);
module *need_user_module(machine *m, cell name);

/* Module:Name/Arity */
cell qualified_indicator(machine *m, const predicate *p);

/* sources.c */

/* Finds the source or makes it. */
source_unit *get_unit(machine *m, cell name, const library_file *library);
source_unit *find_unit(const machine *m, cell name, const library_file *library);

/* The source now declares this module, or none if it is null. */
void set_unit_module(source_unit *unit, module *declared);

/* The first is null unless a consult is in progress; the second then raises. */
load_frame *current_load(const machine *m);
load_frame *need_load(machine *m);

/* The clauses that the source adds from now on are in the text of this file. */
void mark_file(machine *m, source_unit *unit, cell file);

/* The file whose text has the clause, or NO_TERM for an asserted clause or a library's. */
cell clause_file(const machine *m, const clause *c);

/* Raises a permission error if the user's program may not add to this predicate or redeclare it,
 * as luge itself relies on it. `p` may be null. */
void protect_library_predicate(machine *m, const predicate *p);

void add_contribution(machine *m, source_unit *unit, predicate *p, uint32_t declared);
clause *add_source_clause(machine *m, source_unit *unit, module *in, cell term, int64_t line);

/* Erases the clauses of a source, and undefines the predicates that nothing else holds up. */
void unload_unit(machine *m, source_unit *unit);

/* Notes are the loader's own facts, in dynamic predicates of `system`, where its Prolog half reads
 * them. One that belongs to a source goes when that is unloaded; `unit` may be null. */
void add_note(machine *m, source_unit *unit, cell fact);
predicate *find_notes(machine *m, const char *name, size_t arity);

/* libraries.c */

predicate *autoload(machine *m, cell functor);

/* The library that exports a predicate for loading on first use, or null. */
const library_file *exporting_library(const machine *m, cell functor);

/* Bit n: the libraries export this name with arity n. */
uint64_t exported_arities(const machine *m, cell name);

/* The file name that stands for an embedded library. */
cell library_path(machine *m, const library_file *library, const char *extension);

/* Whether a library's predicate counts as built in: all of those in library/system/ do. */
bool provides_built_in(const machine *m, const library_file *library, cell functor);

INLINE bool is_built_in(const machine *m, const predicate *p)
{
    if (p->module->library && p->module->unit)
        return provides_built_in(m, p->module->unit->library, p->functor);
    return p->module == m->system && p->builtin;
}

/* declarations.c */

/* Acts on dynamic/1 or another declaration. Returns a goal that is left to be run, usually `true`,
 * or NO_TERM if this is no declaration. `unit` may be null. */
cell run_declaration(machine *m, source_unit *unit, module *in, cell goal);

/* hooks.c */

/* Makes a predicate such as user:portray/1 dynamic and multifile. False for any other. */
bool declare_if_hook(machine *m, module *in, cell functor);

/* Whether the module has clauses for it, of its own or imported. */
bool has_clauses(const module *in, cell functor);

/* Module-Arities for each module that has clauses for an expansion hook: from the source module up,
 * and then the libraries that those have imported. */
cell modules_with_hook(machine *m, cell name);

/* Has the expansion hooks of a library, if it has any, apply to the text of a module. */
void use_expansions(machine *m, module *in, module *library);

/* modules.c */

/* A name like this one that no module has yet. */
cell unused_module_name(machine *m, cell name);

/* inheritance.c */

/* Pushes the address of a module and of each that it inherits from, in the order of look-up. */
void push_lineage(machine *m, cell_stack *lineage, const module *in);

/* messages.c */

/* Has the running built-in end with a warning that what the goal asks for makes no difference. */
bool warn_of_no_effect(machine *m, cell goal);

/* detour.c */

const code *detour(machine *m, predicate *p);

extern const prolog_flag standard_flags[];
extern const builtin source_builtins[], library_builtins[], declaration_builtins[], hook_builtins[],
    module_builtins[], inheritance_builtins[], inspection_builtins[], predicate_property_builtins[],
    load_context_builtins[], consult_builtins[], detour_builtins[], flag_builtins[],
    script_builtins[], message_builtins[];

#endif
