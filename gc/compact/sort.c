/* gc/compact/sort.c: the list merge sort that Sahlin takes from Knuth. It needs only the link cells
 * themselves, whose addresses are the keys.
 *
 * The cells are dealt to two lists of sorted runs; the low bit of a link says that its run ends
 * there. Each pass merges the runs in pairs and deals the results again, until one run is left. */
#include "gc/compact/sort.h"

enum { END_OF_RUN = 1 };

/* The two lists that are being built. A run goes to tails[0], and then the tails change places. */
typedef struct {
    cell heads[2];
    cell *tails[2];
} dealer;

static void begin_deal(dealer *d)
{
    *d = (dealer){.tails = {&d->heads[0], &d->heads[1]}};
}

INLINE void append(dealer *d, cell *link)
{
    *d->tails[0] = (*d->tails[0] & END_OF_RUN) | (cell)link;
    *link = 0;
    d->tails[0] = link;
}

INLINE void end_run(dealer *d)
{
    cell *last = d->tails[0];
    *last = END_OF_RUN;
    d->tails[0] = d->tails[1];
    d->tails[1] = last;
}

/* Moves the first cell of a list to the run being built. Returns whether its own run goes on. */
INLINE bool move_first(dealer *d, cell **list)
{
    cell link = **list;
    append(d, *list);
    *list = address_of(link);
    return !(link & END_OF_RUN);
}

/* Runs that are in order already are kept whole. */
static void deal_runs(dealer *d, cell *list)
{
    begin_deal(d);
    while (list) {
        const cell *moved = list;
        move_first(d, &list);
        if (!list || list > moved)
            end_run(d);
    }
}

/* The first list has as many runs as the second, or one more. */
static void merge_pass(dealer *d)
{
    cell *p = address_of(d->heads[0]), *q = address_of(d->heads[1]);
    begin_deal(d);
    while (p) {
        bool in_p = true, in_q = q != NULL;
        while (in_p || in_q) {
            if (in_p && (!in_q || p > q))
                in_p = move_first(d, &p);
            else
                in_q = move_first(d, &q);
        }
        end_run(d);
    }
}

cell *sort_blocks(cell *list)
{
    dealer d;
    deal_runs(&d, list);
    while (d.heads[1])
        merge_pass(&d);
    *d.tails[1] = 0;
    return (cell *)d.heads[0];
}
