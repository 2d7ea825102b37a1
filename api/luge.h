/* luge.h: run Prolog inside a C program. Link with `pkg-config --cflags --libs luge`.
 *
 *     luge_engine *e = luge_create(NULL);
 *     luge_consult_text(e, "rules", "likes(ann, tea). likes(ann, chess).");
 *     luge_term what = luge_variable(e);
 *     luge_binding bindings[] = {{"Who", luge_atom(e, name)}, {"What", what}, {0}};
 *     luge_query q = luge_open(e, luge_parse(e, "likes(Who, What)", bindings));
 *     while (luge_next(e, q) == LUGE_TRUE)
 *         puts(luge_write(e, what));
 *     luge_close(e, q);
 *     luge_destroy(e);
 *
 * Engines share nothing. Any thread may use one, but only one thread at a time; luge_interrupt is
 * the exception, with luge_signal. The library never exits, installs a signal handler or changes
 * the locale, and it never jumps over the host's C frames. All text is UTF-8.
 *
 * The host must provide:
 *   - Stack. 256 KB of C stack is enough for any goal. Calls that nest through C, such as portray/1
 *     or a C predicate that runs a goal, end in resource_error(c_stack) while 128 KB of the
 * thread's stack is left. On a stack that the host made itself, as for a coroutine, the size is
 * unknown: they nest 64 deep, and need 512 KB.
 *   - Floating-point mode. The default one: rounding to nearest, no traps, and subnormal numbers
 * not flushed to zero, which linking with -ffast-math would do.
 *   - Signals. SIGCHLD must not be ignored, nor other children be reaped by a handler, or shell/1
 *     and process_wait/2 raise an error for want of a status. SIGPIPE needs nothing. Unless SIGXFSZ
 *     is handled, a write past the limit on file size ends the process.
 *
 * A function that goes wrong returns LUGE_ERROR, false, null or 0, and leaves an exception for
 * luge_exception. Given the term or query 0, a function fails and keeps the earlier exception, so
 * calls can be nested and checked once, as above. */
#ifndef LUGE_H
#define LUGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define LUGE_VERSION "0.1.0"

/* The version of the library that is linked in. */
const char *luge_version(void);

typedef enum {
    LUGE_HALTED = -2, /* the program called halt/0,1: see luge_halt_status */
    LUGE_ERROR = -1,  /* see luge_exception */
    LUGE_FALSE = 0,
    LUGE_TRUE = 1,
} luge_status;

/* ---- Engines ---- */

typedef struct luge_engine luge_engine;

enum {
    LUGE_ISO = 1,       /* strict ISO syntax and arithmetic */
    LUGE_SANDBOXED = 2, /* no files, processes, environment or foreign calls */
    LUGE_MESSAGES = 4,  /* user_error, and so each warning, goes to standard error, not nowhere */
};

typedef struct {
    unsigned flags;     /* any of the above */
    size_t stack_limit; /* bytes, for the heap and the stacks together; 0 for the default */
} luge_options;

/* 1 GiB, or a third of the memory that a container allows the process if that is less. */
size_t luge_default_stack_limit(void);

/* `options` may be null. Returns null if memory is short. If address space is short, the stack
 * limit is lowered: see luge_get_stack_limit. */
luge_engine *luge_create(const luge_options *options);

/* Closes open queries and files, runs finalisers and removes temporary files. Returns false, with
 * errno set, if some output could not be written. Not for use inside a call on the same engine. */
bool luge_destroy(luge_engine *e);

/* ---- Terms ----
 *
 * The host holds a term by a handle, which follows the term through collections. A handle, and any
 * text that the library returned, lasts until the first of these:
 *   - luge_release goes back to a mark that was taken before it was made;
 *   - a query that was opened before it was made is advanced or closed;
 *   - the C predicate that was given it, or made it, returns.
 * Using a handle after that is an existence error. */

typedef uint64_t luge_term;

/* A loop that makes terms takes a mark before each round and releases it after. */
uint64_t luge_mark(luge_engine *e);
void luge_release(luge_engine *e, uint64_t mark);

luge_term luge_variable(luge_engine *e);
luge_term luge_integer(luge_engine *e, int64_t value);
luge_term luge_float(luge_engine *e, double value);
luge_term luge_atom(luge_engine *e, const char *text);
luge_term luge_string(luge_engine *e, const char *bytes, size_t size);
luge_term luge_compound(luge_engine *e, const char *name, size_t arity, const luge_term *args);
luge_term luge_list(luge_engine *e, size_t count, const luge_term *items);

/* The atom for a name from the system, which need not be UTF-8. Handed back to the system by any
 * predicate, it is the same bytes again. */
luge_term luge_file_name(luge_engine *e, const char *name);

typedef struct {
    const char *name; /* of a variable in the text */
    luge_term term;
} luge_binding;

/* Reads one term; the final dot is optional. Each variable that `bindings` names stands for that
 * term, so data never has to be pasted into the text. The array ends with a null name, or is null.
 */
luge_term luge_parse(luge_engine *e, const char *text, const luge_binding *bindings);

typedef enum {
    LUGE_INVALID, /* not a live handle */
    LUGE_VARIABLE,
    LUGE_INTEGER,
    LUGE_FLOAT,
    LUGE_ATOM, /* [] is an atom */
    LUGE_STRING,
    LUGE_COMPOUND, /* a list that is not empty is '.'(Head, Tail); a dict is one too */
    LUGE_OBJECT,   /* such as a store cell or a foreign buffer */
    LUGE_RATIONAL, /* one that is not an integer, such as 1r3 */
} luge_type;

luge_type luge_type_of(luge_engine *e, luge_term t);

/* Each of these leaves the ISO error when the term does not fit. */
bool luge_get_integer(luge_engine *e, luge_term t, int64_t *value);
bool luge_get_float(luge_engine *e, luge_term t, double *value); /* of any number */

/* The text of an atom, a string, a number, or a list of codes or characters. A zero byte follows
 * it. `size` may be null. */
const char *luge_get_text(luge_engine *e, luge_term t, size_t *size);

/* The name of an atom or a compound term. `arity` may be null. */
const char *luge_get_name(luge_engine *e, luge_term t, size_t *arity);

/* Counts from 1, like arg/3. */
luge_term luge_get_arg(luge_engine *e, luge_term compound, size_t n);

/* Takes a list apart: LUGE_TRUE for a pair, LUGE_FALSE for [], and LUGE_ERROR for anything else. */
luge_status luge_get_list(luge_engine *e, luge_term list, luge_term *head, luge_term *tail);

/* The term as writeq/1 writes it. */
const char *luge_write(luge_engine *e, luge_term t);

/* =/2. Binds nothing unless it succeeds. */
luge_status luge_unify(luge_engine *e, luge_term a, luge_term b);

/* ---- Running goals, which are called in the module `user` ---- */

/* Loads a file, or source text under a name; loading the same one again replaces what it defined.
 * A faulty clause is skipped, the rest is loaded, and the result is LUGE_ERROR. */
luge_status luge_consult(luge_engine *e, const char *file);
luge_status luge_consult_text(luge_engine *e, const char *name, const char *text);

/* once/1: the bindings of the first answer stay. */
luge_status luge_call(luge_engine *e, luge_term goal);

/* Parses a goal, as luge_parse does, and calls it. It leaves no handle behind. */
luge_status luge_run(luge_engine *e, const char *goal, const luge_binding *bindings);

typedef uint64_t luge_query;

/* Queries nest, and only the newest open one can be advanced. Read each answer through the handles
 * that the goal was built from. */
luge_query luge_open(luge_engine *e, luge_term goal);
luge_status luge_next(luge_engine *e, luge_query q);

/* Undoes the query's bindings and runs its cleanup handlers, after those of any newer query. */
void luge_close(luge_engine *e, luge_query q);

/* ---- Exceptions ---- */

/* The latest exception, until the next goal runs; 0 or null if there is none. The text is the
 * message that the toplevel would print. */
luge_term luge_exception(luge_engine *e);
const char *luge_exception_text(luge_engine *e);

/* The argument of halt/1, after LUGE_HALTED. The engine can still be used. */
int luge_halt_status(luge_engine *e);

/* ---- Predicates in C ---- */

/* Returns LUGE_TRUE or LUGE_FALSE, or LUGE_ERROR or LUGE_HALTED to throw the latest exception. It
 * may run goals of its own. */
typedef luge_status luge_predicate(luge_engine *e, const luge_term *args, void *data);

/* `module` is null for `user`. */
bool luge_define(luge_engine *e, const char *module, const char *name, size_t arity,
                 luge_predicate *function, void *data);

/* Makes `ball` the latest exception. Use as `return luge_throw(e, ball)`. */
luge_status luge_throw(luge_engine *e, luge_term ball);

/* ---- Input and output ---- */

/* Takes all the bytes, or returns false, which Prolog sees as an I/O error. */
typedef bool luge_writer(const char *bytes, size_t size, void *data);

/* Stores up to `capacity` bytes and returns how many: 0 at the end of input, or -1 on an error. */
typedef ptrdiff_t luge_reader(char *bytes, size_t capacity, void *data);

/* These redirect user_output, user_error and user_input; a null function restores the default. The
 * function may not call into the engine. Output is flushed whenever a goal returns to the host. */
void luge_set_output(luge_engine *e, luge_writer *write, void *data);
void luge_set_error_output(luge_engine *e, luge_writer *write, void *data);
void luge_set_input(luge_engine *e, luge_reader *read, void *data);

/* ---- Limits ---- */

/* From now on, a call from the host that runs for longer ends with the exception
 * unwind(time_limit), which catch/3 with a variable does not stop. 0 removes the limit. */
void luge_set_time_limit(luge_engine *e, double seconds);

/* Passing the limit is a resource error. It cannot exceed what the engine was created with. */
bool luge_set_stack_limit(luge_engine *e, size_t bytes);
size_t luge_get_stack_limit(luge_engine *e);

/* Ends the running goal, or else the next one, with the exception unwind(abort). Safe in a signal
 * handler and from another thread. */
void luge_interrupt(luge_engine *e);

/* Tells of a signal, and is as safe. It runs the handler that on_signal/3 has set. With none,
 * SIGINT is as luge_interrupt, except that it is left to a command that shell/1 is waiting for, and
 * any other signal is as halt(128 + number). */
void luge_signal(luge_engine *e, int number);

/* ---- The collector ---- */

/* Sets an option by the name of its Prolog flag: ("gc_mark", "fastmark") or ("gc_heap", "4m"). */
bool luge_set_gc_option(luge_engine *e, const char *name, const char *value);

typedef struct {
    uint64_t collections, gatherings;
    uint64_t live_cells, freed_cells; /* summed over the collections */
    double gc_ms, max_pause_ms;
    size_t heap_bytes; /* in use now */
} luge_statistics;

/* The totals since the engine was created. */
luge_statistics luge_get_statistics(luge_engine *e);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
