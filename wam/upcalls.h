/* wam/upcalls.h: the predicates that wam/ calls by name. They are its one dependency on the
 * library, and are looked up in the module `system` when they are first needed. */
#ifndef LUGE_WAM_UPCALLS_H
#define LUGE_WAM_UPCALLS_H

#include "wam/atom_names.h"

/* '$interpret'(Body, Module, Level) runs a control construct: library/system/control.pl. */
#define UPCALL_INTERPRET FUNCTOR(interpret, 3)

/* '$wakeup'(Chain) runs the hooks of bound attributed variables: library/system/attributes.pl. */
#define UPCALL_WAKEUP FUNCTOR(dollar_wakeup, 1)

/* '$cleanup'(Handler, Reason) runs a cleanup handler: library/system/cleanup.pl. */
#define UPCALL_CLEANUP FUNCTOR(cleanup, 2)

/* '$trace_call'(Goal) runs a goal under the tracer: library/system/tracer.pl. */
#define UPCALL_TRACE FUNCTOR(trace_call, 1)

/* print_message(Kind, Message) warns of an unknown procedure: library/system/messages.pl. */
#define UPCALL_MESSAGE FUNCTOR(print_message, 2)

/* call/1 takes the goal that a built-in goes on with, and arg/3 the cases that the instruction of
 * that name leaves. Both are built in. */
#define UPCALL_CALL FUNCTOR(call, 1)
#define UPCALL_ARG FUNCTOR(arg, 3)

#endif
