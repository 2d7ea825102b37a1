/* builtins/memory/counts.c: reading the counts. */
#include "builtins/memory/counts.h"

#include <sys/resource.h>

#include "builtins/args.h"
#include "builtins/inspect/clocks.h"
#include "native/native.h"
#include "wam/database/database.h"
#include "wam/memory/stacks.h"
#include "wam/objects/object.h"

cell make_counts(machine *m, const count *counts, size_t size, cell tail)
{
    while (size-- > 0) {
        cell value = make_unsigned(m, counts[size].value);
        tail = make_pair(m, make_term(m, ATOM(minus), intern(m, counts[size].name), value), tail);
    }
    return tail;
}

cell collector_counts(machine *m, const collector_statistics *s, cell tail)
{
    const count counts[] = {
        {"collections", s->collections},
        {"full_collections", s->full_collections},
        {"gatherings", s->gatherings},
        {"live_cells", s->live_cells},
        {"freed_cells", s->freed_cells},
        {"blocks", s->blocks},
        {"early_resets", s->early_resets},
        {"freed_trail_entries", s->freed_trail_entries},
        {"shunted_variables", s->shunted_variables},
        {"deepest_mark_stack", s->deepest_mark_stack},
        {"mark_stack_overflows", s->mark_stack_overflows},
        {"gc_ns", s->total_ns},
        {"max_pause_ns", s->max_pause_ns},
        {"mark_ns", s->phase_ns[PHASE_MARK]},
        {"gather_ns", s->phase_ns[PHASE_GATHER]},
        {"sort_ns", s->phase_ns[PHASE_SORT]},
        {"compact_ns", s->phase_ns[PHASE_COMPACT]},
        {"atoms_ns", s->phase_ns[PHASE_ATOMS]},
        {"clauses_ns", s->phase_ns[PHASE_CLAUSES]},
        {"store_ns", s->phase_ns[PHASE_OBJECTS]},
        {"release_ns", s->phase_ns[PHASE_RELEASE]},
        {"groups_scanned", s->groups_scanned},
        {"cgc", s->clause_collections},
    };
    return make_counts(m, counts, COUNT_OF(counts), tail);
}

cell time_counts(machine *m)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    const count counts[] = {
        {"inferences", inference_count(m)},
        {"cpu_ns", clock_ns(CLOCK_THREAD_CPUTIME_ID)},
        {"wall_ns", collector_age_ns(m)},
        {"date_ns", clock_ns(CLOCK_REALTIME)},
        {"peak_resident", (uint64_t)usage.ru_maxrss * 1024},
    };
    return make_counts(m, counts, COUNT_OF(counts), NIL);
}

cell space_counts(machine *m)
{
    stack_sizes used = measure_stacks(m);
    atom_statistics atoms = atom_stats(m);
    clause_statistics clauses = clause_stats(m);
    object_statistics store = object_stats(m);
    native_statistics native = native_stats(m);
    size_t modules = 0, predicates = 0;
    for (const module *in = first_module(m); in; in = in->next, modules++)
        predicates += in->predicate_count;
    const count counts[] = {
        {"heap", used.heap},
        {"environments", used.environments},
        {"choices", used.choices},
        {"trail", used.trail},
        {"peak_heap", m->peak.heap},
        {"peak_environments", m->peak.environments},
        {"peak_choices", m->peak.choices},
        {"peak_trail", m->peak.trail},
        {"stack_limit", m->stack_limit},
        {"atoms", atoms.count},
        {"atom_space", atoms.bytes},
        {"agc", atoms.collections},
        {"agc_gained", atoms.freed},
        {"agc_freed_bytes", atoms.freed_bytes},
        {"native_space", native.bytes},
        {"native_translations", native.translations},
        {"native_ns", native.ns},
        {"native_exits", native.exits},
        {"modules", modules},
        {"predicates", predicates},
        {"clauses", clauses.alive},
        {"erased_clauses", clauses.erased},
        {"clause_space", clauses.bytes},
        {"cgc_gained", clauses.freed},
        {"store_objects", store.count},
        {"store_space", store.bytes},
        {"store_queued", store.queued},
        {"store_scans", store.scans},
        {"mark_red", store.mark_red},
        {"scan", store.scan},
        {"scan_green", store.scan_green},
        {"collect_blue", store.collect_blue},
    };
    return make_counts(m, counts, COUNT_OF(counts), NIL);
}
