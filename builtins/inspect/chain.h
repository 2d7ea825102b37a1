/* builtins/inspect/chain.h: the calls that are waiting, as addresses of code.
 *
 * The addresses are only ever compared, so the code may be freed while a chain is kept. */
#ifndef LUGE_BUILTINS_INSPECT_CHAIN_H
#define LUGE_BUILTINS_INSPECT_CHAIN_H

#include "wam/machine.h"

enum { MAX_CHAIN = 128 };

typedef struct {
    const code *address;
    size_t count; /* of the environments that wait there */
} chain_link;

/* Innermost first. The first two links are the machine's P and CP, since only the code at P can
 * tell whether CP counts. After those an address comes once, however often a recursion repeats it.
 */
enum { LINK_AT_P, LINK_AT_CP, FIRST_FOLDED_LINK };

typedef struct {
    size_t length;
    size_t omitted; /* environments for which there was no room */
    chain_link links[MAX_CHAIN];
} call_chain;

INLINE void begin_chain(call_chain *calls, const machine *m)
{
    calls->links[LINK_AT_P] = (chain_link){m->P, 1};
    calls->links[LINK_AT_CP] = (chain_link){m->CP, 1};
    calls->length = FIRST_FOLDED_LINK;
    calls->omitted = 0;
}

/* Returns 0 if the address is not among the folded links. */
INLINE size_t find_link(const call_chain *calls, const code *address)
{
    for (size_t i = calls->length; i-- > FIRST_FOLDED_LINK;)
        if (calls->links[i].address == address)
            return i;
    return 0;
}

INLINE void extend_chain(call_chain *calls, const code *continuation)
{
    size_t known = find_link(calls, continuation);
    if (known)
        calls->links[known].count++;
    else if (calls->length < MAX_CHAIN)
        calls->links[calls->length++] = (chain_link){continuation, 1};
    else
        calls->omitted++;
}

#endif
