/* gc/policy.h: when to collect, and how much of the heap. */
#ifndef LUGE_GC_POLICY_H
#define LUGE_GC_POLICY_H

#include "gc/collection.h"

/* A young heap of this size stays in the second-level cache. */
enum { DEFAULT_YOUNG_BYTES = 512 << 10 };

/* At a safe point where the machine has stopped for the collector. If the answer is no, the next
 * stop has been arranged. */
bool collection_is_due(machine *m);

bool full_collection_is_due(machine *m);

/* Whether this full collection should take in the atoms too, because of the gc_stress option. */
bool stress_reaches_outside(machine *m);

void learn_from_collection(const collection *c, bool demanded);

/* Sets the heap's soft limit. Call it after a collection, and when an option has changed. */
void plan_next_collection(machine *m);

/* Trims the stacks and the tables, if they are well below a peak. Call it after planning.
 * Returns whether it did. */
bool give_back_memory(machine *m, bool demanded);

#endif
