/* builtins/terms/state.h: what the built-ins on terms and text keep in an engine. Every atom here
 * is permanent, and is NO_TERM until it is first needed. */
#ifndef LUGE_BUILTINS_TERMS_STATE_H
#define LUGE_BUILTINS_TERMS_STATE_H

#include "wam/cell.h"

struct globals {
    cell residue_name;     /* of the global variable that call_residue_vars/2 uses */
    cell ascii_chars[128]; /* one-character atoms, by code */
};

#endif
