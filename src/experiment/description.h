/* What the set-up of a report needs to know of each entry of an experiment. */
#ifndef EXPERIMENT_DESCRIPTION_H
#define EXPERIMENT_DESCRIPTION_H

#include "base/index.h"
#include "experiment/sweep.h"

/* Any of the texts may be empty. Where values are swept, they are listed: "2, 4 or 6". */
struct description {
    /* A kind of component, "hindsight", "reference", "second" or "for-second"; "deed", whose name
     * is its number; "uncertain", for a table of the instances that has intervals; or "caveat". */
    const char *role;
    const char *label;
    const char *name;
    const char *phrase;   /* the component's own, filled in */
    const char *settings; /* without one: "a = 1 and b = 2" */
    const char *citation;
};

struct descriptions {
    struct description *items;
    size_t count;
    struct index keys; /* of those that description_add has added */
};

static inline struct description description_of_text(const char *role, const char *text)
{
    return (struct description){role, "", "", text, "", ""};
}

/* Unless it is there already. */
void description_add(struct descriptions *descriptions, struct description description,
                     struct arena *arena);
/* What each of the heuristics may say that it did. */
void description_add_deeds(struct descriptions *descriptions, const struct variants *heuristics,
                           struct arena *arena);
/* A phrase with the values of a variant's parameters. */
const char *description_fill(const struct variant *variant, const char *phrase,
                             struct arena *arena);
/* `phrases` has one for each variant. Those of an entry that have the same one go together, unless
 * their labels differ in more than a suffix. */
void description_add_all(struct descriptions *descriptions, const char *role,
                         const struct variants *variants, const char *const *phrases,
                         struct arena *arena);

#endif
