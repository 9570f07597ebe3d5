"""A file with a plain function of a matrix of times, and what any function may return."""

from __future__ import annotations

import ast
import difflib
import inspect
import math
import re
import sys
from array import array
from dataclasses import dataclass
from enum import Enum
from types import ModuleType
from typing import Any, Callable, Sequence

from _flowlab_imports import Refusal

# The parameters of the `python` heuristic that are not arguments of the function.
OWN_PARAMETERS = ("file", "function", "times", "rows", "matrix", "inputs")
COUNT = r"(n|nb|no|nr|num|number|total)_?(of_?)?{0}s?|{0}s?_?(count|number|num|nb)"
JOB_COUNT = re.compile("n|nj|" + COUNT.format("job"), re.IGNORECASE)
MACHINE_COUNT = re.compile("m|nm|" + COUNT.format("mach(ine)?"), re.IGNORECASE)
TIME_LIMITS = ("time_limit", "timelimit", "seconds", "max_time", "max_seconds")
NUMPY_HABITS = re.compile(r"\bnumpy\b|\.shape\b|\.T\b|\baxis *=|\.argsort\(|\[ *: *,|, *: *\]")


@dataclass
class Call:
    """What the host sends. The numbers are the lower and then the upper bounds of each table."""

    function: str
    seed: int
    time_limit: float  # 0 if the call has none of its own
    time_left: float  # only for a plain function, which cannot ask
    parameters: dict[str, str]
    name: str
    jobs: int
    tables: list[tuple[str, int]]  # their names and columns, the times first
    numbers: bytes
    ask: Callable[[Sequence[str], bytes], tuple[list[str], bytes]]


class Times(Enum):
    """The choices of the parameter `times`."""

    MIDPOINTS = "0"
    LOWER = "1"
    UPPER = "2"
    BOUNDS = "3"


def matrix_of(call: Call, times: Times, as_array: bool) -> Any:
    size = call.jobs * call.tables[0][1]
    bounds: Any = memoryview(call.numbers).cast("d")
    lower, upper = bounds[:size].tolist(), bounds[size:2 * size].tolist()
    if times is Times.MIDPOINTS:
        flat = [(a + b) / 2 for a, b in zip(lower, upper)]
    elif times is Times.BOUNDS:
        flat = [bound for pair in zip(lower, upper) for bound in pair]
    else:
        flat = lower if times is Times.LOWER else upper
    width = len(flat) // call.jobs
    columns = [flat[column::width] for column in range(width)]
    job_rows = call.parameters["rows"] == "0"
    if as_array:
        import numpy
        return numpy.array(flat).reshape(-1, width) if job_rows else numpy.array(columns)
    return list(map(list, zip(*columns))) if job_rows else columns


def literal(text: str) -> object:
    """A Python value if the text is one, as 3, 0.5 and None are; and otherwise the text."""
    words = {"true": True, "false": False, "none": None, "inf": float("inf"), "-inf": -float("inf")}
    try:
        return words[text.lower()] if text.lower() in words else ast.literal_eval(text)
    except (ValueError, SyntaxError):
        return text


class Functions:
    def __init__(self, module: ModuleType) -> None:
        self.module = module
        self.found: dict[str, tuple[Callable[..., Any], inspect.Signature, bool]] = {}

    def declaration(self) -> list[str]:
        return []

    def find(self, name: str) -> Callable[..., Any]:
        own = [key for key, value in vars(self.module).items()
               if inspect.isfunction(value) and value.__module__ == self.module.__name__]
        likely = [key for key in own if key.lower() == self.module.__name__.lower()] or own
        function: Any = self.module
        for part in (name or (likely[0] if len(likely) == 1 else "")).split("."):
            function = getattr(function, part, None)
        if not callable(function):
            near = difflib.get_close_matches(name, own, 1)
            raise Refusal((f"there is no function '{name}'" if name else "say which 'function' to call")
                          + (f"; did you mean '{near[0]}'?" if near else
                             f"; the file has {', '.join(own) or 'none'}"))
        marked = getattr(sys.modules.get("flowlab"), "_heuristics", ())
        if any(function is heuristic.function for heuristic in marked):
            raise Refusal("it is marked with @flowlab.heuristic; name its file under 'plugins'")
        chosen: Callable[..., Any] = function
        return chosen

    def examine(self, name: str) -> tuple[Callable[..., Any], inspect.Signature, bool]:
        """The function, its signature, and whether the files that hold it are at home in NumPy."""
        if name not in self.found:
            function = self.find(name)
            sources = ""
            for module in {self.module, inspect.getmodule(function) or self.module}:
                if str(module.__file__).endswith(".py"):
                    with open(str(module.__file__), encoding="utf-8", errors="replace") as file:
                        sources += file.read()
            self.found[name] = function, inspect.signature(function), bool(NUMPY_HABITS.search(sources))
        return self.found[name]

    def assign(self, call: Call) -> tuple[str, dict[str, object]]:
        """The name of the argument that takes the matrix, and the values of all."""
        arguments = self.examine(call.function)[1].parameters
        given = {key: literal(text) for key, text in call.parameters.items()
                 if key not in OWN_PARAMETERS}
        named = [key for key, a in arguments.items() if a.kind not in (a.VAR_POSITIONAL, a.VAR_KEYWORD)]
        for key in given:
            if key not in named and not any(a.kind == a.VAR_KEYWORD for a in arguments.values()):
                raise Refusal(f"the function has no argument '{key}'; it takes {', '.join(named)}")
        matrix, times = "", Times(call.parameters["times"])
        both = "lower" in named and "upper" in named and not {"lower", "upper"} & set(given)
        if both and all(arguments[key].default is arguments[key].empty for key in ("lower", "upper")):
            matrix = "lower"
            given.update(lower=Times.LOWER, upper=Times.UPPER)
        for key in (key for key in named if key not in given):
            required = arguments[key].default is arguments[key].empty
            if key == "seed" and (required or arguments[key].default is None):
                given[key] = call.seed % 2**32
            elif key.lower() in TIME_LIMITS and math.isfinite(call.time_left):
                given[key] = call.time_limit or call.time_left
            elif required and JOB_COUNT.fullmatch(key):
                given[key] = call.jobs
            elif required and MACHINE_COUNT.fullmatch(key):
                given[key] = call.tables[0][1]
            elif not matrix:
                matrix, given[key] = key, times
            elif required and key.lower() in ("jobs", "machines"):
                given[key] = call.jobs if key.lower() == "jobs" else call.tables[0][1]
            elif required:
                raise Refusal(f"the function needs '{key}' beside the times in '{matrix}'; give it as a "
                              "parameter of the heuristic")
        if not matrix and len(named) == 1 and named[0] not in call.parameters:
            matrix, given = named[0], {named[0]: times}
        if not matrix:
            raise Refusal("the function has no argument for the matrix of times")
        return matrix, given

    def wants_numpy(self, call: Call, argument: str) -> bool:
        _, signature, habit = self.examine(call.function)
        annotation = str(signature.parameters[argument].annotation).lower()
        if call.parameters["matrix"] != "0":
            return call.parameters["matrix"] == "2"
        return "array" in annotation or habit and "list" not in annotation

    def prepare(self, call: Call) -> Callable[[], object]:
        function, signature, _ = self.examine(call.function)
        argument, arguments = self.assign(call)
        as_array = self.wants_numpy(call, argument)
        arguments.update({key: matrix_of(call, value, as_array) for key, value in arguments.items()
                          if isinstance(value, Times)})
        only_positional = [key for key, a in signature.parameters.items() if a.kind == a.POSITIONAL_ONLY]
        leading = [arguments.pop(key) for key in only_positional if key in arguments]
        return lambda: function(*leading, **arguments)

    def advice(self, call: Call, fault: BaseException) -> str:
        """How the matrix was passed, where that may be the cause."""
        if not isinstance(fault, (AttributeError, TypeError, ValueError, IndexError, NoOrder)):
            return ""
        numpy = self.wants_numpy(call, self.assign(call)[0])
        job_rows = call.parameters["rows"] == "0"
        return (f"The times were passed as {'a NumPy array' if numpy else 'lists'} with a row for each "
                f"{'job' if job_rows else 'machine'}; 'matrix: {'lists' if numpy else 'numpy'}' and "
                f"'rows: {'machines' if job_rows else 'jobs'}' change that.")


class NoOrder(Refusal):
    pass


def whole_numbers(value: Any) -> list[int] | None:
    """A flat sequence of them, or None."""
    if isinstance(value, (str, bytes, set, frozenset, dict)) or not hasattr(value, "__iter__"):
        return None
    items = value.tolist() if hasattr(value, "tolist") else list(value)
    try:
        numbers = list(map(int, items))
    except (TypeError, ValueError, OverflowError):
        return None
    return numbers if numbers == items else None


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


def order_in(result: Any, jobs: int) -> bytes:
    """The order that a function has returned, alone or in a tuple or dict with other things."""
    alone = whole_numbers(result)
    several = result.values() if isinstance(result, dict) else result
    packed = alone is None and isinstance(result, (tuple, list, dict))
    parts = map(whole_numbers, several) if packed else []
    orders = [order for order in (alone, *parts) if order is not None]
    for order in orders:
        if not find_fault(order, jobs):
            return array("I", order if min(order) == 0 else [job - 1 for job in order]).tobytes()
    if orders:
        nearest = min(orders, key=lambda order: abs(len(order) - jobs))
        raise NoOrder(f"it returned no permutation: {find_fault(nearest, jobs)}")
    raise Refusal(f"it returned {repr(result)[:60]}, which is no order of the jobs")
