/* The tree back to YAML, for the record of a run. */
#include "yaml/node.h"

#include "base/text.h"

#include <yaml.h>

static int append(void *out, unsigned char *bytes, size_t length)
{
    buffer_add(out, bytes, length);
    return 1;
}

static bool is_flat(const struct node *node)
{
    for (size_t i = 0; i < node->count; i++)
        if (node->items[i]->kind > NODE_SCALAR)
            return false;
    return true;
}

static int add_node(yaml_document_t *document, const struct node *node)
{
    if (node->kind == NODE_EMPTY)
        return yaml_document_add_scalar(document, NULL, (const yaml_char_t *)"~", 1,
                                        YAML_PLAIN_SCALAR_STYLE);
    if (node->kind == NODE_SCALAR) {
        const bool plain = text_is_name(node->text) && !text_alike(node->text, "null");
        return yaml_document_add_scalar(document, NULL, (const yaml_char_t *)node->text, -1,
                                        plain ? YAML_PLAIN_SCALAR_STYLE
                                              : YAML_DOUBLE_QUOTED_SCALAR_STYLE);
    }
    const int id = node->kind == NODE_MAP
                       ? yaml_document_add_mapping(document, NULL, YAML_BLOCK_MAPPING_STYLE)
                       : yaml_document_add_sequence(document, NULL,
                                                    is_flat(node) ? YAML_FLOW_SEQUENCE_STYLE
                                                                  : YAML_BLOCK_SEQUENCE_STYLE);
    for (size_t i = 0; id && i < node->count; i++) {
        const int key = node->kind == NODE_MAP ? add_node(document, node->keys[i]) : -1;
        const int item = add_node(document, node->items[i]);
        if (!key || !item ||
            !(key > 0 ? yaml_document_append_mapping_pair(document, id, key, item)
                      : yaml_document_append_sequence_item(document, id, item)))
            return 0;
    }
    return id;
}

/* All text in the tree came through libyaml as UTF-8, so only memory can fail. */
void node_write(const struct node *root, struct buffer *out)
{
    yaml_emitter_t emitter;
    yaml_document_t document;
    memory_check(yaml_emitter_initialize(&emitter) &&
                         yaml_document_initialize(&document, NULL, NULL, NULL, 1, 1)
                     ? out
                     : NULL);
    yaml_emitter_set_output(&emitter, append, out);
    yaml_emitter_set_unicode(&emitter, 1);
    yaml_emitter_set_width(&emitter, -1);
    memory_check(add_node(&document, root) && yaml_emitter_dump(&emitter, &document) &&
                         yaml_emitter_close(&emitter)
                     ? out
                     : NULL);
    yaml_emitter_delete(&emitter);
}
