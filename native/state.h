/* native/state.h: what the translator knows at one point of one path.
 *
 * Native code puts off whatever it can, and the state says what is owed. The same instruction is
 * translated once for each state that reaches it, up to a limit: this is basic block versioning,
 * after Chevalier-Boisvert and Feeley, but done for a whole predicate at once. */
#ifndef LUGE_NATIVE_STATE_H
#define LUGE_NATIVE_STATE_H

#include "native/flow.h"

/* All but the first say that the register is dereferenced. */
enum kind {
    UNKNOWN,
    UNBOUND, /* a variable without attributes */
    FRESH,   /* the same, newer than HB, and in no other register that is said to be fresh */
    NONVAR,
    INTEGER, /* a small one */
    ATOM,
    PAIR,
    STRUCTURE,
    FLOAT,
    DOUBLE, /* an inner result that has no box, and is in the float register of its depth */
};

typedef struct __attribute__((packed)) {
    enum kind kind : 8;
    cell key; /* the integer, the atom or the functor; NO_TERM if that is not known */
} fact;

#define FACT(kind) ((fact){kind, NO_TERM})

INLINE bool is_unbound(fact f)
{
    return f.kind == UNBOUND || f.kind == FRESH;
}

INLINE bool is_bound(fact f)
{
    return f.kind >= NONVAR;
}

INLINE bool is_immediate(fact f)
{
    return f.kind == INTEGER || f.kind == ATOM;
}

/* The way back from a failure, if it is known. Under the last four, which are lazy, nothing is
 * trailed and H does not move: failure resets the `tentative` bindings, and jumps. */
enum pending {
    NOTHING_PENDING,
    REAL_GUARD, /* in the machine, as the emulator has it */
    LAZY_GUARD,
    NEW_CHOICE,    /* a choice point that has not been pushed */
    PUSHED_CHOICE, /* the newest choice point */
    OLD_CHOICE,    /* the same, but the alternative in it is an earlier one */
};

enum level { LEVEL_STORED, LEVEL_IS_B, LEVEL_IS_PREVIOUS }; /* where B0 is */
enum mode { OUTSIDE_TERMS, READING, WRITING };

/* How the true state of the machine differs from the one in its registers. */
typedef struct {
    int32_t heap;   /* H is this many bytes on */
    int32_t offset; /* S is this many bytes from R_S */
    uint8_t mode, level, pending;
    uint8_t tentative; /* how many bound variables m->tentative lists */
} debts;

typedef struct {
    debts owed;
    node *alternative; /* of what is pending */
    bool args_lost;    /* the registers no longer hold the arguments in the choice point */
    bool has_new_HB;   /* so that a binding will probably be trailed; only a hint */
    fact facts[SLOT_COUNT];
} state;

INLINE bool is_lazy(const debts *owed)
{
    return owed->pending >= LAZY_GUARD;
}

#endif
