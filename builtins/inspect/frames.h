/* builtins/inspect/frames.h: sites as terms, for the libraries that print them.
 *
 * A frame is frame(Module:Name/Arity, Place, Count). The place is File:Line, `library` for a public
 * predicate of luge, `internal` for one that is private or undefined, or else `unknown`. Lists of
 * frames start with the innermost. */
#ifndef LUGE_BUILTINS_INSPECT_FRAMES_H
#define LUGE_BUILTINS_INSPECT_FRAMES_H

#include "builtins/inspect/sites.h"

/* `c` may be null. */
cell make_frame(machine *m, const predicate *p, const clause *c, size_t count);

/* Adds to a list the frame of `inner`, which runs on behalf of `outer`; that may be null. The
 * clauses between the two have made their last calls and left no trace on the stack. They are added
 * too, as far as the code shows only one way from the one to the other. */
cell push_frames(machine *m, cell frames, const site *outer, const site *inner, size_t count);

#endif
