/* tests/fuzz/json_fuzzer.c: a libFuzzer target for library(json) and the decoding under it.
 *
 * The input is any bytes, which arrive a few at a time. Reading them must give a syntax error that
 * has a message, or values that read back unchanged from their written form. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/luge.h"

enum { STACK_LIMIT = 32 << 20, READ_SIZE = 7 };

static const char program[] =
    "check(Read, Convert) :-"
    "    catch(values(Read, Convert), error(Formal, Place), refusal(Formal, Place)).\n"
    "values(Read, Convert) :-"
    "    call(Read, user_input, Value, [end_of_file(end(_))]),"
    "    (   Value = end(_) -> true"
    "    ;   catch(round_trip(Convert, Value), _, fail), values(Read, Convert)"
    "    ).\n"
    "round_trip(Convert, Value) :-"
    "    call(Convert, Text, Value, [width(20)]), call(Convert, Text, Back, []), Back =@= Value.\n"
    "refusal(Formal, Place) :-"
    "    memberchk(Formal, [syntax_error(json(_)), duplicate_key(_)]),"
    "    message_to_string(error(Formal, Place), _).\n";

typedef struct {
    const uint8_t *next;
    size_t left;
} input;

static ptrdiff_t trickle(char *bytes, size_t capacity, void *data)
{
    input *in = data;
    size_t size = in->left < READ_SIZE ? in->left : READ_SIZE;
    memcpy(bytes, in->next, size);
    in->next += size;
    in->left -= size;
    return (ptrdiff_t)size;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* An input of odd length is read as dicts. One engine serves them all, since loading the library
 * takes far longer than an input does. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static luge_engine *e;
    if (!e) {
        e = luge_create(&(luge_options){.stack_limit = STACK_LIMIT});
        luge_consult_text(e, "checks", program);
    }
    input in = {bytes, size};
    luge_set_input(e, trickle, &in);
    const char *goal = size % 2 ? "\\+ \\+ check(json_read_dict, atom_json_dict)"
                                : "\\+ \\+ check(json_read, atom_json_term)";
    uint64_t mark = luge_mark(e);
    if (luge_run(e, goal, NULL) != LUGE_TRUE) {
        (void)fputs("an unexpected error, or a value that does not read back\n", stderr);
        abort();
    }
    luge_release(e, mark);
    return 0;
}
