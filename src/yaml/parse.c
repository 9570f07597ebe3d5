/* libyaml's events to a tree. Its own loader takes duplicate keys and cyclic aliases, has no
 * limits, and does not merge. */
#include "yaml/node.h"

#include "base/index.h"
#include "base/system/encoding.h"
#include "base/system/file.h"
#include "base/text.h"

#include <yaml.h>

enum { MOST_MEBIBYTES = 1, DEEPEST = 32, MOST_NODES = 100000 };

struct reader {
    yaml_parser_t parser;
    yaml_event_t event;
    const char *text;
    const char *file;
    struct index anchors;
    const struct node **anchored;
    size_t anchored_count;
    size_t nodes;
    struct arena *arena;
    struct error *error;
};

static struct place place_of(const struct reader *reader, yaml_mark_t mark)
{
    return (struct place){reader->file, mark.line + 1, mark.column + 1};
}

/* The column of a tab in the indentation of a line, or 0. */
static size_t indenting_tab(const char *text, size_t line)
{
    for (; line > 1 && *text; text++)
        line -= *text == '\n';
    const size_t spaces = strspn(text, " -");
    return text[spaces] == '\t' ? spaces + 1 : 0;
}

static const char *advice(const char *problem)
{
    static const char *const hints[][2] = {
        {"mapping values are not allowed",
         "; check the indentation, and quote text that holds ': '"},
        {"did not find expected key", "; check the indentation"},
        {"did not find expected '-'", "; check the indentation"},
        {"could not find expected ':'", "; write 'key: value', with a space after the colon"},
        {"did not find expected ','",
         "; close the bracket, and quote text that holds , : # or brackets"},
        {"cannot start any token", "; put the text in quotes"},
        {"escape character", "; put text with backslashes in 'single quotes'"},
        {"hexdecimal number", "; put text with backslashes in 'single quotes'"},
    };
    for (size_t i = 0; i < COUNT(hints); i++)
        if (strstr(problem, hints[i][0]))
            return hints[i][1];
    return "";
}

static bool explain_syntax(const struct reader *reader)
{
    const yaml_parser_t *parser = &reader->parser;
    const char *problem = parser->problem ? parser->problem : "out of memory";
    struct place place = parser->error == YAML_READER_ERROR
                             ? encoding_place(reader->text, parser->problem_offset, reader->file)
                             : place_of(reader, parser->problem_mark);
    const size_t tab = indenting_tab(reader->text, place.line);
    if (tab) {
        place.column = tab;
        return REFUSE_AT(reader->error, place, "a tab cannot indent YAML; use spaces");
    }
    if (strstr(reader->text, "```") && strstr(problem, "cannot start any token"))
        return REFUSE_AT(reader->error,
                         encoding_place(reader->text,
                                        (size_t)(strstr(reader->text, "```") - reader->text),
                                        reader->file),
                         "``` is Markdown, not YAML; remove these lines");
    if (parser->context && parser->context_mark.line != parser->problem_mark.line)
        return REFUSE_AT(reader->error, place, "%s %s that starts on line %zu%s", problem,
                         parser->context, parser->context_mark.line + 1, advice(problem));
    return REFUSE_AT(reader->error, place, "%s%s", problem, advice(problem));
}

static bool advance(struct reader *reader)
{
    yaml_event_delete(&reader->event);
    return yaml_parser_parse(&reader->parser, &reader->event) || explain_syntax(reader);
}

static bool count_nodes(struct reader *reader, size_t nodes, size_t depth)
{
    const struct place place = place_of(reader, reader->event.start_mark);
    reader->nodes += nodes;
    if (depth > DEEPEST)
        return REFUSE_AT(reader->error, place, "nested deeper than the limit of %d", DEEPEST);
    return reader->nodes <= MOST_NODES ||
           REFUSE_AT(reader->error, place, "more than the limit of %d nodes, with aliases expanded",
                     MOST_NODES);
}

static bool read_node(struct reader *reader, size_t depth, const struct node **result);

static bool read_scalar(struct reader *reader, struct node *node)
{
    static const char *const nothing[] = {"", "~", "null"};
    const yaml_event_t *event = &reader->event;
    const char *text = (const char *)event->data.scalar.value;
    if (strlen(text) != event->data.scalar.length)
        return REFUSE_AT(reader->error, node->place, "text cannot hold a NUL character");
    const char *tag = (const char *)event->data.scalar.tag;
    if (event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
        !(tag && text_equal(tag, YAML_STR_TAG)) &&
        text_find(text, nothing, COUNT(nothing)) != NOT_FOUND)
        return true;
    node->kind = NODE_SCALAR;
    node->text = arena_text(reader->arena, text);
    return true;
}

static bool read_child(struct reader *reader, struct node *parent, size_t depth,
                       const struct node **child)
{
    if (!read_node(reader, depth + 1, child) || !advance(reader))
        return false;
    parent->size += (*child)->size;
    parent->height = size_max(parent->height, (*child)->height + 1);
    return true;
}

static bool read_list(struct reader *reader, struct node *list, size_t depth)
{
    list->kind = NODE_LIST;
    bool read = advance(reader);
    while (read && reader->event.type != YAML_SEQUENCE_END_EVENT)
        read = read_child(reader, list, depth, PUSH(reader->arena, list->items, list->count));
    return read;
}

static void add_pair(struct node *map, const struct node *key, const struct node *value,
                     struct arena *arena)
{
    map->keys = arena_grow(arena, map->keys, map->count, sizeof(const struct node *));
    map->keys[map->count] = key;
    *PUSH(arena, map->items, map->count) = value;
}

/* A map's own keys win over merged ones, and an earlier source over a later. */
static bool merge(struct reader *reader, struct node *map, struct index *keys,
                  const struct node *sources)
{
    const bool listed = sources->kind == NODE_LIST;
    for (size_t s = 0; s < (listed ? sources->count : 1); s++) {
        const struct node *source = listed ? sources->items[s] : sources;
        if (source->kind != NODE_MAP)
            return REFUSE_AT(reader->error, source->place, "'<<' merges a map or a list of maps");
        for (size_t i = 0; i < source->count; i++)
            if (index_add(keys, reader->arena, source->keys[i]->text) == map->count)
                add_pair(map, source->keys[i], source->items[i], reader->arena);
    }
    return true;
}

static bool read_map(struct reader *reader, struct node *map, size_t depth)
{
    struct index keys = {0};
    const struct node *merged = NULL;
    map->kind = NODE_MAP;
    if (!advance(reader))
        return false;
    while (reader->event.type != YAML_MAPPING_END_EVENT) {
        const struct node *key;
        const struct node *value;
        if (!read_child(reader, map, depth, &key) || !read_child(reader, map, depth, &value))
            return false;
        if (key->kind != NODE_SCALAR)
            return REFUSE_AT(reader->error, key->place, "a key must be plain text");
        if (text_equal(key->text, "<<")) {
            if (merged)
                return REFUSE_AT(reader->error, key->place,
                                 "duplicate key '<<'; write '<<: [*a, *b]'");
            merged = value;
            continue;
        }
        const size_t position = index_add(&keys, reader->arena, key->text);
        if (position < map->count)
            return REFUSE_AT(reader->error, key->place,
                             "duplicate key '%s', first given on line %zu; remove one of them",
                             key->text, map->keys[position]->place.line);
        add_pair(map, key, value, reader->arena);
    }
    return !merged || merge(reader, map, &keys, merged);
}

static bool read_alias(struct reader *reader, size_t depth, const struct node **result)
{
    const char *name = (const char *)reader->event.data.alias.anchor;
    const size_t found = index_find(&reader->anchors, name);
    if (found == NOT_FOUND) {
        error_set(reader->error, STATUS_BAD_INPUT, "no anchor '&%s' is complete before this alias",
                  name);
        error_suggest(reader->error, name, reader->anchors.texts, reader->anchors.count);
        error_locate(reader->error, place_of(reader, reader->event.start_mark));
        return false;
    }
    *result = reader->anchored[found];
    return count_nodes(reader, (*result)->size, depth + (*result)->height);
}

static void add_anchor(struct reader *reader, const char *name, const struct node *node)
{
    const size_t position = index_add(&reader->anchors, reader->arena, name);
    if (position == reader->anchored_count)
        (void)PUSH(reader->arena, reader->anchored, reader->anchored_count);
    reader->anchored[position] = node;
}

/* YAML's own tags say nothing that the key does not. Any other asks for something that would not be
 * done. */
static bool check_tag(const struct reader *reader, const char *tag, struct place place)
{
    static const char prefix[] = "tag:yaml.org,2002:";
    static const char *const own[] = {"str", "int", "float", "bool", "null", "seq", "map", "merge"};
    if (!tag || text_equal(tag, "!"))
        return true;
    const bool standard = text_starts_with(tag, prefix);
    const char *name = tag + (standard ? strlen(prefix) : 0);
    return (standard && text_find(name, own, COUNT(own)) != NOT_FOUND) ||
           REFUSE_AT(reader->error, place,
                     "the YAML tag '%s%s' is not supported; write the value itself, in quotes if "
                     "it starts with '!'",
                     standard ? "!!" : "", name);
}

/* Starts at the node's first event and ends at its last. */
static bool read_node(struct reader *reader, size_t depth, const struct node **result)
{
    const yaml_event_t *event = &reader->event;
    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(reader, depth, result);
    const bool scalar = event->type == YAML_SCALAR_EVENT;
    const bool list = event->type == YAML_SEQUENCE_START_EVENT;
    const yaml_char_t *mark = scalar ? event->data.scalar.anchor
                              : list ? event->data.sequence_start.anchor
                                     : event->data.mapping_start.anchor;
    const yaml_char_t *tag = scalar ? event->data.scalar.tag
                             : list ? event->data.sequence_start.tag
                                    : event->data.mapping_start.tag;
    const char *anchor = mark ? arena_text(reader->arena, (const char *)mark) : NULL;
    struct node *node = NEW(reader->arena, struct node, 1);
    *node = (struct node){
        .place = place_of(reader, event->start_mark), .text = "", .size = 1, .height = !scalar};
    *result = node;
    if (!check_tag(reader, (const char *)tag, node->place) ||
        !count_nodes(reader, 1, depth + node->height))
        return false;
    const bool read = scalar ? read_scalar(reader, node)
                      : list ? read_list(reader, node, depth)
                             : read_map(reader, node, depth);
    if (anchor)
        add_anchor(reader, anchor, node);
    return read;
}

static bool skip(struct reader *reader, size_t events)
{
    for (size_t i = 0; i < events; i++)
        if (!advance(reader))
            return false;
    return true;
}

static bool read_document(struct reader *reader, const struct node **root)
{
    if (!skip(reader, 2))
        return false;
    if (reader->event.type == YAML_STREAM_END_EVENT)
        return REFUSE_AT(reader->error, ((struct place){reader->file, 1, 1}),
                         "there is nothing to read here");
    if (!advance(reader) || !read_node(reader, 0, root) || !skip(reader, 2))
        return false;
    while (reader->event.type != YAML_STREAM_END_EVENT) {
        const struct place start = place_of(reader, reader->event.start_mark);
        const struct node *extra;
        if (!advance(reader) || !read_node(reader, 0, &extra) || !skip(reader, 2))
            return false;
        if (extra->kind != NODE_EMPTY)
            return REFUSE_AT(reader->error, start,
                             "a second YAML document starts here; keep one to a file");
    }
    return true;
}

const struct node *node_parse(const char *text, const char *file, struct arena *arena,
                              struct error *error)
{
    struct reader reader = {
        .text = text, .file = arena_text(arena, file), .arena = arena, .error = error};
    const struct node *root = NULL;
    memory_check(yaml_parser_initialize(&reader.parser) ? &reader : NULL);
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text, strlen(text));
    const bool read = read_document(&reader, &root);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    return read ? root : NULL;
}

/* Text pasted from a web page has no-break spaces where YAML wants plain ones: in the indentation,
 * and after a colon, a comma or a dash. */
static void mend_spaces(struct buffer *content)
{
    char *text = content->bytes;
    size_t kept = 0;
    for (size_t i = 0; i < content->length; i++) {
        const bool spacing = text[i] == '\xc2' && text[i + 1] == '\xa0' &&
                             (!kept || strchr("\n :,-", text[kept - 1]));
        text[kept++] = (char)(spacing ? ' ' : text[i]);
        i += spacing;
    }
    buffer_truncate(content, kept);
}

const struct node *node_load(const char *path, struct arena *arena, struct error *error)
{
    struct buffer content = {0};
    const struct node *root = NULL;
    if (file_read(path, MOST_MEBIBYTES, &content, error) &&
        encoding_normalize(&content, path, (struct encoding){0}, error)) {
        mend_spaces(&content);
        root = node_parse(content.bytes, path, arena, error);
    }
    buffer_destroy(&content);
    return root;
}
