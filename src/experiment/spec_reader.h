/* What the parts of spec_read share. */
#ifndef EXPERIMENT_SPEC_READER_H
#define EXPERIMENT_SPEC_READER_H

#include "experiment/spec.h"

struct spec_reader {
    const struct study *study;
    enum spec_mode mode;
    bool mismatch; /* the last error is an axis or a level that the study lacks */
    struct index names;
    struct arena *arena;
    struct error *error;
};

/* `node` is an entry of `tables` if `table`, and otherwise of `figures`. */
bool spec_read_exhibit(struct spec_reader *reader, const struct node *node, bool table,
                       struct exhibit *exhibit);

/* The axes, and after them the statistics. */
const char **spec_known_names(const struct spec_reader *reader);
/* `where` may be NULL. */
bool spec_read_where(struct spec_reader *reader, const struct node *where, struct exhibit *exhibit);
/* Appends the axes under `key` to the exhibit's rows or columns. */
bool spec_read_axes(struct spec_reader *reader, const struct node *node, const char *key,
                    struct exhibit *exhibit, struct axes *axes);

/* The defaults of a type, without a name or axes. */
struct exhibit spec_bare_exhibit(enum exhibit_type type, const struct study *study,
                                 struct arena *arena);
/* Adds the axes that `node` leaves open; all of them if it is NULL. */
void spec_choose_axes(struct exhibit *exhibit, const struct node *node, const struct study *study,
                      struct arena *arena);
/* A ranking, a table and a figure. */
void spec_add_defaults(struct spec *spec, const struct study *study, struct arena *arena);

#endif
