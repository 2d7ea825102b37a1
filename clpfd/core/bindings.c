/* clpfd/core/bindings.c: making constrained variables, binding them, and merging two into one. */
#include "clpfd/core/bindings.h"

#include "builtins/terms/terms.h"
#include "clpfd/core/general.h"

/* See events_of_infinite in clpfd/core/domain.c. */
enum { MOVES_OF_AN_INFINITE_DOMAIN = 16 };

enum { ATT_MODULE, ATT_VALUE, ATT_MORE };

#define STATE_NAME ATOM(var)

/* The attribute clpfd has no value: it is there so that copy_term/3 asks the library for goals. */
static fd_var *attach_state(solver *s, cell variable)
{
    machine *m = s->m;
    if (!is_attvar(variable)) {
        cell *fresh = heap_alloc(m, 2);
        fresh[0] = tag_pointer(fresh, TAG_ATTVAR);
        fresh[1] = NIL;
        bind_plain(m, variable, fresh[0]);
        variable = fresh[0];
    }
    if (UNLIKELY(m->globals->residue_name))
        note_residue(m, variable);
    fd_var *v = new_structure(m, STATE_NAME, sizeof *v);
    *v = (fd_var){
        .functor = v->functor,
        .attributes = make_term(m, ATOM(att), s->marker_name, NIL, *attributes_of(variable)),
        .min = MINUS_INFINITY,
        .max = PLUS_INFINITY,
        .members = NIL,
        .slot = SMALL(0),
        .stamp = SMALL(0),
        .watched = SMALL(0),
        .variable = variable,
        .watchers = {NIL, NIL, NIL, NIL, NIL},
        .degree = SMALL(0),
        .until_purge = SMALL(FIRST_PURGE),
        .moves_left = SMALL(MOVES_OF_AN_INFINITE_DOMAIN),
    };
    change_cell(m, attributes_of(variable), as_term(v));
    return v;
}

fd_var *need_fd_var(solver *s, cell t)
{
    t = deref(t);
    if (is_var(t))
        return state_of(t) ? state_of(t) : attach_state(s, t);
    fd_var *v = new_structure(s->m, STATE_NAME, offsetof(fd_var, stamp));
    v->attributes = NIL;
    v->min = v->max = need_integer(s->m, t);
    v->members = is_small_int(t) ? SMALL(1) : NIL;
    v->slot = SMALL(0);
    return v;
}

fd_var *new_fd_var(solver *s)
{
    return attach_state(s, make_var(s->m));
}

cell fd_var_term(const fd_var *v)
{
    return is_fixed(v) ? v->min : deref(v->variable);
}

INLINE bool has_only_marker(const solver *s, const fd_var *v)
{
    if (v->attributes == NIL)
        return true;
    const cell *link = struct_of(v->attributes) + 1;
    return link[ATT_MORE] == NIL && link[ATT_MODULE] == s->marker_name;
}

bool unify_soon(solver *s, cell a, cell b)
{
    s->has_bindings = true;
    return unify(s->m, a, b);
}

bool bind_fixed(solver *s, fd_var *v)
{
    cell variable = v->variable;
    if (LIKELY(is_attvar(variable) && *address_of(variable) == variable && has_only_marker(s, v))) {
        change_cell(s->m, address_of(variable), v->min);
        return true;
    }
    return deref(variable) == v->min || unify_soon(s, variable, v->min);
}

/* Hands the propagators of `gone` over to `kept`. A linear one is posted anew, since two of its
 * terms may have become one. */
static bool move_watchers(solver *s, fd_var *gone, fd_var *kept, enum event event)
{
    cell list = gone->watchers[event];
    change_cell(s->m, &gone->watchers[event], NIL);
    for (; list != NIL; list = pair_of(list)[1]) {
        propagator *p = as_propagator(pair_of(list)[0]);
        if (p->kind == DEAD)
            continue;
        if (kind_of(p)->repost) {
            if (!kind_of(p)->repost(s, p, gone, kept))
                return false;
        } else {
            replace_in_general(s, (general *)p, gone, kept);
            watch(s, kept, event, p);
            schedule(s, p);
        }
    }
    return true;
}

static bool merge(solver *s, fd_var *gone, fd_var *kept)
{
    s->given.count = 0;
    read_domain(s, gone, &s->given);
    if (!keep_ranges(s, kept, &s->given))
        return false;
    if (is_fixed(kept))
        return fix_value(s, gone, kept->min);
    adjust_degree(s, kept, small_int_value(gone->degree));
    for (enum event event = 0; event < EVENT_COUNT; event++)
        if (!move_watchers(s, gone, kept, event))
            return false;
    return true;
}

static bool take_in_binding(solver *s, fd_var *v, cell value)
{
    if (!has_only_marker(s, v))
        queue_goal(s->m, make_term(s->m, ATOM(minus), v->attributes, value));
    value = deref(value);
    if (is_integer(value))
        return fix_value(s, v, value);
    if (!is_var(value))
        raise_error(s->m, make_term(s->m, intern(s->m, "type_error"), ATOM(integer), value),
                    "the variable is constrained");
    return state_of(value) == v || merge(s, v, need_fd_var(s, value));
}

void put_off_work(machine *m, cell waiting)
{
    queue_goal(m, make_term(m, ATOM(minus), make_term(m, ATOM(call), waiting), NIL));
}

static void take_up_work(solver *s, cell waiting)
{
    for (; waiting != NIL; waiting = pair_of(waiting)[1]) {
        cell item = pair_of(waiting)[0];
        if (functor_name(*struct_of(item)) == STATE_NAME)
            announce_change(s, as_fd_var(item));
        else if (as_propagator(item)->kind != DEAD)
            schedule(s, as_propagator(item));
    }
}

static bool take_in(solver *s, cell item)
{
    if (!is_solver_work(item)) {
        queue_goal(s->m, item);
        return true;
    }
    cell state = arg_of(item, 0);
    if (functor_name(*struct_of(state)) == STATE_NAME)
        return take_in_binding(s, as_fd_var(state), args_of(item)[1]);
    take_up_work(s, arg_of(state, 0));
    return true;
}

bool take_in_bindings(solver *s)
{
    cell_stack items;
    stack_init(&items);
    for (cell list = woken_list(s->m); list != NIL; list = arg_of(list, 1))
        stack_push(s->m, &items, arg_of(list, 0));
    s->m->woken = s->has_bindings = false;
    bool holds = true;
    while (holds && items.count > 0)
        holds = take_in(s, stack_pop(&items));
    stack_free(s->m, &items);
    return holds;
}
