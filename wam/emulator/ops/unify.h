/* wam/emulator/ops/unify.h: the handlers of head unification. */
#ifndef LUGE_WAM_EMULATOR_OPS_UNIFY_H
#define LUGE_WAM_EMULATOR_OPS_UNIFY_H

#include "wam/emulator/choice.h"
#include "wam/emulator/ops/ops.h"

INLINE bool is_plain_var(cell t)
{
    return tag_of(t) == TAG_REF;
}

/* Follows plain variables only, which needs no masking; an attributed one is left to a slow path.
 */
INLINE cell deref_plain(cell t)
{
    if (!is_plain_var(t))
        return t;
    cell value = *(cell *)t;
    while (is_plain_var(value) && UNLIKELY(value != t)) {
        t = value;
        value = *(cell *)t;
    }
    return value;
}

INLINE bool unify_constant(registers *r, cell t, cell constant)
{
    t = deref_plain(t);
    if (t == constant)
        return true;
    if (!is_var(t))
        return false;
    if (UNLIKELY(is_attvar(t)))
        return OUT_OF_LINE(unify(r->m, t, constant));
    bind_plain(r->m, t, constant);
    return true;
}

INLINE bool unify_values(registers *r, cell a, cell b)
{
    a = deref_plain(a);
    b = deref_plain(b);
    if (a == b)
        return true;
    if (is_plain_var(b) && !is_var(a)) {
        bind_plain(r->m, b, a);
        return true;
    }
    if (is_plain_var(a) && !is_var(b)) {
        bind_plain(r->m, a, b);
        return true;
    }
    if (!is_var(a) && !is_var(b) &&
        (tag_of(a) != tag_of(b) || !is_pointer(a) ||
         (is_struct(a) && *struct_of(a) != *struct_of(b))))
        return false;
    return OUT_OF_LINE(unify(r->m, a, b));
}

/* Starts to read or write a pair or, with TAG_STRUCT, a structure. */
INLINE step enter_compound(registers *r, cell t, enum tag tag, const cell *functor)
{
    cell start;
    while (!untag(t, tag, &start)) {
        if (LIKELY(is_plain_var(t))) {
            cell value = *(cell *)t;
            if (value != t) {
                t = value;
                continue;
            }
            bind_plain(r->m, t, tag_pointer(r->H, tag));
        } else if (LIKELY(!is_attvar(t))) {
            return STEP_FAIL;
        } else if ((t = OUT_OF_LINE(meet_attvar(r->m, t, tag))) != NO_TERM) {
            continue;
        }
        if (tag == TAG_STRUCT)
            *r->H++ = *functor;
        r->S = NULL;
        return STEP_WRITE;
    }
    r->S = (cell *)start;
    return tag == TAG_LIST || *r->S++ == *functor ? STEP_READ : STEP_FAIL;
}

INLINE bool is_writing(const registers *r, step mode)
{
    return mode == STEP_WRITE || (mode != STEP_READ && !r->S);
}

OP(get_value)
{
    return next_if(unify_values(r, X(i->a), X(i->b)));
}

OP(get_constant)
{
    return next_if(unify_constant(r, X(i->a), i->b));
}

OP(get_list)
{
    return enter_compound(r, X(i->a), TAG_LIST, NULL);
}

OP(get_structure)
{
    return enter_compound(r, X(i->a), TAG_STRUCT, &i->b);
}

OP(unify_variable)
{
    if (is_writing(r, mode)) {
        X(i->a) = push_variable(r);
        return STEP_WRITE;
    }
    X(i->a) = *r->S++;
    return STEP_READ;
}

OP(unify_value)
{
    if (is_writing(r, mode)) {
        *r->H++ = X(i->a);
        return STEP_WRITE;
    }
    return unify_values(r, X(i->a), *r->S++) ? STEP_READ : STEP_FAIL;
}

OP(unify_constant)
{
    if (is_writing(r, mode)) {
        *r->H++ = i->a;
        return STEP_WRITE;
    }
    return unify_constant(r, *r->S++, i->a) ? STEP_READ : STEP_FAIL;
}

OP(unify_void)
{
    if (is_writing(r, mode)) {
        uint32_t count = i->a;
        do
            push_variable(r);
        while (--count);
        return STEP_WRITE;
    }
    r->S += i->a;
    return STEP_READ;
}

OP(unify_list)
{
    if (is_writing(r, mode)) {
        *r->H = tag_pointer(r->H + 1, TAG_LIST);
        r->H++;
        return STEP_WRITE;
    }
    return enter_compound(r, *r->S, TAG_LIST, NULL);
}

OP(unify_structure)
{
    if (is_writing(r, mode)) {
        r->H[0] = tag_pointer(r->H + 1, TAG_STRUCT);
        r->H[1] = i->a;
        r->H += 2;
        return STEP_WRITE;
    }
    return enter_compound(r, *r->S, TAG_STRUCT, &i->a);
}

/* The head of a => rule matches if unifying with it trails nothing. */
OP(begin_match)
{
    X(i->a) = tag_pointer(r->m->TR, TAG_INT);
    r->m->HB = r->H;
    return STEP_NEXT;
}

OP(end_match)
{
    if (X(i->a) != tag_pointer(r->m->TR, TAG_INT))
        return STEP_FAIL;
    if (!r->m->guard)
        set_choice(r->m, r->m->B);
    return STEP_NEXT;
}

#endif
