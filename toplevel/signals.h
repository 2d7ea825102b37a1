/* toplevel/signals.h: what the luge program does about signals. */
#ifndef LUGE_TOPLEVEL_SIGNALS_H
#define LUGE_TOPLEVEL_SIGNALS_H

#include "api/luge.h"

/* Passes Ctrl-C and requests to end on to the engine, lets on_signal/3 ask for other signals, and
 * sees that no signal leaves the terminal reading single keys. False if memory is short. */
bool handle_signals(luge_engine *e);

/* Call before the engine is destroyed. */
void detach_signals(void);

/* If a signal asked the program to end, dies of it now, so that the parent can tell. */
void obey_ending_signal(void);

/* Whether Ctrl-Z has been pressed since this was last asked. */
bool was_suspended(void);

#endif
