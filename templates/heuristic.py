"""A heuristic: it sees the bounds, and puts the jobs in order. See `man flowlab-python`."""

import flowlab


@flowlab.heuristic(name="@NAME@")
def order(instance: flowlab.Instance, first: float = 1.2) -> flowlab.Order:
    """Ascending weighted midpoints."""
    # Your idea goes here. The arrays are by [job, machine]; there are lower and upper too.
    # An experiment can set or sweep `first`, and any other keyword argument.
    times = instance.midpoints
    keys = first * times[:, 0] + times[:, 1:].sum(axis=1)
    return sorted(range(instance.jobs), key=lambda job: float(keys[job]))
