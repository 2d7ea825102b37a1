/* compiler/clause.h: one clause on its way through the passes.
 *
 * The passes work on a private copy of the clause on the heap. A term of more than SMALL_TERM nodes
 * is never taken apart, so recursion on a term is allowed here: its depth is bounded. */
#ifndef LUGE_COMPILER_CLAUSE_H
#define LUGE_COMPILER_CLAUSE_H

#include "compiler/goals.h"
#include "compiler/program.h"
#include "wam/database/predicate.h"
#include "wam/memory/scratch.h"

enum goal_kind {
    GOAL_HEAD,
    /* Goals that run in line. */
    GOAL_UNIFY,
    GOAL_TEST,
    GOAL_IS,
    GOAL_BUILTIN,
    /* Goals after which no register holds anything. */
    GOAL_CALL,
    GOAL_EXIT,
    GOAL_FAIL,
    GOAL_NECK, /* where a delayed choice point is pushed */
    /* Cuts. All but the neck cut have a variable that holds a choice point. */
    GOAL_NECK_CUT,
    GOAL_LEVEL,
    GOAL_CUT,
    GOAL_CUT_CHOICE,
    GOAL_SOFT_CUT,
    /* A construct is one of these:   IF ... ELSE ... END
     *                                GUARD inline goals THEN ... ELSE ... END
     *                                TRY ... ELSE ... END */
    GOAL_IF,
    GOAL_GUARD,
    GOAL_THEN,
    GOAL_TRY,
    GOAL_ELSE,
    GOAL_END,
};

typedef struct {
    enum goal_kind kind;
    bool last;       /* a call or a construct that ends the clause */
    bool has_call;   /* a construct with a call or a choice point inside */
    predicate *pred; /* of a call or a built-in */
    cell *args;
    int arity;

    int otherwise, end; /* where a construct has its ELSE and END */
    int branch;
    int first_branch;       /* the one that starts after an IF, a THEN or a TRY */
    int next_call;          /* this goal or the first call after it in the text, or NONE */
    int first_use, end_use; /* its stretch of `uses` */
} goal;

/* The goals of a branch run on from `end` at `join`, in the parent. Branch 0 is the clause. */
typedef struct {
    int parent, end, join;
} branch;

/* Where a variable is on the path being compiled. */
typedef struct {
    int reg;      /* or NONE */
    bool defined; /* it has a value; before that it may have a register set aside */
    bool saved;   /* the value is in its slot */
    bool active;  /* it is in the list of variables that have a place */
} place;

typedef struct {
    int first_goal, end_goal; /* its stretch of `occurrences` */
    int pending;              /* uses left in the goal being compiled */
    int slot, environment;    /* the slot holds in the environment that this instruction makes */
    place place;
} variable;

typedef struct {
    int *items;
    size_t count, capacity;
} int_list;

typedef struct {
    machine *m;
    program *program;
    predicate *owner;
    const cell *heap; /* where the copy starts */
    label retry;      /* see translate_clause */

    struct {
        goal *items;
        size_t count, capacity;
    } goals;
    struct {
        branch *items;
        size_t count, capacity;
    } branches;
    struct {
        variable *items;
        size_t count, capacity;
    } variables;
    size_t deepest;   /* nesting of constructs */
    int *numbers;     /* for each cell of the copy, one more than its variable's number */
    int_list uses;    /* the variables of each goal, with repeats */
    int *occurrences; /* the goals of each variable, in order */

    /* The state of code generation. */
    int at;           /* the goal being compiled */
    int_list holders; /* for each register: a variable, REG_FREE or REG_TEMPORARY */
    int_list active;  /* variables */
    int first_spare;  /* the registers from here on are never arguments */
    int lowest_free;  /* no spare register below this is free */
    int kept_args;    /* while the clause's guard lasts, these registers must not change */
    int environment;  /* the allocate instruction in force, or NONE */
    bool may_have_woken;
    size_t unchecked; /* the instruction after the last check of the heap */
} clause_compiler;

INLINE void int_list_add(machine *m, int_list *list, int item)
{
    MAKE_SCRATCH_ROOM(m, list);
    list->items[list->count++] = item;
}

INLINE goal *goal_at(const clause_compiler *c, int position)
{
    return &c->goals.items[position];
}

/* linear.c: moves from the head to the body whatever needs the occurs check. */
void linearise_head(machine *m, cell *head, cell *body);

/* flatten.c: the body becomes a list of goals. */
void flatten_clause(clause_compiler *c, cell head, cell body);

/* The same for a clause that is to be copied whole, and its body run by '$interpret'/3. */
void flatten_for_interpreter(clause_compiler *c, cell head, cell body);

/* variables.c: where each variable occurs, and so where it is live. */
void analyse_variables(clause_compiler *c);

/* A large term is replaced by a structure of this name, whose arguments are a hidden pointer to a
 * record of [](Term, Variables...), and then those variables. No program can write the name. */
#define TEMPLATE_NAME MAKE_ATOM(UINT32_MAX)

INLINE bool is_template(cell t)
{
    return is_struct(t) && functor_name(*struct_of(t)) == TEMPLATE_NAME;
}

const record *scratch_record(machine *m, cell term);

INLINE variable *variable_of(const clause_compiler *c, cell var)
{
    return &c->variables.items[c->numbers[address_of(var) - c->heap] - 1];
}

INLINE variable *variable_at_use(const clause_compiler *c, int use)
{
    return &c->variables.items[c->uses.items[use]];
}

/* The first goal from `position` on that has the variable, or INT_MAX. */
int next_occurrence(const clause_compiler *c, const variable *v, int position);

/* Whether any path from just after a goal, or from the start of one, uses the variable. */
bool is_live_after(const clause_compiler *c, const variable *v, int position);
bool is_live_from(const clause_compiler *c, const variable *v, int position, int in_branch);

/* generate.c: goals become instructions. */
void generate_code(clause_compiler *c);

#endif
