/* native/processors/assembler.c: labels, sections and linking, which all processors share. */
#include "native/processors/assembler.h"

#include "wam/memory/scratch.h"

static label_place *place_of(const assembler *a, asm_label l)
{
    return &a->labels.items[l - 1];
}

asm_label asm_new_label(assembler *a)
{
    MAKE_SCRATCH_ROOM(a->m, &a->labels);
    a->labels.items[a->labels.count] = (label_place){.section = IN_AREA};
    return (asm_label)++a->labels.count;
}

void asm_place(assembler *a, asm_label l)
{
    section *s = &a->sections[a->current];
    *place_of(a, l) = (label_place){(uint32_t)s->count, a->current, s->at_end};
    s->at_end = l;
}

asm_label asm_here(assembler *a)
{
    asm_label l = asm_new_label(a);
    asm_place(a, l);
    return l;
}

asm_label asm_outside(assembler *a, uint32_t offset)
{
    asm_label l = asm_new_label(a);
    place_of(a, l)->offset = offset;
    return l;
}

void asm_jump(assembler *a, asm_label target)
{
    section *s = &a->sections[a->current];
    if (s->falls_in) {
        asm_far_jump(a, target);
        return;
    }
    while (s->at_end) {
        label_place *place = place_of(a, s->at_end);
        s->at_end = place->next;
        *place = (label_place){.section = SAME_AS_NEXT, .next = target};
    }
}

void asm_grow(assembler *a, size_t size)
{
    section *s = &a->sections[a->current];
    s->capacity = 2 * s->capacity + size + 4096;
    s->items = scratch_resize(a->m, s->items, s->capacity);
}

void asm_refer(assembler *a, asm_label target)
{
    MAKE_SCRATCH_ROOM(a->m, &a->fixups);
    a->fixups.items[a->fixups.count++] =
        (fixup){(uint32_t)a->sections[a->current].count, a->current, target};
}

void asm_end_flow(assembler *a)
{
    a->sections[a->current].falls_in = false;
}

static uint32_t size_before(const assembler *a, int section_number)
{
    size_t size = 0;
    for (int i = 0; i < section_number; i++)
        size += a->sections[i].count;
    return (uint32_t)size;
}

size_t asm_size(const assembler *a)
{
    return size_before(a, SECTION_COUNT);
}

uint32_t asm_offset(const assembler *a, asm_label l, uint32_t start)
{
    const label_place *place = place_of(a, l);
    while (place->section == SAME_AS_NEXT)
        place = place_of(a, place->next);
    return place->offset + (place->section == IN_AREA ? 0 : start + size_before(a, place->section));
}

void asm_link(const assembler *a, uint8_t *area, uint32_t start)
{
    for (int i = 0; i < SECTION_COUNT; i++)
        if (a->sections[i].count > 0)
            memcpy(area + start + size_before(a, i), a->sections[i].items, a->sections[i].count);
    for (const fixup *f = a->fixups.items; f < a->fixups.items + a->fixups.count; f++) {
        uint32_t field = start + size_before(a, f->section) + f->offset;
        asm_patch(area + field, (int64_t)asm_offset(a, f->target, start) - field);
    }
}
