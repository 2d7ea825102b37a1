/* clpfd/arithmetic/linear.h: linear constraints, which may be reified.
 *
 * They all have one layout, whichever propagator suits them. So any can be read back and posted
 * anew, to get a simpler propagator when variables have been fixed or unified. */
#ifndef LUGE_CLPFD_ARITHMETIC_LINEAR_H
#define LUGE_CLPFD_ARITHMETIC_LINEAR_H

#include "clpfd/core/domain.h"

/* How a sum compares with zero. */
enum relation { EQUAL, UNEQUAL, AT_MOST };

/* The first `count` addends are of different variables. Any others have been fixed, and are counted
 * in the constant. */
typedef struct {
    propagator head;
    cell relation;
    cell truth; /* a variable that is 1 if the relation holds and else 0; [] if it must hold */
    bound constant;
    addend addends[];
} linear;

/* An expression under construction: the solver's addends from `start` on, and a constant. */
typedef struct {
    size_t start;
    bound constant;
} linear_form;

INLINE fd_var *addend_variable(const linear *p, size_t i)
{
    return as_fd_var(p->addends[i].variable);
}

INLINE enum relation relation_of(const linear *p)
{
    return (enum relation)small_int_value(p->relation);
}

INLINE bool is_unit(bound factor)
{
    return factor == SMALL(1) || factor == SMALL(-1);
}

INLINE linear_form begin_form(const solver *s, bound constant)
{
    return (linear_form){s->addends.count, constant};
}

/* These work on the newest form. `variable` is an fd_var or an unbound variable. */
void add_addend(solver *s, cell variable, bound factor);
void scale_form(solver *s, linear_form *form, bound factor);

/* Leaves one addend, with an fd_var, for each variable that is not fixed and does not cancel. */
void simplify_form(solver *s, linear_form *form);

/* Posts the newest form, and drops it. `truth` may be null. */
bool post_linear(solver *s, linear_form form, enum relation relation, fd_var *truth);

/* Posts x = factor * y. */
bool post_multiple(solver *s, const fd_var *x, bound factor, const fd_var *y);

/* Kills a propagator, and posts what is left of its constraint. */
verdict repost_linear(solver *s, linear *p);
bool replace_in_linear(solver *s, propagator *head, const fd_var *gone, fd_var *kept);

/* The least and greatest values of the sum, and how many of its variables are not fixed. */
interval sum_bounds(solver *s, const linear *p, size_t *open);

/* 1 if the relation holds for every sum in the interval, 0 if for none, and else -1. */
int truth_within(interval sum, enum relation relation);

#endif
