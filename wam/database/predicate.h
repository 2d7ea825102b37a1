/* wam/database/predicate.h: finding, linking and defining predicates.
 *
 * A module has its own `predicate` for every name that it defines or calls. One that it does not
 * define is a link to one elsewhere, and shares its entry point, so a call costs the same across
 * modules. A name is looked up in the module, then in `user` (except from a library), then in
 * `system`, then in the libraries. A predicate lives as long as the machine,
 * unless none of that name is defined and nothing mentions the name; C code that keeps a predicate
 * makes its name permanent. */
#ifndef LUGE_WAM_DATABASE_PREDICATE_H
#define LUGE_WAM_DATABASE_PREDICATE_H

#include "wam/database/builtin.h"
#include "wam/database/iso.h"
#include "wam/database/module.h"

enum predicate_flag {
    PRED_DEFINED = 1 << 0, /* by clauses, a declaration or C code */
    PRED_DYNAMIC = 1 << 1,
    PRED_DISCONTIGUOUS = 1 << 2,
    PRED_MULTIFILE = 1 << 3,
    PRED_EXPORTED = 1 << 4,
    PRED_IMPORTED = 1 << 5,     /* a link made by use_module, rather than by looking the name up */
    PRED_SINGLE_SIDED = 1 << 6, /* its clauses are Head => Body */
    PRED_INLINED = 1 << 7,      /* a link that compiled code has relied on */
    PRED_WATCHED = 1 << 8,      /* its changes are reported to hooks.changed */
    PRED_TABLED = 1 << 9,
    PRED_TRANSPARENT = 1 << 10, /* it works in its caller's module */
    PRED_DET = 1 << 11,         /* each call must succeed and leave no choice point */
    PRED_WRAPPED = 1 << 12,     /* by wrap_predicate/4 */
    PRED_REDEFINED = 1 << 13,   /* the module may have its own, though ISO defines the name */
    PRED_PUBLIC = 1 << 14,      /* this and the next three are only reported */
    PRED_VOLATILE = 1 << 15,
    PRED_THREAD_LOCAL = 1 << 16,
    PRED_NON_TERMINAL = 1 << 17,

    /* With any of these, calls go to hooks.detour. */
    PRED_DETOURED = PRED_TRANSPARENT | PRED_DET | PRED_WRAPPED,
};

/* Clauses in order. Erased ones stay linked while a running call may need them; `first` is moved
 * past them, so a new call does not meet those at the front. */
typedef struct chain_node {
    struct chain_node *next, *previous;
    clause *clause;
    struct chain_node *sibling; /* the same clause's node in another index */
} chain_node;

typedef struct {
    chain_node *first, *last;
} chain;

/* Enough about the cursors in choice points to tell that none will come to a clause. A cut drops
 * them without notice, so it is a bound rather than a count. */
typedef struct {
    const cell *newest;   /* where the latest one was saved */
    uint64_t generation;  /* its view */
    const clause *passed; /* the clause that it gave last */
    uint64_t older;       /* no other has a later view than this */
} open_cursors;

struct predicate {
    const code *entry;      /* where a call goes */
    const code *list_entry; /* the same, or a short cut for when the first argument is a pair */
    cell functor;
    module *module;
    predicate *same_name;
    predicate *target;      /* null unless this is a link; the target may be a link too */
    const builtin *builtin; /* of the definition, also in a link */
    uint32_t flags;
    uint32_t outputs; /* bit i: a sample of the calls has found argument i unbound */
    uint32_t clause_count;
    uint32_t quiet_calls; /* calls by index since the clauses last changed */
    uint64_t meta_args;   /* bit i: argument i is qualified with the caller's module */
    char *meta_modes;     /* of a meta_predicate declaration, a character each; or null */
    uint64_t changed;     /* the generation in which a clause last came or went */
    chain clauses;
    struct clause_index *indexes;
    open_cursors cursors;
    struct code_block *selection; /* the code that picks among a static predicate's clauses */
    const code *body;             /* the entry point after meta-arguments are qualified */
    const code *wrapper; /* null, or code that a call runs first, and that goes on to `body` */
    predicate *next_in_module;
    predicate *links, *next_link; /* those whose target this is */
    struct native_unit *native;   /* the translation of `body`, or null */
    code_stub stub, body_stub;    /* room for an instruction that names the predicate */
};

/* The chain that holds a module's predicates of this name, among others. */
INLINE predicate **predicate_bucket(const module *in, cell name)
{
    return &in->buckets[index_of(name) & in->bucket_mask];
}

/* Makes the records of the built-ins with this name, or of all if it is NO_TERM. Code that walks
 * the records of `system` needs it; a look-up does not. */
void make_builtin_records(machine *m, cell name);

INLINE predicate *existing_predicate(const module *in, cell functor)
{
    predicate *p = *predicate_bucket(in, functor);
    while (p && p->functor != functor)
        p = p->same_name;
    return p;
}

/* The module's own record for a functor, defined or not. The first returns null if it has none. */
INLINE predicate *find_predicate(machine *m, const module *in, cell functor)
{
    predicate *p = existing_predicate(in, functor);
    if (LIKELY(p || in != m->system))
        return p;
    make_builtin_records(m, functor_name(functor));
    return existing_predicate(in, functor);
}

predicate *get_predicate(machine *m, module *in, cell functor);

/* The definition that a call in this module would reach, or null. Loads a library if `autoload`. */
predicate *resolve_predicate(machine *m, module *in, cell functor, bool autoload);

/* The module's own definition, made if need be; it replaces a link. Outside a library, raises a
 * permission error for an ISO built-in or a control construct, and for anything in a library. */
predicate *define_predicate(machine *m, module *in, cell functor);

/* Makes `definition` visible in a module. Returns false if the module has its own. */
bool import_predicate(machine *m, module *in, predicate *definition);

/* Whether a module may not define this name: ISO does, and redefine_system_predicate/1 has not
 * freed it. */
bool is_protected(const machine *m, const module *in, cell functor);

/* Whether the name is one of ISO's that has another meaning in this module. Code that takes the
 * answer `false` is compiled again if that changes. */
bool is_redefined(const machine *m, const module *in, cell functor);

/* Has the names that a module inherits looked up again, after a change of its parents. */
void forget_inherited(machine *m, module *in);

/* Sets and clears flags, any of PRED_DETOURED among them. */
void change_flags(machine *m, predicate *p, uint32_t set, uint32_t cleared);

void set_wrapper(machine *m, predicate *p, const code *wrapper);
void make_dynamic(machine *m, predicate *p);
void set_meta_args(machine *m, predicate *p, uint64_t meta_args);

/* Erases the clauses and declarations, so that the predicate is unknown again. */
void undefine_predicate(machine *m, predicate *p);

/* Defines a predicate by C code. The row must outlive the machine or the definition. */
void define_builtin(machine *m, module *in, const builtin *row);

/* Defines each row in `system`, up to one with a null name, as the machine starts. To spare time
 * then, a row gets its record only when its name is first looked up. */
void register_builtins(machine *m, const builtin *table);

/* Sends calls to `body`, through every link. Null has it chosen afresh at the next call. */
void set_body(machine *m, predicate *p, const code *body);

/* Links `p`, which has no definition, to the one that its name finds. False if there is none. */
bool link_predicate(machine *m, predicate *p, bool autoload);

INLINE predicate *definition_of(predicate *p)
{
    while (p->target)
        p = p->target;
    return p;
}

INLINE const code *wrapped_body(const predicate *p)
{
    return p->wrapper ? p->wrapper : p->body;
}

INLINE bool is_detoured(predicate *p)
{
    return definition_of(p)->flags & PRED_DETOURED;
}

/* Frees the undefined predicates whose names are dead. Call just before end_atom_marking. */
void sweep_predicates(machine *m);

/* Name/Arity, with Module: in front for a module other than `user`, `system` or a library. */
cell predicate_indicator(machine *m, const predicate *p);

/* The module that the running built-in was called from. */
INLINE module *calling_module(const machine *m)
{
    return m->running->module;
}

#endif
