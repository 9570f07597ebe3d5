/* Reading typed values from the tree. */
#include "yaml/node.h"

#include "base/text.h"

const struct node *node_get(const struct node *map, const char *key)
{
    for (size_t i = 0; map && map->kind == NODE_MAP && i < map->count; i++)
        if (text_equal(map->keys[i]->text, key))
            return map->items[i];
    return NULL;
}

bool node_check_keys(const struct node *map, const char *what, const char *const *keys,
                     size_t count, struct error *error)
{
    if (map->kind != NODE_MAP)
        return REFUSE_AT(error, map->place,
                         "%s must be a map of 'key: value' lines, such as '%s: ...'", what,
                         keys[0]);
    for (size_t i = 0; i < map->count; i++) {
        const struct node *key = map->keys[i];
        const size_t found = text_find(key->text, keys, count);
        if (found != NOT_FOUND && text_equal(keys[found], key->text))
            continue;
        error_set(error, STATUS_BAD_INPUT, "unknown key '%s' in %s", key->text, what);
        if (strchr(key->text, ':'))
            error_append(error, "; put a space after the colon");
        else
            error_suggest(error, key->text, keys, count);
        error_locate(error, key->place);
        return false;
    }
    return true;
}

bool node_check_scalar(const struct node *node, const char *what, struct error *error)
{
    if (node->kind == NODE_EMPTY)
        return REFUSE_AT(error, node->place, "'%s' has no value; give one, or leave the key out",
                         what);
    if (node->kind != NODE_SCALAR)
        return REFUSE_AT(error, node->place, "'%s' must be a single value, not a %s", what,
                         node->kind == NODE_LIST ? "list" : "map");
    return true;
}

const struct node *node_as_list(const struct node *node, const char *what, struct arena *arena,
                                struct error *error)
{
    if (node->kind == NODE_EMPTY || (node->kind == NODE_LIST && !node->count)) {
        error_set(error, STATUS_BAD_INPUT, "'%s' is empty; give at least one value", what);
        error_locate(error, node->place);
        return NULL;
    }
    if (node->kind == NODE_LIST)
        return node;
    struct node *list = NEW(arena, struct node, 1);
    *list = (struct node){.kind = NODE_LIST, .place = node->place, .text = ""};
    *PUSH(arena, list->items, list->count) = node;
    return list;
}

bool node_read_text(const struct node *map, const char *key, const char **value,
                    struct error *error)
{
    const struct node *node = node_get(map, key);
    if (node)
        *value = node->text;
    return !node || node_check_scalar(node, key, error);
}

bool node_read_size(const struct node *map, const char *key, size_t least, size_t most,
                    size_t *value, struct error *error)
{
    const struct node *node = node_get(map, key);
    int64_t number;
    if (!node || !node_check_scalar(node, key, error))
        return !node;
    if (!text_to_integer(node->text, &number) || number < (int64_t)least || number > (int64_t)most)
        return REFUSE_AT(error, node->place,
                         "'%s' must be a whole number from %zu to %zu, not '%s'", key, least, most,
                         node->text);
    *value = (size_t)number;
    return true;
}

bool node_read_real(const struct node *map, const char *key, double least, double most,
                    double *value, struct error *error)
{
    const struct node *node = node_get(map, key);
    if (!node || !node_check_scalar(node, key, error))
        return !node;
    return (text_to_real(node->text, value) && *value >= least && *value <= most) ||
           REFUSE_AT(error, node->place, "'%s' must be a number from %g to %g, not '%s'", key,
                     least, most, node->text);
}

bool node_read_boolean(const struct node *map, const char *key, bool *value, struct error *error)
{
    const struct node *node = node_get(map, key);
    if (!node || !node_check_scalar(node, key, error))
        return !node;
    return text_to_boolean(node->text, value) ||
           REFUSE_AT(error, node->place, "'%s' must be true or false, not '%s'", key, node->text);
}

size_t node_choose(const struct node *node, const char *what, const char *const *names,
                   size_t count, struct error *error)
{
    if (!node_check_scalar(node, what, error))
        return NOT_FOUND;
    const size_t found = text_find(node->text, names, count);
    if (found == NOT_FOUND) {
        error_set(error, STATUS_BAD_INPUT, "unknown %s '%s'", what, node->text);
        error_suggest(error, node->text, names, count);
        error_locate(error, node->place);
    }
    return found;
}

bool node_read_choice(const struct node *map, const char *key, const char *const *names,
                      size_t count, size_t *value, struct error *error)
{
    const struct node *node = node_get(map, key);
    const size_t found = node ? node_choose(node, key, names, count, error) : *value;
    if (found != NOT_FOUND)
        *value = found;
    return !node || found != NOT_FOUND;
}
