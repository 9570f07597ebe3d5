/* What the set-up of a report needs to know of each entry of an experiment. */
#ifndef EXPERIMENT_DESCRIPTION_H
#define EXPERIMENT_DESCRIPTION_H

#include "experiment/sweep.h"

/* Any of the texts may be empty. Where values are swept, they are listed: "2, 4 or 6". */
struct description {
    const char *role; /* a kind of component, "hindsight", "reference", "second" or "for-second" */
    const char *label;
    const char *name;
    const char *phrase;   /* the component's own, filled in */
    const char *settings; /* without one: "a = 1 and b = 2" */
    const char *citation;
};

struct descriptions {
    struct description *items;
    size_t count;
};

/* `phrases` has one for each variant. Those of an entry that have the same one go together. */
void description_add_all(struct descriptions *descriptions, const char *role,
                         const struct variants *variants, const char *const *phrases,
                         struct arena *arena);

#endif
