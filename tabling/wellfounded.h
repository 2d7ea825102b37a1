/* tabling/wellfounded.h: deciding the conditional answers of the tables that are being completed.
 */
#ifndef LUGE_TABLING_WELLFOUNDED_H
#define LUGE_TABLING_WELLFOUNDED_H

#include "tabling/completion.h"

/* Gives each undefined answer in the leader's tables the truth value that it has in the
 * well-founded model of their rules. If it raises, it has changed nothing. */
void find_well_founded_model(machine *m, const generator *leader);

#endif
