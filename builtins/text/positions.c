/* builtins/text/positions.c: using milestones. A string carries its own. For the atoms that were
 * last asked about they are kept here, and laid only as far as they have been needed. */
#include "builtins/text/positions.h"

#include <stdlib.h>

#include "wam/atoms/blocks.h"
#include "wam/atoms/milestones.h"
#include "wam/memory/allocate.h"
#include "wam/terms/heap.h"

enum { KEPT_ATOMS = 8 };

typedef struct {
    cell atom;
    uint64_t collections; /* of atoms: after another, the cell may stand for a different text */
    milestone *stones;
    size_t known;
} measured_atom;

struct text_positions {
    measured_atom kept[KEPT_ATOMS];
    size_t next_to_go;
};

static measured_atom *measured(machine *m, cell name)
{
    if (UNLIKELY(!m->text_positions))
        m->text_positions = allocate_zeroed(m, sizeof *m->text_positions);
    struct text_positions *table = m->text_positions;
    uint64_t collections = m->atom_table->stats.collections;
    for (measured_atom *entry = table->kept; entry < table->kept + KEPT_ATOMS; entry++)
        if (entry->atom == name && entry->collections == collections)
            return entry;
    measured_atom *entry = &table->kept[table->next_to_go++ % KEPT_ATOMS];
    size_t count = milestone_count(atom_of(m, name)->size, atom_of(m, name)->length);
    milestone *stones = allocate(m, count * sizeof *stones);
    free(entry->stones);
    *entry = (measured_atom){name, collections, stones, 0};
    return entry;
}

static const milestone *atom_milestones(machine *m, cell name, size_t wanted)
{
    measured_atom *entry = measured(m, name);
    if (entry->known < wanted) {
        lay_milestones(atom_text(m, name), entry->stones, entry->known, wanted);
        entry->known = wanted;
    }
    return entry->stones;
}

size_t offset_in_long_text(machine *m, cell t, size_t position)
{
    size_t passed = position / MILESTONE_SPACING, offset = 0;
    if (passed > 0) {
        const milestone *stones =
            is_string(t) ? string_milestones(t) : atom_milestones(m, t, passed);
        offset = stones[passed - 1];
    }
    const char *bytes = is_string(t) ? string_bytes(t) : atom_text(m, t);
    return utf8_skip(bytes, offset, position % MILESTONE_SPACING);
}

void text_positions_free(machine *m)
{
    for (size_t i = 0; m->text_positions && i < KEPT_ATOMS; i++)
        free(m->text_positions->kept[i].stones);
    free(m->text_positions);
    m->text_positions = NULL;
}
