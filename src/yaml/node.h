/* A YAML document as a tree, with aliases and merge keys resolved. Aliases share their nodes, so a
 * node never changes once it is built. */
#ifndef YAML_NODE_H
#define YAML_NODE_H

#include "base/buffer.h"
#include "base/error.h"

enum node_kind { NODE_EMPTY, NODE_SCALAR, NODE_LIST, NODE_MAP };

struct node {
    enum node_kind kind;
    struct place place;
    const char *text; /* "" unless it is a scalar */
    const struct node **items;
    const struct node **keys; /* of a map; all are scalars */
    size_t count;
    size_t size;   /* in nodes, with aliases expanded */
    size_t height; /* in levels of nesting */
};

/* Reads one document from normalized text. */
const struct node *node_parse(const char *text, const char *file, struct arena *arena,
                              struct error *error);
/* The same from a file in any encoding. */
const struct node *node_load(const char *path, struct arena *arena, struct error *error);
/* A tree like `root` with the change KEY.PATH=YAML. */
const struct node *node_override(const struct node *root, const char *change, struct arena *arena,
                                 struct error *error);
/* Appends YAML that reads back as the same tree. */
void node_write(const struct node *root, struct buffer *out);

/* The value of a key, or NULL. The map may be NULL. */
const struct node *node_get(const struct node *map, const char *key);
/* It is a map and has no other keys than these. `what` names it in messages. */
bool node_check_keys(const struct node *map, const char *what, const char *const *keys,
                     size_t count, struct error *error);
bool node_check_scalar(const struct node *node, const char *what, struct error *error);
/* A list that is not empty, or a list of the one node. NULL on error. */
const struct node *node_as_list(const struct node *node, const char *what, struct arena *arena,
                                struct error *error);

/* These read a key of a map, and leave the value as it is when the key is absent. */
bool node_read_text(const struct node *map, const char *key, const char **value,
                    struct error *error);
bool node_read_size(const struct node *map, const char *key, size_t least, size_t most,
                    size_t *value, struct error *error);
bool node_read_real(const struct node *map, const char *key, double least, double most,
                    double *value, struct error *error);
bool node_read_boolean(const struct node *map, const char *key, bool *value, struct error *error);
bool node_read_choice(const struct node *map, const char *key, const char *const *names,
                      size_t count, size_t *value, struct error *error);
/* The position of a scalar among `names`, or NOT_FOUND with a message on the unknown `what`. */
size_t node_choose(const struct node *node, const char *what, const char *const *names,
                   size_t count, struct error *error);
/* Whether a value was written with --set. */
bool node_is_from_set(const struct node *value);

#endif
