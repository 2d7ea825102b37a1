/* builtins/inspect/call_tree.c: growing the tree of calls, and naming its nodes. */
#include "builtins/inspect/call_tree.h"

#include "builtins/args.h"
#include "builtins/inspect/frames.h"
#include "wam/memory/scratch.h"

/* Once there are MAX_CALLERS nodes, a new chain keeps only its innermost links. */
enum { FIRST_CAPACITY = 256, MAX_CALLERS = 1 << 16, MAX_NODES = 2 * MAX_CALLERS };

bool begin_call_tree(machine *m, call_tree *tree)
{
    *tree =
        (call_tree){try_reallocate(m, NULL, FIRST_CAPACITY * sizeof(call_node)), 1, FIRST_CAPACITY};
    if (tree->items)
        tree->items[0] = (call_node){0};
    return tree->items != NULL;
}

static uint32_t find_child(const call_tree *tree, uint32_t parent, enum node_kind kind,
                           const code *address)
{
    uint32_t child = tree->items[parent].child;
    while (child && (tree->items[child].address != address || tree->items[child].kind != kind))
        child = tree->items[child].sibling;
    return child;
}

uint32_t child_node(machine *m, call_tree *tree, uint32_t parent, enum node_kind kind,
                    const code *address)
{
    uint32_t child = find_child(tree, parent, kind, address);
    if (child)
        return child;
    if (tree->count == tree->capacity) {
        size_t bytes = 2 * tree->capacity * sizeof(call_node);
        call_node *items = tree->count < MAX_NODES ? try_reallocate(m, tree->items, bytes) : NULL;
        if (!items)
            return parent;
        *tree = (call_tree){items, tree->count, 2 * tree->capacity};
    }
    child = (uint32_t)tree->count++;
    tree->items[child] = (call_node){address, kind, parent, .sibling = tree->items[parent].child};
    return tree->items[parent].child = child;
}

uint32_t node_for_chain(machine *m, call_tree *tree, const call_chain *calls)
{
    uint32_t node = 0;
    for (size_t i = calls->length - 1; i > LINK_AT_P; i--) {
        const code *address = calls->links[i].address;
        if (tree->count >= MAX_CALLERS && i > LINK_AT_CP &&
            !find_child(tree, node, NODE_CALLER, address)) {
            node = 0;
            address = calls->links[i = LINK_AT_CP].address;
        }
        node = child_node(m, tree, node, NODE_CALLER, address);
    }
    return child_node(m, tree, node, NODE_RUNNING, calls->links[LINK_AT_P].address);
}

/* A node's frames share their tail with its parent's. */
typedef struct {
    cell frames;
    const site *innermost; /* of the sites on the path that lie in a predicate */
} path;

static path extend_path(machine *m, path outer, enum node_kind kind, const site *s)
{
    if (kind == NODE_COLLECTOR || kind == NODE_PROPAGATION) {
        cell name = intern(m, kind == NODE_COLLECTOR ? "collector" : "propagation");
        return (path){make_pair(m, name, outer.frames), NULL};
    }
    if (kind == NODE_IN_C) {
        const predicate *p = s->predicate;
        if (s->in_builtin) /* its link is never followed, and so has no target */
            p = resolve_predicate(m, s->callee->module, s->callee->functor, false);
        return (path){p ? make_pair(m, make_frame(m, p, NULL, 1), outer.frames) : outer.frames,
                      NULL};
    }
    if (kind == NODE_CALLER && !s->predicate)
        return outer;
    return (path){push_frames(m, outer.frames, outer.innermost, s, 1), s};
}

cell call_tree_term(machine *m, const call_tree *tree)
{
    site *sites = scratch_alloc(m, tree->count * sizeof *sites);
    path *paths = scratch_alloc(m, tree->count * sizeof *paths);
    for (size_t i = 0; i < tree->count; i++)
        sites[i] = (site){.address = tree->items[i].address};
    locate_sites(m, sites, tree->count);

    cell list = paths[0].frames = NIL;
    paths[0].innermost = NULL;
    for (size_t i = 1; i < tree->count; i++) {
        const call_node *node = &tree->items[i];
        bool skips_CP = node->kind == NODE_RUNNING && sites[i].has_environment;
        path outer = paths[skips_CP ? tree->items[node->parent].parent : node->parent];
        paths[i] = extend_path(m, outer, node->kind, &sites[i]);
        if (node->ns)
            list = make_pair(
                m, make_term(m, ATOM(minus), paths[i].frames, make_unsigned(m, node->ns)), list);
    }
    return list;
}
