#include "support/lab.h"
#include "yaml/node.h"

static const char *random_text(void)
{
    static const char *const pieces[] = {"a", " ", ": ",   "#", "\"", "'",   "\\", "\n",
                                         "é", "-", "null", "~", "[",  "1e3", "*",  "\t"};
    const char *text = "";
    for (size_t left = lab_below(4); left > 0; left--)
        text = FORMAT("%s%s", text, pieces[lab_below(COUNT(pieces))]);
    return text;
}

static const struct node *random_node(size_t depth)
{
    struct node *node = NEW(&test_arena, struct node, 1);
    node->kind = lab_below(depth ? 4 : 2);
    node->text = node->kind == NODE_SCALAR ? random_text() : "";
    node->count = node->kind > NODE_SCALAR ? lab_below(4) : 0;
    node->items = NEW(&test_arena, const struct node *, node->count);
    node->keys = NEW(&test_arena, const struct node *, node->count);
    for (size_t i = 0; i < node->count; i++) {
        struct node *key = NEW(&test_arena, struct node, 1);
        *key = (struct node){.kind = NODE_SCALAR, .text = FORMAT("%s%zu", random_text(), i)};
        node->keys[i] = key;
        node->items[i] = random_node(depth - 1);
    }
    return node;
}

static bool same(const struct node *a, const struct node *b)
{
    bool equal = a->kind == b->kind && a->count == b->count && text_equal(a->text, b->text);
    for (size_t i = 0; equal && i < a->count; i++)
        equal =
            same(a->items[i], b->items[i]) && (a->kind != NODE_MAP || same(a->keys[i], b->keys[i]));
    return equal;
}

Test(node, what_is_written_reads_back)
{
    for (size_t trial = 0; trial < 1000; trial++) {
        const struct node *tree = random_node(3);
        struct buffer out = {0};
        node_write(tree, &out);
        const char *text = buffer_finish(&out, &test_arena);
        const struct node *read = node_parse(text, "f", &test_arena, &lab_error);
        cr_assert(read && same(tree, read), "%s\n%s", text, lab_error.message);
    }
}

Test(node, an_override_leaves_the_other_uses_of_an_anchor_alone)
{
    const struct node *root = node_parse("a: &x {k: 1}\nb: *x\n", "f", &test_arena, &lab_error);
    root = node_override(root, "b.k=2", &test_arena, &lab_error);
    cr_assert_str_eq(node_get(node_get(root, "a"), "k")->text, "1");
    cr_assert_str_eq(node_get(node_get(root, "b"), "k")->text, "2");
}
