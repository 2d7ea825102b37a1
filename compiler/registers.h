/* compiler/registers.h: giving variables their registers and slots while code is generated.
 *
 * A variable starts in a register, if possible the one in which the next call wants it. It gets a
 * slot only when a call or a choice point is about to outlive the register, and the environment is
 * allocated only then, so a path without calls has none. */
#ifndef LUGE_COMPILER_REGISTERS_H
#define LUGE_COMPILER_REGISTERS_H

#include "compiler/clause.h"

enum { REG_FREE = -1, REG_TEMPORARY = -2 };

/* A register that holds a term for an instruction about to be emitted. */
typedef struct {
    int reg;
    variable *var; /* null for a temporary */
} operand;

void registers_init(clause_compiler *c);

/* Takes `wanted` if that is free, or else a spare one. `wanted` may be NONE. */
int take_temporary(clause_compiler *c, int wanted);
void set_holder(clause_compiler *c, int reg, int holder);
bool is_free(const clause_compiler *c, int reg);

/* The argument in which the next call wants the variable, or NONE. */
int wanted_register(const clause_compiler *c, const variable *v);

/* Sets a register aside for a variable, or says that it is in this one. Neither defines it. */
int choose_register(clause_compiler *c, variable *v);
void occupy_register(clause_compiler *c, variable *v, int reg);
void activate(clause_compiler *c, variable *v);

/* The register for the instruction that gives the variable its value. That counts as a use. */
int define_variable(clause_compiler *c, variable *v);

/* Whether this is the variable's only use on this path. */
bool is_void(const clause_compiler *c, const variable *v);

/* Brings a variable into a register, as a new variable if it has no value yet. */
operand variable_operand(clause_compiler *c, variable *v);

/* Ends one use of a variable or an operand, freeing the register after the last. */
void note_use(clause_compiler *c, variable *v);
void release(clause_compiler *c, operand o);

void need_environment(clause_compiler *c);
int slot_of(clause_compiler *c, variable *v);
void save_variable(clause_compiler *c, variable *v);

/* Allocates the environment and saves the variables that are live after this goal. */
void save_all_live_after(clause_compiler *c, int position);

/* Forgets the variables that no path from this place uses. */
void drop_dead(clause_compiler *c, int position, int in_branch);
void drop_registers(clause_compiler *c);

live_map slot_map(clause_compiler *c);
live_map register_map(clause_compiler *c);

/* The places of all the active variables, to start another branch from. */
typedef struct {
    struct placed {
        variable *var;
        place place;
    } * items;
    size_t count;
    int environment;
} snapshot;

snapshot take_snapshot(clause_compiler *c);
void restore_snapshot(clause_compiler *c, const snapshot *s);

#endif
