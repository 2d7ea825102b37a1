/* builtins/inspect/call_tree.h: time, added up by the chain of calls that spent it. */
#ifndef LUGE_BUILTINS_INSPECT_CALL_TREE_H
#define LUGE_BUILTINS_INSPECT_CALL_TREE_H

#include "builtins/inspect/chain.h"

/* A path from the root is callers, the outermost first, then one NODE_RUNNING, and then perhaps one
 * of the others. */
enum node_kind { NODE_CALLER, NODE_RUNNING, NODE_IN_C, NODE_COLLECTOR, NODE_PROPAGATION };

typedef struct {
    const code *address;
    enum node_kind kind;
    uint32_t parent, child, sibling; /* indexes; the root's, 0, also stands for none */
    uint64_t ns;                     /* spent here, and not in a child */
} call_node;

typedef struct {
    call_node *items; /* a parent comes before its children */
    size_t count, capacity;
} call_tree;

/* Makes the root, unless memory is short. Release `items` with free(). */
bool begin_call_tree(machine *m, call_tree *tree);

/* These two never raise. When the tree is full, a path is cut short. */
uint32_t child_node(machine *m, call_tree *tree, uint32_t parent, enum node_kind kind,
                    const code *address);
uint32_t node_for_chain(machine *m, call_tree *tree, const call_chain *calls);

/* A list of Frames-Nanoseconds. The innermost frame may be `collector` or `propagation`. */
cell call_tree_term(machine *m, const call_tree *tree);

#endif
