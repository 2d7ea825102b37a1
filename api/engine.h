/* api/engine.h: what the files behind luge.h share.
 *
 * Whatever the host holds is a loan. For a term it gets a ticket, which luge.h calls a handle;
 * inside the engine that word is kept for the handles of objects (wam/objects/object.h).
 *
 * Loans and open queries each form a stack, and both are numbered from one counter. Before a
 * query backtracks, every loan with a higher number is dropped, so no pin outlives its term. */
#ifndef LUGE_API_ENGINE_H
#define LUGE_API_ENGINE_H

#include "api/luge.h"
#include "builtins/args.h"
#include "builtins/c_text.h"
#include "builtins/io/stream.h"

/* Something lent to the host: a term, or a text if `text` is not null. */
typedef struct {
    uint64_t serial;
    size_t pin;
    char *text;
} loan;

typedef struct {
    luge_reader *read;
    luge_writer *write;
    void *data;
} host_device;

struct luge_engine {
    machine *machine;
    uint64_t next_serial;
    struct {
        loan *items;
        size_t count, capacity;
    } loans;
    struct host_query *newest_query;
    struct host_predicate *predicates;
    size_t running_queries;
    uint64_t time_limit_ns;
    int halt_status;
    bool show_messages;
    host_device devices[STANDARD_STREAM_COUNT];
    /* The start of what went to user_error during a consult, if nobody else takes it. */
    struct {
        char bytes[2048];
        size_t size;
    } messages;
};

/* Makes an engine of a new machine. If memory is short, destroys the machine and returns null. */
luge_engine *engine_assemble(machine *m, unsigned flags);

/* These three may raise. `lend_text` copies. */
luge_term lend_term(machine *m, cell term);
const char *lend_text(machine *m, const char *bytes, size_t size);
cell term_of(machine *m, luge_term ticket); /* dereferenced */

/* Null unless the ticket is live. */
const loan *find_loan(const luge_engine *e, luge_term ticket);

/* The atom for a host's string, which is checked. */
cell checked_atom(machine *m, const char *name);

/* Raises for a ticket or a query that is not live. For 0, that is the earlier exception. */
_Noreturn void stale_error(machine *m, const char *kind, uint64_t number);

/* protect(), and then frees the action's scratch memory. */
bool attempt(luge_engine *e, void (*action)(machine *m, void *data), void *data);

/* Closes the queries that were opened since the mark was taken. */
void close_queries_since(luge_engine *e, uint64_t mark, bool keep_bindings);

void free_host_predicates(luge_engine *e);

#endif
