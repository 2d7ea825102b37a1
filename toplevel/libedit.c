/* toplevel/libedit.c: finding libedit at run time. */
#include "toplevel/libedit.h"

#include <dlfcn.h>

/* The library stays loaded: the terminal library under it keeps memory that it never frees. */
bool load_libedit(libedit *lib)
{
    static const char *const names[] = {"libedit.so.2", "libedit.so.0", "libedit.so",
                                        "libedit.dylib"};
    void *library = NULL;
    for (size_t i = 0; !library && i < sizeof names / sizeof *names; i++)
        library = dlopen(names[i], RTLD_NOW);
#define AND_FOUND(name) &&(lib->name = dlsym(library, #name))
    return library LIBEDIT_FUNCTIONS(AND_FOUND);
}
