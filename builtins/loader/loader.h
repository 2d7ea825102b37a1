/* builtins/loader/loader.h: what the files of this folder share.
 *
 * A source is a library, a consulted file or a named text. Each of its clauses carries its number,
 * and it lists the predicates that it has touched, so all that it added can be taken back. */
#ifndef LUGE_BUILTINS_LOADER_LOADER_H
#define LUGE_BUILTINS_LOADER_LOADER_H

#include "builtins/args.h"
#include "builtins/flags.h"
#include "builtins/loader/embedded.h"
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
    struct {
        contribution *items; /* a predicate may come more than once */
        size_t count, capacity;
    } contributions;
    struct {
        file_mark *items; /* where include/1 went into a file and came out */
        size_t count, capacity;
    } marks;
} source_unit;

/* A consult in progress. */
typedef struct {
    source_unit *unit;
    cell file; /* where the latest term starts; an included file is not a source of its own */
    int64_t line;
    const predicate *latest; /* of the latest clause */
    module *outer_module;
    unsigned outer_style;
    cell outer_quotes; /* the double_quotes flag, if this is a module; otherwise NO_TERM */
} load_frame;

struct loader {
    struct {
        source_unit **items; /* by number, less one */
        size_t count, capacity;
    } units;
    struct {
        load_frame *items; /* the innermost is last */
        size_t count, capacity;
    } loads;
    unsigned style_off; /* the checks that style_check/1 has turned off */
    size_t errors;      /* printed while loading */
};

/* sources.c */

/* Finds the source or makes it. */
source_unit *get_unit(machine *m, cell name, const library_file *library);
source_unit *find_unit(const machine *m, cell name, const library_file *library);

/* The source now declares this module, or none if it is null. */
void set_unit_module(source_unit *unit, module *declared);

/* Null unless a consult is in progress. */
load_frame *current_load(const machine *m);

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

bool is_system_library(const library_file *library);

/* Has the expansion hooks of a library, if it has any, apply to the text of a module. */
void use_expansions(machine *m, module *in, module *library);

/* declarations.c */

/* Acts on dynamic/1, discontiguous/1, multifile/1 or meta_predicate/1; returns false for any other
 * goal. `unit` may be null. */
bool run_declaration(machine *m, source_unit *unit, module *in, cell goal);

/* modules.c */

module *need_module(machine *m, cell name);

/* A name like this one that no module has yet. */
cell unused_module_name(machine *m, cell name);

extern const prolog_flag standard_flags[];
extern const builtin source_builtins[], library_builtins[], declaration_builtins[],
    module_builtins[], inspection_builtins[], consult_builtins[], flag_builtins[],
    script_builtins[], message_builtins[];

#endif
