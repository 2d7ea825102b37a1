/* native/paths.h: the translator, and the paths that it follows through a predicate.
 *
 * It translates one path at a time, so that the likely case runs straight on. A branch to any other
 * gets a label, and waits with a copy of the state. */
#ifndef LUGE_NATIVE_PATHS_H
#define LUGE_NATIVE_PATHS_H

#include "native/exits.h"
#include "native/shared.h"

typedef struct translator translator;

/* A term in a register of the processor. */
typedef struct {
    reg reg;
    int32_t x; /* the X register that it stands for, or NO_SLOT if it is a copy */
    fact fact;
} operand;

/* The part of an instruction's form that a waiting path starts with. */
typedef void action(translator *t, operand o);

typedef struct {
    asm_label label;
    node *node;
    action *action; /* null to start before the node */
    operand operand;
    state state;
} path;

typedef struct {
    path *items;
    size_t count, capacity;
} path_list;

struct translator {
    machine *m;
    assembler *a;
    const flow_graph *graph;
    const uint32_t *shared; /* the offsets of the shared routines */
    slot_set outputs;       /* the arguments that are expected to be unbound */

    node *node; /* being translated */
    node *next; /* where the path goes on, or null if it has ended */
    state s;

    path_list likely, rare;
    asm_label backtrack;
    struct {
        exit_note note;
        asm_label label;
    } last_exit;
};

/* A label for a path that starts with an action at this instruction, or before another one. The
 * rare ones are translated last, and so do not use up the versions of what follows. */
asm_label later(translator *t, action *first, operand o);
asm_label rarely(translator *t, action *first, operand o);
asm_label later_at(translator *t, node *target);

/* A label for going on after this instruction. */
asm_label onward(translator *t);

/* Has native code made for the landing before a node. Returns the node's WAM code. */
const code *need_landing(translator *t, node *n);

/* Takes up a waiting path, or returns false if there is none. */
bool resume_path(translator *t, path *resumed);

/* Moves on from an instruction that is complete. */
void step_to_next(translator *t);

/* At a node where paths meet. Returns true if this one has jumped to code that is there already.
 * `simplify` is called if there are too many states that differ in what is pending. */
bool join_version(translator *t, void (*simplify)(translator *t));

/* Ends the path with a jump. */
void end_with(translator *t, asm_label target);

/* Code between these two is out of line. The first returns its label. They nest twice. */
asm_label begin_cold(translator *t);
void end_cold(translator *t);

/* The registers that may still be read, before this instruction or after it. */
slot_set live_before(const translator *t);
slot_set live_after(const translator *t);

/* Those of them that a failure would need as they were when the alternative was set up. */
slot_set kept_slots(const translator *t);

#endif
