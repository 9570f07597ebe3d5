"""The Python heuristics that bench.py times."""

import flowlab


@flowlab.heuristic
def sptul_in_python(instance: flowlab.Instance) -> flowlab.Order:
    order: flowlab.Order = (instance.upper[:, 0] + instance.lower[:, 1]).argsort(kind="stable")
    return order


@flowlab.heuristic
def unsorted(instance: flowlab.Instance) -> flowlab.Order:
    return range(instance.jobs)
