#include "network.h"

#include "climber.h"

enum { ROUNDS_A_FILTER = 20 };

void network_job_costs(const struct network *network, size_t position, double *costs)
{
    const struct problem *problem = network->problem;
    for (size_t job = 0; job < problem->jobs; job++)
        costs[job] = (double)(problem->jobs - position) * problem->scenario->times[2 * job] -
                     network->prices[job];
}

static double sum_of_prices(const struct network *network)
{
    double sum = 0;
    for (size_t job = 0; job < network->problem->jobs; job++)
        sum += network->prices[job];
    return sum;
}

double network_limit(const struct network *network)
{
    return exact_limit(network->problem) - sum_of_prices(network);
}

void network_destroy(struct network *network)
{
    free(network->first_arcs);
    free(network->arcs);
    free(network->to_go);
}

static double through(const struct network *network, const double *costs, struct arc arc)
{
    return costs[arc_job(arc)] + arc.lag + network->to_go[arc_target(arc)];
}

void network_measure(struct network *network)
{
    const size_t jobs = network->problem->jobs;
    for (size_t node = network->layers[jobs]; node < network_nodes(network); node++)
        network->to_go[node] = 0;
    for (size_t position = jobs; position-- > 0;) {
        double costs[MOST_JOBS];
        network_job_costs(network, position, costs);
        for (size_t node = network->layers[position]; node < network->layers[position + 1];
             node++) {
            double least = INFINITY;
            for (size_t arc = network->first_arcs[node]; arc < network->first_arcs[node + 1];
                 arc++) {
                const double length = through(network, costs, network->arcs[arc]);
                least = length < least ? length : least;
            }
            network->to_go[node] = least;
        }
    }
    network->bound = network->to_go[0] + sum_of_prices(network);
}

/* Follows a shortest path, and gives for each job 1 less its uses. */
static void find_shortfalls(const struct network *network, double *shortfalls)
{
    const size_t jobs = network->problem->jobs;
    for (size_t job = 0; job < jobs; job++)
        shortfalls[job] = 1;
    for (size_t position = 0, node = 0; position < jobs; position++) {
        double costs[MOST_JOBS];
        const struct arc *arc = network->arcs + network->first_arcs[node];
        network_job_costs(network, position, costs);
        while (through(network, costs, *arc) > network->to_go[node])
            arc++;
        shortfalls[arc_job(*arc)]--;
        node = arc_target(*arc);
    }
}

/* Keeps the nodes and arcs that lie on a path below the limit, and the root. */
static void drop_arcs(struct network *network, double *so_far, uint32_t *numbers)
{
    const size_t jobs = network->problem->jobs;
    const double limit = network_limit(network);
    uint32_t nodes = 0;
    uint32_t arcs = 0;
    for (size_t node = 1; node < network_nodes(network); node++)
        so_far[node] = INFINITY;
    so_far[0] = 0;
    for (size_t position = 0, node = 0; position <= jobs; position++) {
        double costs[MOST_JOBS];
        network_job_costs(network, position, costs);
        network->layers[position] = nodes;
        for (; node < network->layers[position + 1]; node++) {
            if (so_far[node] == INFINITY)
                continue;
            const size_t end = network->first_arcs[node + 1];
            size_t next = network->first_arcs[node];
            numbers[node] = nodes;
            network->first_arcs[nodes++] = arcs;
            for (; next < end; next++) {
                const struct arc arc = network->arcs[next];
                const double length = so_far[node] + costs[arc_job(arc)] + arc.lag;
                if (length + network->to_go[arc_target(arc)] < limit) {
                    so_far[arc_target(arc)] =
                        length < so_far[arc_target(arc)] ? length : so_far[arc_target(arc)];
                    network->arcs[arcs++] = arc;
                }
            }
        }
    }
    network->layers[jobs + 1] = nodes;
    network->first_arcs[nodes] = arcs;
    for (struct arc *arc = network->arcs; arc < network->arcs + arcs; arc++)
        *arc = arc_to(numbers[arc_target(*arc)], arc_job(*arc), arc->lag);
}

bool network_tighten(struct network *network, size_t rounds, double length)
{
    const struct problem *problem = network->problem;
    double *so_far = calloc(network_nodes(network), sizeof *so_far);
    uint32_t *numbers = malloc(network_nodes(network) * sizeof *numbers);
    const bool sound = so_far && numbers;
    struct climber climber;
    double best[MOST_JOBS];
    double highest = -INFINITY;
    climber_begin(&climber, problem->jobs, length);
    for (size_t round = 0; sound && network->bound < exact_limit(problem); round++) {
        double shortfalls[MOST_JOBS];
        if (network->bound > highest) {
            highest = network->bound;
            memcpy(best, network->prices, sizeof best);
        }
        if (round == rounds || !exact_has_time(problem)) {
            memcpy(network->prices, best, sizeof best);
            network_measure(network);
            drop_arcs(network, so_far, numbers);
            network_measure(network);
            break;
        }
        find_shortfalls(network, shortfalls);
        if (round % ROUNDS_A_FILTER == 0)
            drop_arcs(network, so_far, numbers);
        climber_step(&climber, shortfalls, network->prices);
        network_measure(network);
    }
    free(so_far);
    free(numbers);
    return sound;
}
