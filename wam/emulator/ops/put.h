/* wam/emulator/ops/put.h: the handlers that move terms and build them. */
#ifndef LUGE_WAM_EMULATOR_OPS_PUT_H
#define LUGE_WAM_EMULATOR_OPS_PUT_H

#include "wam/emulator/ops/ops.h"
#include "wam/terms/record.h"

OP(move)
{
    X(i->a) = X(i->b);
    return STEP_NEXT;
}

OP(load)
{
    X(i->a) = Y(i->b);
    return STEP_NEXT;
}

OP(save)
{
    Y(i->a) = X(i->b);
    return STEP_NEXT;
}

OP(put_constant)
{
    X(i->a) = i->b;
    return STEP_NEXT;
}

OP(put_variable)
{
    X(i->a) = push_variable(r);
    return STEP_NEXT;
}

OP(put_y_variable)
{
    X(i->a) = Y(i->b) = push_variable(r);
    return STEP_NEXT;
}

OP(put_record)
{
    X(i->a) = OUT_OF_LINE(record_load(r->m, i->b));
    return STEP_NEXT;
}

OP(put_structure)
{
    X(i->a) = tag_pointer(r->H, TAG_STRUCT);
    *r->H++ = i->b;
    return STEP_NEXT;
}

OP(put_list)
{
    X(i->a) = tag_pointer(r->H - 2, TAG_LIST);
    return STEP_NEXT;
}

OP(set_variable)
{
    X(i->a) = push_variable(r);
    return STEP_NEXT;
}

OP(set_value)
{
    *r->H++ = X(i->a);
    return STEP_NEXT;
}

OP(set_y_value)
{
    *r->H++ = Y(i->a);
    return STEP_NEXT;
}

OP(set_constant)
{
    *r->H++ = i->a;
    return STEP_NEXT;
}

OP(set_void)
{
    push_variable(r);
    return STEP_NEXT;
}

#endif
