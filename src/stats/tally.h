/* The standings of an instance's realizations, summed up to each heuristic's quantities. */
#ifndef STATS_TALLY_H
#define STATS_TALLY_H

#include "stats/standings.h"

struct tally {
    size_t heuristics;
    size_t realizations;
    double references;       /* their sum */
    struct tally_sums *sums; /* one for each heuristic */
};

struct tally tally_create(struct arena *arena, size_t heuristics);
void tally_start(struct tally *tally);
/* Adds `count` realizations of the standings, from `first` on. */
void tally_add(struct tally *tally, const struct standings *standings, size_t first, size_t count);
/* Writes quantities[quantity * heuristics + heuristic]; NaN where there is none. */
void tally_finish(const struct tally *tally, double *quantities);

#endif
