/* clpfd/core/domain_terms.c: reading and building the terms for domains. */
#include "clpfd/core/domain_terms.h"

#include "builtins/args.h"
#include "clpfd/core/domain.h"
#include "wam/terms/interrupts.h"

cell bound_term(machine *m, bound b)
{
    return is_finite(b) ? b : intern(m, b == MINUS_INFINITY ? "inf" : "sup");
}

static bound need_bound(machine *m, cell t, bound infinity, cell domain)
{
    if (is_integer(need_nonvar(m, t)))
        return t;
    if (t != bound_term(m, infinity))
        domain_error(m, "clpfd_domain", domain);
    return infinity;
}

static interval need_interval(machine *m, cell t, cell domain)
{
    if (is_integer(need_nonvar(m, t)))
        return (interval){t, t};
    if (!has_functor(t, MAKE_FUNCTOR(intern(m, ".."), 2)))
        domain_error(m, "clpfd_domain", domain);
    return (interval){need_bound(m, arg_of(t, 0), MINUS_INFINITY, domain),
                      need_bound(m, arg_of(t, 1), PLUS_INFINITY, domain)};
}

const range_list *need_domain(solver *s, cell domain)
{
    enum { STEPS_PER_POLL = 4096 };
    machine *m = s->m;
    cell_stack parts;
    stack_init(&parts);
    stack_push(m, &parts, domain);
    s->given.count = 0;
    for (size_t steps = 1; parts.count > 0; steps++) {
        if (steps == STEPS_PER_POLL && !is_acyclic(m, domain))
            type_error(m, "acyclic_term", domain);
        if (steps % STEPS_PER_POLL == 0)
            poll_interrupts(m);
        cell part = deref(stack_pop(&parts));
        if (has_functor(part, FUNCTOR(bit_or, 2))) {
            stack_push(m, &parts, arg_of(part, 1));
            stack_push(m, &parts, arg_of(part, 0));
        } else {
            ranges_add(m, &s->given, need_interval(m, part, domain));
        }
    }
    stack_free(m, &parts);
    ranges_put_in_order(m, &s->given);
    return &s->given;
}

cell domain_term(solver *s, const fd_var *v)
{
    machine *m = s->m;
    cell dots = intern(m, ".."), domain = NO_TERM;
    s->given.count = 0;
    read_domain(s, v, &s->given);
    for (size_t i = 0; i < s->given.count; i++) {
        interval next = s->given.items[i];
        cell part = bound_equal(next.min, next.max) && !is_fixed(v)
                        ? next.min
                        : make_term(m, dots, bound_term(m, next.min), bound_term(m, next.max));
        domain = i == 0 ? part : make_term(m, ATOM(bit_or), domain, part);
    }
    return domain;
}
