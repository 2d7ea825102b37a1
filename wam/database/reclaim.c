/* wam/database/reclaim.c: finding out which erased clauses and replaced code are still needed.
 *
 * An erased clause is kept while a cursor in a choice point can see it, or while any word of the
 * environment or choice stack, or a captured continuation, points into its code. That scan is
 * conservative, which costs at most a delay. The next pass is put off in proportion to the work
 * that this one had to do. */
#include "wam/database/reclaim.h"

#include <stdlib.h>

#include "wam/code/block.h"
#include "wam/code/routines.h"
#include "wam/database/cursor.h"
#include "wam/database/index.h"
#include "wam/memory/allocate.h"
#include "wam/memory/scratch.h"

enum { LEAST_BATCH = 32, STACK_WORDS_PER_CLAUSE = 32 };

typedef struct {
    const predicate *owner;
    uint64_t generation;
} view;

typedef struct {
    const code_block *block;
    bool running;
} candidate;

typedef struct {
    struct {
        view *items;
        size_t count, capacity;
    } views;
    struct {
        candidate *items;
        size_t count, capacity;
    } blocks;
    size_t words_scanned;
} census;

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int compare_views(const void *left, const void *right)
{
    const view *a = left, *b = right;
    return a->owner != b->owner ? ORDER(a->owner, b->owner) : ORDER(a->generation, b->generation);
}

static void add_view(machine *m, census *c, const predicate *owner, uint64_t generation)
{
    MAKE_SCRATCH_ROOM(m, &c->views);
    c->views.items[c->views.count++] = (view){owner, generation};
}

/* The views are those of cursors, and of retired selection code that is still running. */
static void find_views(machine *m, census *c)
{
    for (const choice *b = m->B; b->previous; b = b->previous) {
        bool in_builtin = b->alternative == m->routines->retry_clause_builtin;
        c->words_scanned += 2;
        if (in_builtin || b->alternative == m->routines->retry_clause) {
            const cell *cursor = b->args + choice_arity(b) - in_builtin - CURSOR_CELLS;
            add_view(m, c, hidden_pointer(cursor[CURSOR_OWNER]),
                     (uint64_t)small_int_value(cursor[CURSOR_GENERATION]));
        }
    }
    for (size_t i = 0; i < c->blocks.count; i++) {
        const code_block *block = c->blocks.items[i].block;
        if (c->blocks.items[i].running && block->owner)
            add_view(m, c, block->owner, block->generation);
    }
    if (c->views.count > 1)
        qsort(c->views.items, c->views.count, sizeof(view), compare_views);
}

static bool is_in_view(const census *c, const clause *erased)
{
    view birth = {erased->owner, erased->born};
    size_t low = 0, high = c->views.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (compare_views(&c->views.items[middle], &birth) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < c->views.count && c->views.items[low].owner == erased->owner &&
           c->views.items[low].generation < erased->died;
}

static int compare_blocks(const void *left, const void *right)
{
    return ORDER(((const candidate *)left)->block, ((const candidate *)right)->block);
}

static int compare_address(const void *address, const void *entry)
{
    const code_block *block = ((const candidate *)entry)->block;
    return address < (const void *)block
               ? -1
               : (const char *)address > (const char *)block + block->size;
}

static candidate *block_around(const census *c, const void *address)
{
    return bsearch(address, c->blocks.items, c->blocks.count, sizeof(candidate), compare_address);
}

static void scan_words(census *c, const void *from, const void *to)
{
    const code_block *last = c->blocks.items[c->blocks.count - 1].block;
    const char *low = (const char *)c->blocks.items[0].block,
               *high = (const char *)last + last->size;
    for (const char *const *word = from; word < (const char *const *)to; word++) {
        candidate *hit = *word >= low && *word <= high ? block_around(c, *word) : NULL;
        if (hit)
            hit->running = true;
        c->words_scanned++;
    }
}

static void scan_held_address(const code *address, void *c)
{
    scan_words(c, &address, &address + 1);
}

static void add_blocks(machine *m, census *c, const code_block *block)
{
    for (; block; block = block->next) {
        MAKE_SCRATCH_ROOM(m, &c->blocks);
        c->blocks.items[c->blocks.count++] = (candidate){block, false};
    }
}

static void find_running_code(machine *m, census *c)
{
    const database *db = m->database;
    add_blocks(m, c, db->retired);
    for (size_t i = 0; i < db->erased.count; i++)
        add_blocks(m, c, db->erased.items[i]->code);
    if (c->blocks.count == 0)
        return;
    qsort(c->blocks.items, c->blocks.count, sizeof(candidate), compare_blocks);
    scan_words(c, &m->CP, &m->CP + 1);
    scan_words(c, env_top(m), m->environments.high);
    scan_words(c, m->B, m->choices.high);
    if (m->hooks.visit_held_code)
        m->hooks.visit_held_code(m, scan_held_address, c);
}

static bool is_running(const census *c, const code_block *block)
{
    return block_around(c, block)->running;
}

static bool is_needed(const census *c, const clause *erased)
{
    for (const code_block *block = erased->code; block; block = block->next)
        if (is_running(c, block))
            return true;
    return is_in_view(c, erased);
}

/* Moves the retired blocks that nothing runs to `*unused`, and returns how many are left. */
static size_t sort_out_selections(database *db, const census *c, code_block **unused)
{
    size_t kept = 0;
    for (code_block **place = &db->retired, *block; (block = *place);) {
        if (is_running(c, block)) {
            place = &block->next;
            kept++;
        } else {
            *place = block->next;
            block->next = *unused;
            *unused = block;
        }
    }
    return kept;
}

/* Moves the erased clauses that are still needed to the front, and returns their number. */
static size_t sort_out_clauses(database *db, const census *c)
{
    size_t kept = 0;
    for (size_t i = 0; i < db->erased.count; i++) {
        clause *erased = db->erased.items[i];
        if (is_needed(c, erased)) {
            db->erased.items[i] = db->erased.items[kept];
            db->erased.items[kept++] = erased;
        }
    }
    return kept;
}

void reclaim_clauses(machine *m)
{
    database *db = m->database;
    census c = {0};
    db->until_reclaim = LEAST_BATCH;
    find_running_code(m, &c);
    find_views(m, &c);

    code_block *unused = NULL;
    size_t selections = sort_out_selections(db, &c, &unused);
    size_t kept = sort_out_clauses(db, &c);
    free_code(m, unused);
    for (size_t i = kept; i < db->erased.count; i++) {
        if (!db->erased.items[i]->unlinked)
            unlink_clause(m, db->erased.items[i]);
        free_clause(m, db->erased.items[i]);
    }
    db->erased.count = kept;
    db->until_reclaim += (ptrdiff_t)(selections + kept + c.words_scanned / STACK_WORDS_PER_CLAUSE);
    scratch_free(m, c.views.items);
    scratch_free(m, c.blocks.items);
}
