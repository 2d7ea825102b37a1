/* builtins/io/terminal.c: prompts and single keys. */
#include <sys/ioctl.h>
#include <termios.h>
#undef B0 /* a baud rate there, and a register of the machine here */

#include "builtins/io/internal.h"
#include "wam/emulator/query.h"
#include "wam/memory/pin.h"

/** prompt(-Old, +New) is det.
 * Gets and sets the prompt that is shown when a program reads from a terminal. */
static bool bi_prompt(machine *m, cell *args)
{
    if (!unify(m, args[0], *pinned(m, m->streams->prompt_pin)))
        return false;
    buffer storage;
    buffer_init(&storage);
    cell prompt = make_text(m, need_text(m, args[1], TEXT_ANY, &storage), TEXT_ATOM);
    *pinned(m, m->streams->prompt_pin) = prompt;
    return true;
}

/** prompt1(+Prompt) is det.
 * Sets the prompt for the next line only. */
static bool bi_prompt1(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    cell prompt = make_text(m, need_text(m, args[0], TEXT_ANY, &storage), TEXT_ATOM);
    *pinned(m, m->streams->next_prompt_pin) = prompt;
    return true;
}

/** ttyflush is det.
 * Flushes user_output. */
static bool bi_ttyflush(machine *m, cell *args)
{
    stream_flush(m, standard_stream(m, STANDARD_OUTPUT));
    return true;
}

static int32_t take_char(machine *m, stream *s)
{
    size_t size = 0;
    int32_t c = look_ahead(m, s, &size);
    consume(s, size);
    s->past_end = c == END_OF_INPUT;
    return c;
}

/* The first character on the next line that is not a blank. */
static int32_t read_key_from_line(machine *m, stream *s)
{
    int32_t key = take_char(m, s);
    while (key == ' ' || key == '\t')
        key = take_char(m, s);
    for (int32_t c = key; c != '\n' && c != END_OF_INPUT;)
        c = take_char(m, s);
    return key;
}

typedef struct {
    stream *stream;
    int32_t key;
} key_request;

static void take_key(machine *m, void *data)
{
    key_request *request = data;
    request->key = take_char(m, request->stream);
}

/* Runs an action while the terminal gives each key at once, without an echo. */
static void with_single_keys(machine *m, int terminal, const struct termios *normal,
                             void (*action)(machine *m, void *data), void *data)
{
    struct termios keys = *normal;
    keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    keys.c_iflag &= ~(tcflag_t)ICRNL;
    keys.c_cc[VMIN] = 1;
    keys.c_cc[VTIME] = 0;
    *pinned(m, m->streams->next_prompt_pin) = ATOM(empty);
    tcsetattr(terminal, TCSANOW, &keys);
    bool done = protect(m, action, data);
    tcsetattr(terminal, TCSANOW, normal);
    *pinned(m, m->streams->next_prompt_pin) = NIL;
    if (!done)
        raise_again(m);
}

static int32_t read_key(machine *m, stream *s)
{
    struct termios normal;
    if (!s->terminal || tcgetattr(s->descriptor, &normal) != 0)
        return read_key_from_line(m, s);
    if (unread_size(s) == 1 && *s->source.next == '\n') /* all that read/1 left of its line */
        consume(s, 1);
    key_request request = {s, END_OF_INPUT};
    with_single_keys(m, s->descriptor, &normal, take_key, &request);
    return request.key == normal.c_cc[VEOF] ? END_OF_INPUT : request.key;
}

typedef struct {
    cell goal;
    bool succeeded;
} raw_call;

static void call_raw(machine *m, void *data)
{
    raw_call *call = data;
    call->succeeded = call_once(m, calling_module(m), call->goal);
}

/** with_tty_raw(:Goal) is semidet.
 * Calls Goal once. If user_input is a terminal, it meanwhile gives each key at once, unechoed. */
static bool bi_with_tty_raw(machine *m, cell *args)
{
    const stream *s = standard_stream(m, STANDARD_INPUT);
    raw_call call = {.goal = args[0]};
    struct termios normal;
    if (s->terminal && tcgetattr(s->descriptor, &normal) == 0)
        with_single_keys(m, s->descriptor, &normal, call_raw, &call);
    else
        call_raw(m, &call);
    return call.succeeded;
}

/** get_single_char(-Code) is det.
 * Waits for one key, without echo. If user_input is not a terminal, reads a line and gives its
 * first character that is not a blank. Code is -1 at the end of input. */
static bool bi_get_single_char(machine *m, cell *args)
{
    stream *s = need_input(m, stream_term(m, standard_stream(m, STANDARD_INPUT)), USE_ANY);
    return unify(m, args[0], make_small_int(read_key(m, s)));
}

/** tty_size(-Rows, -Columns) is det.
 * The size of the terminal. Raises a system error if neither user_output nor user_input is one. */
static bool bi_tty_size(machine *m, cell *args)
{
    const stream *s = standard_stream(m, STANDARD_OUTPUT);
    if (!s->terminal)
        s = standard_stream(m, STANDARD_INPUT);
    struct winsize size;
    if (!s->terminal || ioctl(s->descriptor, TIOCGWINSZ, &size) != 0)
        raise_error(m, intern(m, "system_error"), "there is no terminal");
    return unify(m, args[0], make_small_int(size.ws_row)) &&
           unify(m, args[1], make_small_int(size.ws_col));
}

const builtin terminal_builtins[] = {
    {"with_tty_raw", 1, bi_with_tty_raw, 0},
    {"tty_size", 2, bi_tty_size, 0},
    {"prompt", 2, bi_prompt, 0},
    {"prompt1", 1, bi_prompt1, 0},
    {"ttyflush", 0, bi_ttyflush, 0},
    {"get_single_char", 1, bi_get_single_char, 0},
    {0},
};
