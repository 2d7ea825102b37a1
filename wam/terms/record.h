/* wam/terms/record.h: terms copied out of the heap, for clauses, findall/3, exceptions and the
 * store.
 *
 * A record is an image of a piece of heap in which every pointer is a byte offset from `cells`.
 * The term is cells[0]; if it is compound, its functor or head is cells[1]. Every cell is in use,
 * so one pass that steps over the raw words of boxes can load a record or find its atoms. Sharing
 * and cycles are kept. A variable lives in the first cell that mentions it. */
#ifndef LUGE_WAM_TERMS_RECORD_H
#define LUGE_WAM_TERMS_RECORD_H

#include "wam/machine.h"

struct record {
    size_t size; /* in cells */
    cell cells[];
};

enum copy_mode { COPY_PLAIN, COPY_ATTRIBUTES };

/* Copies a term to the top of the heap, as one contiguous piece. */
cell copy_term(machine *m, cell term, enum copy_mode mode);

/* A record in two steps, for a caller that provides the memory. The first lays an image of the
 * term out just above H, without raising H, and returns its size in cells. The second, called
 * before anything else touches the heap, moves the image to `cells`, adding `offset` cells to every
 * pointer's offset so that several images can be laid end to end and loaded as one. */
size_t image_prepare(machine *m, cell term, enum copy_mode mode);
void image_store(machine *m, size_t size, cell *cells, size_t offset);

/* Copies `size` cells of an image to `to` on the heap. */
void image_load(const cell *cells, size_t size, cell *to);

/* Release the result with free(). Neither counts the handles in the term: see
 * wam/objects/object.h.
 */
record *record_new(machine *m, cell term, enum copy_mode mode);
cell record_load(machine *m, const record *r);

#endif
