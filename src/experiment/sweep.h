/* A component as an experiment file writes it, expanded to a variant for each combination of the
 * values that it lists. */
#ifndef EXPERIMENT_SWEEP_H
#define EXPERIMENT_SWEEP_H

#include "plugin/variant.h"
#include "yaml/node.h"

enum { MOST_CASES = 1000000, MOST_LABELS = 2000 };

struct setting {
    size_t parameter;
    const struct node *values; /* a list */
    bool swept;                /* written as a list */
};

struct sweep {
    const struct component *component;
    struct variant blank; /* has its parameters */
    struct place place;
    const char *label;        /* NULL if none is given */
    const char *pattern;      /* of a heuristic or a distribution; see label_pattern.h */
    struct setting *settings; /* in the order written; the last varies fastest */
    size_t setting_count;
    size_t size; /* in variants; past MOST_CASES it stops counting */
};

struct variants {
    struct variant *items;
    const struct sweep **origins; /* for each */
    size_t count;
};

/* What reading needs at every step. Paths are taken from `directory`. */
struct sweep_reader {
    const struct registry *registry;
    const char *directory;
    struct arena *arena;
    struct error *error;
};

/* Checks every value, but expands nothing. */
bool sweep_read(const struct sweep_reader *reader, const struct node *node, int kind,
                struct sweep *sweep);
/* Appends the variants. The sweep must last as long as they do. */
bool sweep_expand(const struct sweep_reader *reader, const struct sweep *sweep,
                  struct variants *variants);
/* Both steps for a list of heuristics or distributions, whose variants get distinct labels. */
bool sweep_read_labelled(const struct sweep_reader *reader, const struct node *node, int kind,
                         struct variants *variants);

#endif
