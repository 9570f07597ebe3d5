"""A metaheuristic that uses its time limit; docs/benchmark-paper.md explains it."""

import flowlab


@flowlab.heuristic
def rebuild(instance: flowlab.Instance, removed: int = 4) -> flowlab.Order:
    """Takes some jobs out, puts each back in its best place, and keeps what is no worse."""
    best = instance.run("neh")
    least = instance.score(best)
    instance.hand_in(best)
    while instance.time_limit and instance.time_left() > 0:
        jobs = instance.rng.permutation(instance.jobs)[:removed].tolist()
        order = [job for job in best if job not in jobs]
        for job in jobs:
            values = instance.score_insertions(order, job)
            order.insert(int(values.argmin()), job)
        if values.min() <= least:
            best, least = order, values.min()
            instance.hand_in(best)
    return best
