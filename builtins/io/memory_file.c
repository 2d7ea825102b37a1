/* builtins/io/memory_file.c: the storage behind library(memfile).
 * A memory file has one stream at a time, and lives as long as that stream or its handle. */
#include <stdlib.h>

#include "builtins/io/internal.h"
#include "wam/objects/object.h"

typedef struct {
    machine *m;
    cell handle; /* NO_TERM once it has been collected */
    byte_array content;
    enum encoding encoding;
    bool read_only, freed;

    stream *stream;
    size_t position; /* beyond the end only after a seek */
    bool inserting, free_on_close;
} memory_file;

static void discard_content(memory_file *file)
{
    free(file->content.bytes);
    file->content = (byte_array){0};
    file->freed = true;
}

static void free_if_unused(memory_file *file)
{
    if (file->handle || file->stream)
        return;
    discard_content(file);
    free(file);
}

static void release_handle(machine *m, void *data)
{
    memory_file *file = data;
    file->handle = NO_TERM;
    free_if_unused(file);
}

static const object_type memory_file_type = {.name = "memory_file", .release = release_handle};

static void release_stream(machine *m, int64_t token, bool force)
{
    memory_file *file = (memory_file *)(intptr_t)token;
    file->stream = NULL;
    if (file->free_on_close)
        discard_content(file);
    if (file->handle)
        object_set_weight(m, file->handle, file->content.capacity);
    free_if_unused(file);
}

static ptrdiff_t read_content(void *data, char *bytes, size_t capacity)
{
    memory_file *file = data;
    if (file->position >= file->content.size)
        return 0;
    size_t left = file->content.size - file->position, size = left < capacity ? left : capacity;
    memcpy(bytes, file->content.bytes + file->position, size);
    file->position += size;
    return (ptrdiff_t)size;
}

/* Lengthens the content with zeros. A device may not raise. */
static bool extend_content(memory_file *file, size_t size)
{
    byte_array *content = &file->content;
    if (size > content->capacity) {
        size_t capacity = size + content->size;
        bool allowed = size <= file->m->stack_limit;
        char *bytes = allowed ? try_reallocate(file->m, content->bytes, capacity) : NULL;
        if (!bytes)
            return false;
        content->bytes = bytes;
        content->capacity = capacity;
    }
    memset(content->bytes + content->size, 0, size - content->size);
    content->size = size;
    return true;
}

static bool write_content(void *data, const char *bytes, size_t size)
{
    memory_file *file = data;
    size_t start = file->position, old_size = file->content.size;
    size_t moved = file->inserting && start < old_size ? old_size - start : 0;
    if (start + size + moved > old_size && !extend_content(file, start + size + moved))
        return false;
    memmove(file->content.bytes + start + size, file->content.bytes + start, moved);
    memcpy(file->content.bytes + start, bytes, size);
    file->position += size;
    return true;
}

static int64_t seek_content(void *data, int64_t offset)
{
    memory_file *file = data;
    if (offset >= 0)
        file->position = (size_t)offset;
    return (int64_t)file->content.size;
}

static memory_file *need_memory_file(machine *m, cell t)
{
    memory_file *file = object_data(m, need_nonvar(m, t), &memory_file_type);
    if (!file)
        type_error(m, "memory_file", t);
    if (file->freed)
        permission_error(m, "access", "freed_memory_file", t);
    return file;
}

/* '$memory_file_new'(-Handle) */
static bool bi_memory_file_new(machine *m, cell *args)
{
    memory_file *file = allocate_zeroed(m, sizeof *file);
    file->m = m;
    cell handle = object_new(m, &memory_file_type, file);
    return unify(m, args[0], file->handle = handle);
}

/* '$memory_file_free'(+Handle) */
static bool bi_memory_file_free(machine *m, cell *args)
{
    memory_file *file = need_memory_file(m, args[0]);
    if (file->stream)
        stream_close(m, file->stream, true);
    discard_content(file);
    return true;
}

/* '$memory_file_seal'(+Handle) makes it read-only. */
static bool bi_memory_file_seal(machine *m, cell *args)
{
    need_memory_file(m, args[0])->read_only = true;
    return true;
}

/* '$memory_file_open'(+Handle, +Mode, ?Encoding, +FreeOnClose, -Stream). An Encoding that is given
 * becomes that of the file. */
static bool bi_memory_file_open(machine *m, cell *args)
{
    memory_file *file = need_memory_file(m, args[0]);
    bool inserting = is_named(m, args[1], "insert"), free_on_close = need_bool(m, args[3]);
    int mode = inserting ? MODE_UPDATE : choice_index(m, need_atom(m, args[1]), mode_names);
    if (mode < 0)
        domain_error(m, "io_mode", args[1]);
    if (!is_var(args[4]))
        uninstantiation_error(m, args[4]);
    if (file->stream || (file->read_only && mode != MODE_READ))
        permission_error(m, file->stream ? "open" : "modify", "memory_file", args[0]);
    if (!is_var(args[2]))
        file->encoding = need_encoding(m, args[2]);

    cell term = next_stream_term(m);
    stream *s = file->stream = stream_new(m, (enum stream_mode)mode, NO_TERM);
    if (mode == MODE_WRITE)
        file->content.size = 0;
    file->position = mode == MODE_APPEND ? file->content.size : 0;
    file->inserting = inserting;
    file->free_on_close = free_on_close && mode == MODE_READ;
    s->device = DEVICE_CALLBACKS;
    s->callbacks = (stream_callbacks){read_content, write_content, file};
    s->seek = seek_content;
    s->on_close = (close_action){release_stream, (intptr_t)file};
    s->raw_offset = (int64_t)file->position;
    s->settings = (stream_settings){.encoding = file->encoding, .reposition = true};
    return unify(m, args[4], term);
}

const builtin memory_file_builtins[] = {
    {"$memory_file_new", 1, bi_memory_file_new, 0},
    {"$memory_file_free", 1, bi_memory_file_free, 0},
    {"$memory_file_seal", 1, bi_memory_file_seal, 0},
    {"$memory_file_open", 5, bi_memory_file_open, 0},
    {0},
};
