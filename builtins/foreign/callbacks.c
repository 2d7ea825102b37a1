/* builtins/foreign/callbacks.c: Prolog goals as C functions.
 *
 * A callback runs Prolog only while its engine is inside a foreign call, on that call's thread, and
 * until one callback of that call has failed or raised. At any other time it returns zero. */
#include "builtins/foreign/callbacks.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

#include "builtins/foreign/pointers.h"
#include "builtins/foreign/values.h"
#include "wam/memory/pin.h"
#include "wam/objects/object.h"

typedef struct {
    ffi_closure closure; /* libffi allocates the whole of this struct */
    machine *machine;
    derived_type *signature;
    cell handle;
    foreign_call *call; /* null for a lasting callback, whose goal is its object's contents */
    size_t goal_index;  /* in call->held */
} callback;

static void pin_held_terms(machine *m, foreign_call *call)
{
    if (call->is_pinned)
        return;
    call->pin = pin_new(m, make_compound(m, ATOM(call), call->held.count, call->held.items));
    call->is_pinned = true;
}

typedef struct {
    const callback *callback; /* the goal may free it, so it is read only before the goal runs */
    const foreign_type *result_type;
    void *result;
    void **arguments;
    query query;
    bool has_answer_pin;
    size_t answer_pin;
} invocation;

/* Opens the goal with the arguments and the answer added. There may be more than call/N takes. */
static void open_goal(machine *m, void *data)
{
    invocation *in = data;
    const callback *c = in->callback;
    pin_held_terms(m, m->foreign->call);
    module *home = c->call ? c->call->module : m->user;
    cell closure = c->call ? arg_of(deref(*pinned(m, c->call->pin)), c->goal_index)
                           : object_load(m, c->handle);
    closure = need_callable(m, strip_module(m, closure, &home));
    cell_stack arguments;
    stack_init(&arguments);
    for (size_t i = 0; i < functor_arity(functor_of(closure)); i++)
        stack_push(m, &arguments, arg_of(closure, i));
    for (size_t i = 0; i < c->signature->count; i++)
        stack_push(m, &arguments, load_value(m, c->signature->parts[i], in->arguments[i]));
    cell answer = make_var(m);
    if (in->result_type->kind != C_VOID)
        stack_push(m, &arguments, answer);
    if (arguments.count > MAX_PREDICATE_ARITY)
        representation_error(m, "max_procedure_arity");
    in->answer_pin = pin_new(m, answer);
    in->has_answer_pin = true;
    cell goal =
        make_compound(m, functor_name(functor_of(closure)), arguments.count, arguments.items);
    stack_free(m, &arguments);
    query_open(m, &in->query, home, goal);
}

static void store_answer(machine *m, void *data)
{
    const invocation *in = data;
    store_value(m, NULL, in->result_type, *pinned(m, in->answer_pin), in->result);
    widen_integer(in->result_type, in->result);
}

static enum query_result run_goal(machine *m, invocation *in)
{
    bool opened = protect(m, open_goal, in);
    enum query_result result = opened ? query_next(m, &in->query) : QUERY_RAISED;
    if (result == QUERY_SUCCEEDED && in->result_type->kind != C_VOID &&
        !protect(m, store_answer, in))
        result = QUERY_RAISED;
    if (in->has_answer_pin)
        pin_free(m, in->answer_pin);
    if (opened)
        query_close(m, &in->query, false);
    return result;
}

static void answer_zero(const foreign_type *type, void *result)
{
    if (type->kind == C_VOID)
        return;
    memset(result, 0, type->ffi->size);
    widen_integer(type, result);
}

/* Another thread may call at any time, so it reads nothing but `thread`. */
static foreign_call *call_on_this_thread(const machine *m)
{
    const int *thread = atomic_load_explicit(&m->foreign->thread, memory_order_relaxed);
    return thread == &errno ? m->foreign->call : NULL;
}

static void enter_callback(ffi_cif *cif, void *result, void **arguments, void *data)
{
    const callback *c = data;
    machine *m = c->machine;
    foreign_call *call = call_on_this_thread(m);
    invocation in = {
        .callback = c,
        .result_type = c->signature->target,
        .result = result,
        .arguments = arguments,
    };
    if (!call || !call->in_c || call->outcome != QUERY_SUCCEEDED) {
        answer_zero(in.result_type, result);
        return;
    }
    int error_number = errno;
    leave_c(call);
    call->outcome = run_goal(m, &in);
    if (call->outcome != QUERY_SUCCEEDED)
        answer_zero(in.result_type, result);
    enter_c(m, call);
    errno = error_number;
}

static void start_closure_allocator(void)
{
    void *code;
    void *closure = ffi_closure_alloc(sizeof(ffi_closure), &code);
    if (closure)
        ffi_closure_free(closure);
}

/* `goal` is released if this raises. */
static cell callback_new(machine *m, callback description, record *goal)
{
    /* libffi's first allocation sets up its own lock, so two engines must not race to make it. */
    static pthread_once_t started = PTHREAD_ONCE_INIT;
    pthread_once(&started, start_closure_allocator);

    void *code;
    callback *c = ffi_closure_alloc(sizeof *c, &code);
    if (!c) {
        free(goal);
        memory_error(m);
    }
    description.closure = c->closure;
    *c = description;
    cell handle = pointer_new(
        m, (foreign_pointer){
               .address = code, .finaliser = ffi_closure_free, .resource = c, .goal = goal});
    c->handle = handle;
    if (ffi_prep_closure_loc(&c->closure, &c->signature->cif, enter_callback, c, code) != FFI_OK)
        resource_error(m, "foreign_callbacks");
    return handle;
}

void *temporary_callback(machine *m, foreign_call *call, const foreign_type *type, cell goal)
{
    callback description = {
        .machine = m,
        .signature = type->derived,
        .call = call,
        .goal_index = call->held.count,
    };
    stack_push(m, &call->held, need_callable(m, goal));
    cell handle = callback_new(m, description, NULL);
    stack_push(m, &call->held, handle);
    call->has_callbacks = true;
    return pointer_of(m, handle)->address;
}

void finish_callbacks(machine *m, foreign_call *call)
{
    if (call->is_pinned) {
        cell terms = deref(*pinned(m, call->pin));
        for (size_t i = 0; i < call->held.count; i++)
            call->held.items[i] = arg_of(terms, i);
        pin_free(m, call->pin);
    }
    for (size_t i = 0; call->has_callbacks && i < call->held.count; i++) {
        foreign_pointer *p = pointer_of(m, call->held.items[i]);
        if (p && p->finaliser == ffi_closure_free && !p->goal)
            finalise_pointer(p);
    }
}

/** foreign_callback(:Goal, +ParameterTypes, +ResultType, -Callback) is det.
 * Callback is a C function that calls a copy of Goal with its arguments and its result added. Use
 * it for a function that C keeps, and keep Callback in a term or a clause for as long as C does. */
static bool bi_foreign_callback(machine *m, cell *args)
{
    need_foreign(m);
    cell goal = make_term(m, ATOM(colon), calling_module(m)->name, need_callable(m, args[0]));
    callback description = {
        .machine = m,
        .signature = need_callback_type(m, args[1], args[2])->derived,
    };
    return unify(m, args[3], callback_new(m, description, record_new(m, goal, COPY_PLAIN)));
}

const builtin foreign_callback_builtins[] = {
    {"foreign_callback", 4, bi_foreign_callback, 0},
    {0},
};
