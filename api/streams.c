/* api/streams.c: connecting the standard streams to the host, and consulting. */
#include "api/engine.h"

static ptrdiff_t read_from_host(void *data, char *bytes, size_t capacity)
{
    const host_device *device = data;
    return device->read(bytes, capacity, device->data);
}

static bool write_to_host(void *data, const char *bytes, size_t size)
{
    const host_device *device = data;
    return device->write(bytes, size, device->data);
}

static void connect_device(luge_engine *e, enum standard_stream which, host_device device)
{
    redirect_standard_stream(e->machine, which, NULL); /* flushes to the old device */
    e->devices[which] = device;
    if (device.read || device.write)
        redirect_standard_stream(
            e->machine, which,
            &(stream_callbacks){read_from_host, write_to_host, &e->devices[which]});
}

void luge_set_input(luge_engine *e, luge_reader *read, void *data)
{
    connect_device(e, STANDARD_INPUT, (host_device){.read = read, .data = data});
}

void luge_set_output(luge_engine *e, luge_writer *write, void *data)
{
    connect_device(e, STANDARD_OUTPUT, (host_device){.write = write, .data = data});
}

static bool keep_messages(const char *bytes, size_t size, void *data)
{
    luge_engine *e = data;
    size_t room = sizeof e->messages.bytes - 1 - e->messages.size;
    size_t kept = size < room ? size : room;
    memcpy(e->messages.bytes + e->messages.size, bytes, kept);
    e->messages.size += kept;
    return true;
}

void luge_set_error_output(luge_engine *e, luge_writer *write, void *data)
{
    host_device device = {.write = write, .data = data};
    if (!write && !e->show_messages)
        device = (host_device){.write = keep_messages, .data = e};
    connect_device(e, STANDARD_ERROR, device);
}

/* The whole lines that were kept, without the last line end. Null if there are none. */
static const char *kept_messages(luge_engine *e)
{
    size_t size = e->messages.size;
    while (size > 0 && e->messages.bytes[--size] != '\n')
        continue;
    e->messages.bytes[size] = '\0';
    return size ? e->messages.bytes : NULL;
}

static void raise_load_errors(machine *m, void *data)
{
    const char *messages = kept_messages(m->engine);
    cell count = make_integer(m, *(const int64_t *)data);
    raise_error(m, make_term(m, intern(m, "load_errors"), count), messages);
}

static luge_status load(luge_engine *e, const char *name, const char *text)
{
    luge_term errors = luge_variable(e);
    luge_binding bindings[] = {
        {"Errors", errors},
        {"Name", luge_file_name(e, name)},
        {text ? "Text" : NULL, text ? luge_string(e, text, strlen(text)) : 0},
        {0},
    };
#define COUNTING_ERRORS(goal) "'$load_errors'(N0), " goal ", '$load_errors'(N), Errors is N - N0"
    const char *goal = text ? COUNTING_ERRORS("'$consult_text'(Name, Text)")
                            : COUNTING_ERRORS("system:consult(user:Name)");
    e->messages.size = 0;
    luge_status status = luge_run(e, goal, bindings);
    int64_t count = 0;
    if (status == LUGE_TRUE && luge_get_integer(e, errors, &count) && count > 0) {
        attempt(e, raise_load_errors, &count);
        return LUGE_ERROR;
    }
    return status;
}

static luge_status load_and_release(luge_engine *e, const char *name, const char *text)
{
    uint64_t mark = luge_mark(e);
    luge_status status = load(e, name, text);
    luge_release(e, mark);
    return status;
}

luge_status luge_consult(luge_engine *e, const char *file)
{
    return load_and_release(e, file, NULL);
}

luge_status luge_consult_text(luge_engine *e, const char *name, const char *text)
{
    return load_and_release(e, name, text ? text : "");
}
