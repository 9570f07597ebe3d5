"""The orders, and the values, in what a function has returned."""

from __future__ import annotations

import numbers
from array import array
from typing import Any, Iterator

from _flowlab_imports import Refusal

MOST_ORDERS = 16  # that the host compares


class NoOrder(Refusal):
    pass


def whole_numbers(value: Any) -> list[int] | None:
    """A flat sequence of them, or None."""
    if isinstance(value, (str, bytes, set, frozenset, dict)) or not hasattr(value, "__iter__"):
        return None
    try:
        items = value.tolist() if hasattr(value, "tolist") else list(value)
        whole = list(map(int, items))
    except (TypeError, ValueError, OverflowError):
        return None
    return whole if whole == items else None


def find_fault(order: list[int], jobs: int) -> str:
    """Why it is no permutation, counted from 0 or from 1; or "" if it is one."""
    if len(order) != jobs:
        return f"it has {len(order)} entries for {jobs} jobs"
    first = 0 if min(order) <= 0 else 1
    if len(set(order)) == jobs and min(order) == first and max(order) == jobs - 1 + first:
        return ""
    seen = set()
    for job in order:
        if job in seen:
            return f"job {job} appears twice"
        seen.add(job)
    return f"it runs from {min(order)} to {max(order)}, and there are {jobs} jobs"


def parts_of(result: Any) -> Iterator[tuple[str, Any]]:
    """With their keys or attributes; those of a tuple or a list have none."""
    if isinstance(result, dict):
        yield from ((str(key), part) for key, part in result.items())
    elif isinstance(result, (tuple, list)):
        yield from zip(getattr(result, "_fields", [""] * len(result)), result)
    else:
        names = [*getattr(result, "__dict__", ()), *getattr(result, "__slots__", ())]
        yield from ((name, getattr(result, name, None)) for name in names)


def pick(parts: list[tuple[str, Any]], key: str) -> Any:
    by_key = {**{str(place - len(parts)): part for place, (_, part) in enumerate(parts)},
              **{str(place): part for place, (_, part) in enumerate(parts)}, **dict(parts)}
    if key not in by_key:
        keys = ", ".join(name or str(place) for place, (name, _) in enumerate(parts[:MOST_ORDERS]))
        raise Refusal(f"it returned nothing under the key '{key}'; there are {keys or 'none'}")
    return by_key[key]


def read_answer(result: Any, jobs: int, key: str = "") -> tuple[list[str], bytes]:
    """A label for each order and then each value after its label; and the orders, counted from 0."""
    alone = whole_numbers(result)
    parts = list(parts_of(result)) if alone is None else []
    found = [("", whole_numbers(pick(parts, key)))] if key else \
        [("", alone), *((label, whole_numbers(part)) for label, part in parts)]
    lists = [(label, order) for label, order in found if order is not None]
    orders = [(label, order) for label, order in lists if not find_fault(order, jobs)]
    if not orders and lists:
        nearest = min((order for _, order in lists), key=lambda order: abs(len(order) - jobs))
        raise NoOrder(f"it returned no permutation: {find_fault(nearest, jobs)}")
    if not orders:
        raise Refusal(f"it returned {repr(result)[:60]}, which is no order of the jobs. flowlab scores "
                      "the order itself; if the code keeps it elsewhere, or as objects, make a list of "
                      "the jobs' numbers with 'call'")
    del orders[1:1 - MOST_ORDERS]
    words = [label for label, _ in orders]
    for label, part in parts:
        if isinstance(part, numbers.Real) and not isinstance(part, bool):
            words += [label, repr(float(part))]
    return words, b"".join(array("I", order if min(order) == 0 else [job - 1 for job in order]).tobytes()
                           for _, order in orders)
