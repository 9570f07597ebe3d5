/* A network that holds every optimal sequence for two machines and whole times as a path, after
 * Detienne, Sadykov and Tanaka (2016). An arc is a job in a position. A node is a lag, and the few
 * jobs that came last with the lag before them.
 *
 * Other paths repeat some jobs and lack others, which the prices of the jobs discourage. The
 * shortest path is a lower bound, and an arc whose own shortest path is no gain can go. The fewer
 * are left, the more jobs a node can remember, and the more arcs an exchange of those rules out. */
#ifndef HEURISTICS_EXACT_NETWORK_H
#define HEURISTICS_EXACT_NETWORK_H

#include "relaxation.h"

enum { JOB_BITS = 7, MOST_REMEMBERED = 11, MOST_ARCS = (1 << (32 - JOB_BITS)) - 2 };

struct arc {
    float lag;     /* after it */
    uint32_t step; /* its target, and in the low bits its job */
};

/* Nodes are numbered layer by layer, and each one's arcs lie together. */
struct network {
    const struct problem *problem;
    size_t most_arcs;
    size_t remembered;            /* jobs, in each node */
    size_t layers[MOST_JOBS + 2]; /* the first node after so many jobs */
    uint32_t *first_arcs;         /* for each node, and one more */
    struct arc *arcs;
    double prices[MOST_JOBS];
    double *to_go; /* the shortest path from each node, less its prices */
    double bound;  /* at those prices */
};

static inline struct arc arc_to(size_t target, size_t job, double lag)
{
    return (struct arc){(float)lag, (uint32_t)(target << JOB_BITS | job)};
}

static inline size_t arc_job(struct arc arc)
{
    return arc.step & ((1 << JOB_BITS) - 1);
}

static inline size_t arc_target(struct arc arc)
{
    return arc.step >> JOB_BITS;
}

static inline size_t network_nodes(const struct network *network)
{
    return network->layers[network->problem->jobs + 1];
}

static inline size_t network_arcs(const struct network *network)
{
    return network->first_arcs[network_nodes(network)];
}

/* Of what the relaxation leaves, with `problem` and `most_arcs` set. This and the next two are
 * false if memory or `most_arcs` does not suffice; the network must still be destroyed. */
bool network_create(struct network *network, const struct relaxation *relaxation);
/* Lets the nodes remember one more job. If it is false, nothing has changed. */
bool network_deepen(struct network *network);
/* Raises the bound in so many rounds, from steps of that length, and drops arcs on the way. */
bool network_tighten(struct network *network, size_t rounds, double length);
void network_destroy(struct network *network);

/* What each job costs in a position, less its price and its lag. */
void network_job_costs(const struct network *network, size_t position, double *costs);
/* The length below which a path may still be a gain, at the present prices. */
double network_limit(const struct network *network);
/* Sets `to_go` and `bound` from the prices. */
void network_measure(struct network *network);

#endif
