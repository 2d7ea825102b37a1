/* builtins/foreign/libraries.c: opening shared libraries and defining predicates from them.
 * As the last file of this part, it also starts and stops the others. */
#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>

#include "builtins/foreign/call.h"
#include "builtins/foreign/callbacks.h"
#include "builtins/foreign/memory.h"
#include "builtins/foreign/pointers.h"
#include "builtins/foreign/values.h"
#include "builtins/io/encoding.h"
#include "builtins/os/names.h"
#include "builtins/parts.h"

static void *open_library(machine *m, cell name)
{
    struct foreign *state = need_foreign(m);
    buffer storage;
    buffer_init(&storage);
    need_c_text(m, name, &storage);
    storage.size = 0;
    const char *path = need_system_name(m, name, &storage);
    if (strlen(path) >= PATH_MAX) /* dlopen would copy it to the C stack */
        representation_error(m, "max_path_length");
    MAKE_ROOM(m, &state->libraries);
    void *library = dlopen(*path ? path : NULL, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        const char *cause = dlerror();
        raise_error(
            m, make_term(m, intern(m, "existence_error"), intern(m, "foreign_library"), name),
            cause && valid_utf8_prefix(cause, strlen(cause)) == strlen(cause) ? cause : NULL);
    }
    for (size_t i = 0; i < state->libraries.count; i++) {
        if (state->libraries.items[i] == library) {
            dlclose(library);
            return library;
        }
    }
    return state->libraries.items[state->libraries.count++] = library;
}

/* Loading a file again finds the functions that it made before. */
static const foreign_function *keep_function(machine *m, foreign_function wanted)
{
    for (const foreign_function *f = m->foreign->functions; f; f = f->next)
        if (f->address == wanted.address && f->signature == wanted.signature &&
            f->row.name == wanted.row.name)
            return f;
    foreign_function *f = allocate(m, sizeof *f);
    *f = wanted;
    f->next = m->foreign->functions;
    return m->foreign->functions = f;
}

/* Symbol(Parameters, Result), or Name = Symbol(Parameters, Result). */
static const foreign_function *read_declaration(machine *m, void *library, cell declaration)
{
    bool renamed = has_functor(declaration, FUNCTOR(equals, 2));
    cell term = need_nonvar(m, renamed ? arg_of(declaration, 1) : declaration);
    if (!is_struct(term) || functor_arity(functor_of(term)) != 2)
        type_error(m, "foreign_declaration", term);
    cell symbol = functor_name(functor_of(term));
    cell name = renamed ? need_atom(m, arg_of(declaration, 0)) : symbol;
    derived_type *signature = need_signature(m, arg_of(term, 0), arg_of(term, 1), library)->derived;
    size_t arity = signature->count + signature->variadic + (signature->target->kind != C_VOID);
    void *address = need_symbol(m, library, symbol);
    return keep_function(m, (foreign_function){
                                .row = {atom_text(m, make_permanent(m, name)), (unsigned)arity,
                                        caller_for(signature), 0},
                                .signature = signature,
                                .address = (void (*)(void))address,
                            });
}

/* A program for Scryer Prolog loads library(ffi), and then calls ffi:Name. */
static void define_function(machine *m, module *in, const foreign_function *f)
{
    define_builtin(m, in, &f->row);
    module *ffi = find_module(m, intern(m, "ffi"));
    cell functor = MAKE_FUNCTOR(intern(m, f->row.name), f->row.arity);
    if (ffi && ffi != in)
        import_predicate(m, ffi, find_predicate(m, in, functor));
}

/** use_foreign_module(+Library, +Functions) is det.
 * Opens a shared library, or with '' the program itself, and defines a predicate in the calling
 * module for each Symbol(ParameterTypes, ResultType) or Name = Symbol(ParameterTypes, ResultType).
 * The result is the last argument, unless it is `void`. Example:
 *     use_foreign_module('libm.so.6', [frexp([double, -int], double)]) */
static bool bi_use_foreign_module(machine *m, cell *args)
{
    module *in = calling_module(m);
    void *library = open_library(m, strip_module(m, args[0], &in));
    size_t count = need_list(m, args[1]);
    const foreign_function **functions = scratch_alloc(m, (count + 1) * sizeof(void *));
    cell list = args[1];
    for (size_t i = 0; i < count; i++, list = arg_of(list, 1))
        functions[i] = read_declaration(m, library, arg_of(list, 0));
    for (size_t i = 0; i < count; i++)
        define_function(m, in, functions[i]);
    return true;
}

/** foreign_errno(-Number) is det.
 * Number is C's errno as the latest foreign call left it. Each call starts with it at 0. */
static bool bi_foreign_errno(machine *m, cell *args)
{
    return unify(m, args[0], make_small_int(need_foreign(m)->error_number));
}

static const builtin library_builtins[] = {
    {"use_foreign_module", 2, bi_use_foreign_module, 0},
    {"foreign_errno", 1, bi_foreign_errno, 0},
    {0},
};

void foreign_builtins_init(machine *m)
{
    register_builtins(m, library_builtins);
    register_builtins(m, foreign_type_builtins);
    register_builtins(m, foreign_memory_builtins);
    register_builtins(m, foreign_callback_builtins);
}

/* Finalisers run newest first, while the libraries, buffers and callbacks are still there. */
void foreign_builtins_free(machine *m)
{
    struct foreign *state = m->foreign;
    if (!state)
        return;
    for (foreign_pointer *p = state->newest_pointer; p; p = p->older)
        if (p->is_owned)
            finalise_pointer(p);
    while (state->newest_pointer)
        finalise_pointer(state->newest_pointer);
    while (state->libraries.count > 0)
        dlclose(state->libraries.items[--state->libraries.count]);
    free(state->libraries.items);
    while (state->functions) {
        foreign_function *next = state->functions->next;
        free(state->functions);
        state->functions = next;
    }
    free_types(state->types);
    free(state);
    m->foreign = NULL;
}
