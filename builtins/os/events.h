/* builtins/os/events.h: goals that run when an alarm goes off or a signal arrives.
 *
 * A goal can run only at a safe point, where it is queued like a woken one. But throw(Ball) needs
 * no running, so that goal also breaks into a built-in that is waiting or working. */
#ifndef LUGE_BUILTINS_OS_EVENTS_H
#define LUGE_BUILTINS_OS_EVENTS_H

#include "wam/machine.h"

/* Safe in a signal handler. With no goal for it, SIGINT aborts and any other signal halts. */
void note_signal(machine *m, int number);

/* Between these two, SIGINT is held back, because the terminal sends it to the child as well. It
 * then takes effect only if `interrupt_counts`. */
void lend_keyboard(machine *m);
void take_keyboard_back(machine *m, bool interrupt_counts);

/* The hook that poll_interrupts calls. */
void raise_for_events(machine *m);

/* Returns whether there was a goal to queue. For a safe point, or a built-in about to return. */
bool queue_due_event(machine *m);

/* Infinite if none is set, and never negative. */
double seconds_to_next_alarm(const machine *m);

/* The seconds since the start of 1970. */
double wall_time(void);

#endif
