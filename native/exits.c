/* native/exits.c: doing in C what native code had put off. */
#include "native/exits.h"

#include "wam/emulator/choice.h"

void settle_exit(machine *m, const exit_note *note)
{
    const debts *owed = &note->owed;
    m->x[FIRST_FLOAT_REGISTER] = (cell)m->S;
    m->S = owed->mode == READING ? (cell *)((char *)m->S + owed->offset) : NULL;
    m->fuel += note->refund;
    if (owed->level != LEVEL_STORED)
        m->B0 = owed->level == LEVEL_IS_B ? m->B : m->B->previous;

    cell *H = m->H;
    trail_entry *TR = m->TR;
    m->H = (cell *)((char *)H + owed->heap);
    for (size_t i = 0; i < owed->tentative; i++)
        *m->TR++ = (trail_entry){(cell *)m->tentative[i], m->tentative[i]};
    if (owed->pending == LAZY_GUARD) {
        m->guard = note->alternative;
        m->guard_TR = TR;
        m->guard_HB = m->HB;
        m->HB = H;
    } else if (owed->pending == NEW_CHOICE) {
        cell *top = m->H;
        push_choice_with(m, note->arity, note->alternative, H, m->E, m->CP)->TR = TR;
        m->H = top;
    } else if (owed->pending == OLD_CHOICE) {
        m->B->alternative = note->alternative;
    }
}
