/* api/loans.c: the terms and texts that the host holds.
 *
 * A ticket is a place in the stack of loans, with the low half of the loan's serial number above
 * it. When the place is used again the number differs, which is how a stale ticket is caught. */
#include <stdlib.h>

#include "api/engine.h"
#include "wam/memory/pin.h"

static luge_term ticket_at(const luge_engine *e, size_t index)
{
    return e->loans.items[index].serial << 32 | (index + 1);
}

luge_term lend_term(machine *m, cell term)
{
    luge_engine *e = m->engine;
    if (e->loans.count == UINT32_MAX)
        resource_error(m, "handles");
    MAKE_ROOM(m, &e->loans);
    size_t pin = pin_new(m, term);
    e->loans.items[e->loans.count] = (loan){.serial = e->next_serial++, .pin = pin};
    return ticket_at(e, e->loans.count++);
}

const char *lend_text(machine *m, const char *bytes, size_t size)
{
    luge_engine *e = m->engine;
    MAKE_ROOM(m, &e->loans);
    char *copy = allocate(m, size + 1);
    memcpy(copy, bytes, size);
    copy[size] = '\0';
    e->loans.items[e->loans.count++] = (loan){.serial = e->next_serial++, .text = copy};
    return copy;
}

const loan *find_loan(const luge_engine *e, luge_term ticket)
{
    size_t index = (size_t)(uint32_t)ticket - 1;
    if (index >= e->loans.count || ticket_at(e, index) != ticket || e->loans.items[index].text)
        return NULL;
    return &e->loans.items[index];
}

void stale_error(machine *m, const char *kind, uint64_t number)
{
    if (number == 0 && m->ball)
        raise_again(m);
    existence_error(m, kind, make_unsigned(m, number));
}

cell term_of(machine *m, luge_term ticket)
{
    const loan *found = find_loan(m->engine, ticket);
    if (!found)
        stale_error(m, "term_handle", ticket);
    return deref(*pinned(m, found->pin));
}

uint64_t luge_mark(luge_engine *e)
{
    return e->next_serial;
}

void luge_release(luge_engine *e, uint64_t mark)
{
    while (e->loans.count > 0 && e->loans.items[e->loans.count - 1].serial >= mark) {
        const loan *last = &e->loans.items[--e->loans.count];
        if (last->text)
            free(last->text);
        else
            pin_free(e->machine, last->pin);
    }
}

cell checked_atom(machine *m, const char *name)
{
    if (!name)
        instantiation_error(m);
    return make_text(m, checked_text(m, name, strlen(name)), TEXT_ATOM);
}

typedef struct {
    void (*action)(machine *m, void *data);
    void *data;
} attempted;

static void act_and_tidy(machine *m, void *data)
{
    const attempted *a = data;
    a->action(m, a->data);
    scratch_release(m);
}

bool attempt(luge_engine *e, void (*action)(machine *m, void *data), void *data)
{
    return protect(e->machine, act_and_tidy, &(attempted){action, data});
}
