/* native/area.h: the memory that holds an engine's machine code.
 *
 * Invariant: no page is writable and executable at once. One is writable only inside area_add, when
 * no machine code is running. */
#ifndef LUGE_NATIVE_AREA_H
#define LUGE_NATIVE_AREA_H

#include "native/processors/assembler.h"

/* The cap on all of an engine's machine code. Every processor can jump this far. */
enum { AREA_SIZE = 64 << 20 };

/* A stretch that is in use. They are listed by address. */
typedef struct extent {
    struct extent *previous, *next;
    uint32_t start, size;
} extent;

typedef struct {
    uint8_t *base; /* null until the first code is added */
    extent *first;
    extent *roomy; /* there is no room before this one, or nothing is known if it is null */
    size_t used;
} code_area;

enum area_result { AREA_ADDED, AREA_FULL, AREA_REFUSED };

/* Links the assembler's code at the first place that has room, and notes that in `place`. After
 * AREA_REFUSED, code near there may not be executable any more, except for the first that was
 * added: it has pages of its own, and is at offset 0. */
enum area_result area_add(code_area *area, const assembler *a, extent *place);

void area_remove(code_area *area, extent *place);
void area_free(code_area *area);

#endif
