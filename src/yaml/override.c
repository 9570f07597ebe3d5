/* --set KEY.PATH=YAML. The nodes along the path are copied, since aliases may share them. */
#include "yaml/node.h"

#include "base/system/encoding.h"
#include "base/text.h"

enum { LONGEST_PATH = 16 };

struct override {
    struct place place;
    const struct node *value;
    struct arena *arena;
    struct error *error;
};

static const struct node *new_key(const struct override *override, const char *text)
{
    struct node *key = NEW(override->arena, struct node, 1);
    *key = (struct node){.kind = NODE_SCALAR, .place = override->place, .text = text};
    return key;
}

/* A copy with room for one more entry. A bare component name becomes {name: NAME}. */
static struct node *open_up(const struct override *override, const struct node *node)
{
    struct node *copy = NEW(override->arena, struct node, 1);
    const size_t count = node ? node->count : 0;
    *copy = (struct node){
        .kind = node && node->kind == NODE_LIST ? NODE_LIST : NODE_MAP,
        .place = node ? node->place : override->place,
        .text = "",
        .items = NEW(override->arena, const struct node *, count + 2),
        .keys = NEW(override->arena, const struct node *, count + 2),
        .count = count,
    };
    for (size_t i = 0; i < count; i++) {
        copy->items[i] = node->items[i];
        copy->keys[i] = copy->kind == NODE_MAP ? node->keys[i] : NULL;
    }
    if (node && node->kind == NODE_SCALAR) {
        copy->keys[0] = new_key(override, "name");
        copy->items[copy->count++] = node;
    }
    return copy;
}

/* An item of a list goes by its position from 0, its label or its name. */
static size_t find_item(const struct override *override, const struct node *list, const char *step)
{
    int64_t position;
    if (text_to_integer(step, &position) && position >= 0 && (size_t)position < list->count)
        return (size_t)position;
    const char **names = NEW(override->arena, const char *, list->count);
    for (size_t i = 0; i < list->count; i++) {
        const struct node *label = node_get(list->items[i], "label");
        const struct node *name = label ? label : node_get(list->items[i], "name");
        names[i] = (name ? name : list->items[i])->text;
    }
    return node_choose(new_key(override, step), "list item", names, list->count, override->error);
}

static size_t find_key(const struct override *override, struct node *map, const char *step)
{
    for (size_t i = 0; i < map->count; i++)
        if (text_equal(map->keys[i]->text, step))
            return i;
    map->keys[map->count] = new_key(override, step);
    return map->count++;
}

static const struct node *replace(const struct override *override, const struct node *node,
                                  const char *const *path, size_t steps)
{
    if (!steps)
        return override->value;
    struct node *copy = open_up(override, node);
    const size_t slot = copy->kind == NODE_LIST ? find_item(override, copy, *path)
                                                : find_key(override, copy, *path);
    if (slot == NOT_FOUND)
        return NULL;
    copy->items[slot] = replace(override, copy->items[slot], path + 1, steps - 1);
    return copy->items[slot] ? copy : NULL;
}

const struct node *node_override(const struct node *root, const char *change, struct arena *arena,
                                 struct error *error)
{
    struct buffer bytes = {0};
    buffer_put(&bytes, change);
    const bool readable = encoding_normalize(&bytes, "--set", (struct encoding){0}, error);
    char *key = buffer_finish(&bytes, arena);
    char *equals = strchr(key, '=');
    if (!readable)
        return NULL;
    if (!equals || equals == key || !equals[1]) {
        error_set(error, STATUS_BAD_INPUT, "--set %s: write KEY.PATH=VALUE, such as instances=100",
                  key);
        return NULL;
    }
    *equals = '\0';
    struct override override = {{.file = arena_format(arena, "--set %s", key)}, NULL, arena, error};
    size_t steps;
    const char **path = text_split(arena, key, '.', &steps);
    if (steps > LONGEST_PATH) {
        error_set(error, STATUS_BAD_INPUT, "--set %s: the path has more than %d keys", key,
                  LONGEST_PATH);
        return NULL;
    }
    override.value = node_parse(equals + 1, override.place.file, arena, error);
    return override.value ? replace(&override, root, path, steps) : NULL;
}

bool node_is_from_set(const struct node *value)
{
    return value->place.file && text_starts_with(value->place.file, "--set ");
}
