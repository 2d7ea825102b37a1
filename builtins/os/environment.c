/* builtins/os/environment.c: the process's environment variables. */
#include <stdlib.h>

#include "builtins/os/names.h"
#include "builtins/os/os.h"

#ifdef __GLIBC__
#include <unistd.h>
#else
extern char **environ;
#endif

static const char *need_variable_name(machine *m, cell t, buffer *storage)
{
    need_system_access(m);
    buffer_init(storage);
    const char *name = need_system_name(m, t, storage);
    if (*name == '\0' || strchr(name, '='))
        domain_error(m, "variable_name", t);
    return name;
}

/** getenv(+Name, -Value) is semidet.
 * Value is the environment variable Name, as an atom. Fails if it is not set. */
static bool bi_getenv(machine *m, cell *args)
{
    buffer storage;
    const char *value = getenv(need_variable_name(m, args[0], &storage));
    return value && unify(m, args[1], system_name_atom(m, value));
}

/** setenv(+Name, +Value) is det.
 * Sets an environment variable, for the whole process. */
static bool bi_setenv(machine *m, cell *args)
{
    buffer name_storage, value_storage;
    buffer_init(&value_storage);
    const char *name = need_variable_name(m, args[0], &name_storage);
    if (setenv(name, need_system_name(m, args[1], &value_storage), true) != 0)
        memory_error(m);
    return true;
}

/** unsetenv(+Name) is det.
 * Removes an environment variable. */
static bool bi_unsetenv(machine *m, cell *args)
{
    buffer storage;
    return unsetenv(need_variable_name(m, args[0], &storage)) == 0;
}

/* '$environment'(-Entries): an atom Name=Value for each variable. */
static bool bi_environment(machine *m, cell *args)
{
    need_system_access(m);
    cell list = NIL;
    for (char **entry = environ; entry && *entry; entry++)
        list = make_pair(m, system_name_atom(m, *entry), list);
    return unify(m, args[0], list);
}

const builtin environment_builtins[] = {
    {"getenv", 2, bi_getenv, 0},
    {"setenv", 2, bi_setenv, 0},
    {"unsetenv", 1, bi_unsetenv, 0},
    {"$environment", 1, bi_environment, 0},
    {0},
};
