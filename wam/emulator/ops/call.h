/* wam/emulator/ops/call.h: the handlers that call, return, and enter predicates that are not
 * compiled. */
#ifndef LUGE_WAM_EMULATOR_OPS_CALL_H
#define LUGE_WAM_EMULATOR_OPS_CALL_H

#include "wam/code/routines.h"
#include "wam/database/cursor.h"
#include "wam/emulator/call.h"
#include "wam/emulator/catch.h"
#include "wam/emulator/choice.h"
#include "wam/emulator/ops/ops.h"
#include "wam/emulator/safe_point.h"
#include "wam/emulator/select.h"
#include "wam/emulator/suspend.h"
#include "wam/memory/allocate.h"
#include "wam/memory/scratch.h"
#include "wam/terms/heap.h"

OP(allocate)
{
    frame *protected = r->m->B->env_top, *top = r->E < protected ? r->E : protected;
    frame *f = (frame *)((cell *)top - i->a) - 1;
    if (UNLIKELY((char *)f < r->m->env_limit)) {
        save_registers(r);
        stack_passed_mark(r->m, f, &r->m->environments);
    }
    f->link = (uintptr_t)r->E;
    f->continuation = r->m->CP;
    r->E = f;
    return STEP_NEXT;
}

OP(deallocate)
{
    r->m->CP = r->E->continuation;
    r->E = frame_parent(r->E);
    return STEP_NEXT;
}

INLINE bool must_stop(const registers *r)
{
    return UNLIKELY(--r->m->fuel < 0) || UNLIKELY(r->H > r->m->heap_limit);
}

INLINE step enter(registers *r, predicate *p)
{
    r->m->B0 = r->m->B;
    return must_stop(r) ? JUMP_OUT_OF_LINE(stop_at_call(r->m, p)) : jump_to(r, p->entry);
}

INLINE step leave(registers *r, const predicate *builtin)
{
    if (UNLIKELY(r->H > r->m->heap_limit))
        return JUMP_OUT_OF_LINE(stop_at_return(r->m, builtin));
    return jump_to(r, r->m->CP);
}

/* Going by the remembered entry, and checking it on the side, takes one load out of the chain that
 * leads from each instruction pointer to the next. That chain bounds the speed of a tight loop. */
INLINE step enter_callee(registers *r, const callee *site, bool on_list)
{
    predicate *p = site->predicate;
    r->m->B0 = r->m->B;
    if (must_stop(r))
        return JUMP_OUT_OF_LINE(stop_at_call(r->m, p));
    if (on_list && UNLIKELY(!is_pair(X(0))))
        return branch_to(r, p->entry);
    const code *entry = on_list ? p->list_entry : p->entry, *remembered = site->entry;
    if (UNLIKELY(entry != OPAQUE(remembered)))
        return jump_to(r, ((callee *)site)->entry = entry);
    return jump_to(r, remembered);
}

OP(call)
{
    r->m->CP = r->P;
    return enter_callee(r, &i->a, false);
}

OP(execute)
{
    return enter_callee(r, &i->a, false);
}

OP(execute_on_list)
{
    return enter_callee(r, &i->a, true);
}

OP(proceed)
{
    return leave(r, NULL);
}

OP(jump)
{
    return jump_to(r, i->a);
}

OP(fail)
{
    return STEP_FAIL;
}

OP(stop)
{
    return STEP_STOP;
}

OP(native)
{
    r->P = (const code *)i;
    return STEP_NATIVE;
}

OP(wake)
{
    return UNLIKELY(r->m->woken) ? JUMP_OUT_OF_LINE(stop_in_clause(r->m, i)) : STEP_NEXT;
}

OP(resume)
{
    return JUMP_OUT_OF_LINE(resume(r->m));
}

OP(check_heap)
{
    (void)OUT_OF_LINE(heap_alloc(r->m, 0));
    return STEP_NEXT;
}

/* Built-ins */

INLINE bool run_builtin(machine *m, const predicate *p, const builtin *row, cell *args)
{
    m->running = p;
    bool succeeded = row->function(m, args);
    if (UNLIKELY(m->scratch))
        scratch_release(m);
    return succeeded;
}

/* The row is an operand because the program may redefine the name while this code still runs.
 * A built-in of fewer arguments has its first one repeated. */
OP(builtin)
{
    cell *args = r->m->inline_args;
    args[0] = deref(X(i->b));
    args[1] = deref(X(i->c));
    args[2] = deref(X(i->d));
    return next_if(OUT_OF_LINE(run_builtin(r->m, i->a.link, i->a.row, args)));
}

INLINE step finish_builtin(registers *r, const predicate *p)
{
    save_registers(r);
    bool succeeded = run_builtin(r->m, p, p->builtin, r->m->x);
    load_registers(r);
    return succeeded ? leave(r, p) : STEP_FAIL;
}

OP(call_builtin)
{
    size_t arity = functor_arity(i->a->functor);
    for (size_t n = 0; n < arity; n++)
        X(n) = deref(X(n));
    X(arity) = X(arity + 1) = make_small_int(0);
    return finish_builtin(r, i->a);
}

OP(jump_builtin)
{
    save_registers(r);
    bool succeeded = run_builtin(r->m, i->a, i->a->builtin, r->m->x);
    load_registers(r);
    return succeeded ? jump_to(r, r->m->P) : STEP_FAIL;
}

OP(escape)
{
    save_registers(r);
    const code *target = i->a(r->m, i->b);
    load_registers(r);
    return target ? jump_to(r, target) : STEP_FAIL;
}

/* A loop that only backtracks must be polled too. */
INLINE void burn_fuel(const registers *r)
{
    if (UNLIKELY(--r->m->fuel < 0)) {
        save_registers(r);
        refuel(r->m);
    }
}

OP(retry_builtin)
{
    const choice *b = r->m->B;
    size_t count = choice_arity(b) - 1;
    const predicate *p = hidden_pointer(b->args[count]);
    restore_arguments(r->m, b, count);
    pop_choice(r->m);
    burn_fuel(r);
    return p->builtin ? finish_builtin(r, p) : STEP_FAIL;
}

OP(retry_count)
{
    cell *args = r->m->B->args;
    cell var = args[COUNTED_VAR], now = args[COUNTED_NOW] += make_small_int(1) - TAG_INT;
    if (now == args[COUNTED_LAST])
        pop_choice(r->m);
    burn_fuel(r);
    bind_plain(r->m, var, now);
    return leave(r, NULL);
}

/* Other entry points */

OP(undefined)
{
    return JUMP_OUT_OF_LINE(enter_undefined(r->m, i->a));
}

OP(compile)
{
    return JUMP_OUT_OF_LINE(enter_uncompiled(r->m, i->a));
}

OP(select_clause)
{
    return jump_to(r, OUT_OF_LINE(select_clause(r->m, i->a)));
}

OP(retry_clause)
{
    return jump_to(r, OUT_OF_LINE(retry_clause(r->m)));
}

OP(qualify)
{
    return jump_to(r, OUT_OF_LINE(enter_qualified(r->m, i->a)));
}

OP(no_matching_rule)
{
    save_registers(r);
    no_matching_rule(r->m, i->a);
}

OP(meta_call)
{
    size_t extra = functor_arity(i->a->functor) - 1;
    return enter(r, OUT_OF_LINE(prepare_call(r->m, i->a->module, X(0), extra)));
}

OP(catch)
{
    save_registers(r);
    predicate *goal = enter_catch(r->m, i->a);
    load_registers(r);
    return enter(r, goal);
}

OP(exit_catch)
{
    const choice *b = r->m->B;
    if (b->E == r->E && b->alternative == r->m->routines->catch_failed)
        pop_choice(r->m);
    op_deallocate(r, NULL, mode);
    return leave(r, NULL);
}

#endif
