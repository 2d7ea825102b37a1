/* tests/fuzz/reader_fuzzer.c: a libFuzzer target for the reader, the writer and the compiler.
 *
 * The input is Prolog text. Each term in it must read back unchanged from its written form, and is
 * then added as a clause and compiled; nothing is run, except op/3 directives. The text reaches the
 * reader a few characters at a time, in a window that moves at every refill. */
#include <stdio.h>
#include <stdlib.h>
#include <utf8proc.h>

#include "api/engine.h"
#include "syntax/read.h"
#include "syntax/write.h"
#include "wam/atoms/utf8.h"
#include "wam/database/database.h"
#include "wam/emulator/query.h"
#include "wam/terms/compare.h"

enum { STACK_LIMIT = 32 << 20, REFILL_SIZE = 61 };

typedef struct {
    source source;
    char *window;
    const char *rest, *end;
    cell term;
    bool finished;
} trickle;

static bool refill(machine *m, source *s)
{
    trickle *t = (trickle *)s;
    size_t kept = (size_t)(s->end - s->next), added = 0;
    while (t->rest + added < t->end &&
           (added < REFILL_SIZE || utf8_is_continuation(t->rest[added])))
        added++;
    if (added == 0)
        return false;
    char *window = allocate(m, kept + added);
    memcpy(window, s->next, kept);
    memcpy(window + kept, t->rest, added);
    free(t->window);
    s->next = t->window = window;
    s->end = window + kept + added;
    t->rest += added;
    return true;
}

static void read_next(machine *m, void *data)
{
    trickle *t = data;
    t->term = read_term(m, &t->source, &(read_options){.want_variables = true});
    t->finished = t->term == NO_TERM;
}

static bool are_variants(machine *m, cell a, cell b)
{
    cell_stack of_a, of_b;
    stack_init(&of_a);
    stack_init(&of_b);
    collect_variables(m, a, &of_a);
    collect_variables(m, b, &of_b);
    trial undo = trial_begin(m);
    for (size_t i = 0; i < of_a.count && i < of_b.count; i++)
        unify(m, of_a.items[i], of_b.items[i]);
    bool same = terms_identical(m, a, b);
    trial_undo(m, undo);
    return same;
}

static void check_round_trip(machine *m, void *data)
{
    const trickle *t = data;
    for (int canonical = 0; canonical < 2; canonical++) {
        buffer written;
        buffer_init(&written);
        write_options how = {.quoted = true, .ignore_ops = canonical, .canonical = canonical};
        write_term(m, &written, t->term, &how);
        source in = source_from_text(written.bytes, written.size);
        cell read = read_term(m, &in, &(read_options){.end_optional = true});
        if (!are_variants(m, t->term, read)) {
            (void)fprintf(stderr, "reads back as another term: %s\n", buffer_string(&written));
            abort();
        }
    }
}

static void load(machine *m, void *data)
{
    cell term = deref(((const trickle *)data)->term);
    if (!has_functor(term, FUNCTOR(neck, 1)))
        m->hooks.compile_clause(m, add_clause(m, m->user, term, CONSULT));
    else if (has_functor(arg_of(term, 0), MAKE_FUNCTOR(intern(m, "op"), 3)))
        call_once(m, m->user, arg_of(term, 0));
}

static bool succeeds(luge_engine *e, void (*action)(machine *m, void *data), trickle *t)
{
    bool ok = attempt(e, action, t);
    if (!ok)
        discard_ball(e->machine);
    return ok;
}

static size_t valid_prefix(const uint8_t *bytes, size_t size)
{
    size_t valid = 0;
    utf8proc_int32_t c;
    for (utf8proc_ssize_t step;
         (step = utf8proc_iterate(bytes + valid, (utf8proc_ssize_t)(size - valid), &c)) > 0;)
        valid += (size_t)step;
    return valid;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* An input of odd length is read in ISO mode. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    luge_options options = {.stack_limit = STACK_LIMIT, .flags = size % 2 ? LUGE_ISO : 0};
    luge_engine *e = luge_create(&options);
    const char *input = (const char *)bytes;
    trickle t = {.source = source_from_text(input, 0),
                 .rest = input,
                 .end = input + valid_prefix(bytes, size)};
    t.source.refill = refill;
    while (!t.finished) {
        if (!succeeds(e, read_next, &t) || t.finished)
            continue;
        if (!succeeds(e, check_round_trip, &t)) {
            (void)fputs("a written term does not read back\n", stderr);
            abort();
        }
        succeeds(e, load, &t);
    }
    free(t.window);
    luge_destroy(e);
    return 0;
}
