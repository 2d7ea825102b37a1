/* builtins/loader/embedded.h: the Prolog library, as scripts/embed-library puts it in the binary.
 */
#ifndef LUGE_BUILTINS_LOADER_EMBEDDED_H
#define LUGE_BUILTINS_LOADER_EMBEDDED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The flag `home`: a folder that is on no disk, for when a program asks where a library is. */
#define LIBRARY_HOME "/<luge>"

typedef struct {
    const char *name; /* "lists", "dcg/basics", "system/consult" */
    const void *text;
    uint32_t size;  /* of the text itself */
    bool is_packed; /* by gzip */
} library_file;

/* It holds no pointers, so that the dynamic linker has nothing to do for it. */
typedef struct {
    uint32_t name; /* an offset in library_export_names */
    uint16_t arity;
    uint16_t file; /* an index in library_files */
} library_export;

extern const library_file library_files[]; /* ends with a null name */

/* The predicates that load on first use, sorted by name and then by arity. */
extern const library_export library_exports[];
extern const size_t library_export_count;
extern const char library_export_names[];

#endif
