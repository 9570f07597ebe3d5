"""The process in which a Python file runs. plugins/heuristics/python is the other side.

After importing the file it sends "ready", with what the file declares. The host then sends "call", or
"try" to see whether a call could be made, and gets "order" with the CPU time. Either answer may be
"error" instead. Meanwhile this side may ask: "file" before it imports one, and "score",
"insertions", "sample", "fix", "run", "traits", "note", "time_left" or "hand_in". The reply is "done" or
"refused"; but a "call" may come first, when a heuristic runs another of this file.
"""

from __future__ import annotations

import bdb
import contextlib
import importlib.util
import os
import random
import resource
import signal
import socket
import struct
import sys
import threading
import time
import traceback
from typing import TYPE_CHECKING, Any, Sequence

from _flowlab_functions import Call, Functions, order_in
from _flowlab_imports import OWN_DIRECTORY, Refusal, load, watch

if TYPE_CHECKING:
    from _flowlab_plugins import Plugin

LENGTHS = struct.Struct("QQ")
LONGEST_TRACEBACK = 3000  # what the host's messages have room for
IMPORT_ADVICE = ("\nThe file is imported, which runs the code outside its functions; put what "
                 'it should do only as a script under: if __name__ == "__main__":')


def cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def seed_all(seed: int) -> None:
    random.seed(seed)
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed % 2**32)


def flush_output() -> None:
    with contextlib.suppress(OSError, ValueError, AttributeError):  # the user may have closed it
        sys.stdout.flush()


def explain(fault: BaseException) -> str:
    """What went wrong, and the user's part of the traceback."""
    if isinstance(fault, Refusal):
        return str(fault)
    if isinstance(fault, bdb.BdbQuit):
        return "it stopped at a breakpoint; flowlab replay gives the debugger a terminal"
    if isinstance(fault, ModuleNotFoundError) and fault.name == "numpy":
        return (f"this needs NumPy, which {sys.executable} does not have; install it, or name another "
                "Python with 'python:' in the experiment or with FLOWLAB_PYTHON")
    frames = [frame for frame in traceback.extract_tb(fault.__traceback__)
              if os.path.dirname(os.path.abspath(frame.filename)) != OWN_DIRECTORY
              and "<frozen" not in frame.filename]
    *place, summary = traceback.format_exception_only(type(fault), fault)
    lines = "".join(traceback.format_list(frames) + place).rstrip()
    if len(lines) > LONGEST_TRACEBACK:
        lines = "  ...\n" + lines[-LONGEST_TRACEBACK:].partition("\n")[2]
    heading = "\nTraceback (most recent call last):\n" if frames else "\n"
    return summary.strip()[:500] + (heading + lines if lines else "")


class Child:
    def __init__(self) -> None:
        inherited = socket.socket(fileno=3)
        self.channel = inherited.dup()  # which no program that the user starts will get
        inherited.close()
        self.reader = self.channel.makefile("rb")
        self.lock = threading.RLock()
        self.pid = os.getpid()
        self.depth = 0
        self.calls = 0
        self.file: Functions | Plugin

    def send(self, words: Sequence[str], numbers: bytes = b"") -> None:
        text = "".join(word.replace("\0", "") + "\0" for word in words).encode(errors="surrogateescape")
        self.channel.sendall(LENGTHS.pack(len(text), len(numbers)) + text + numbers)

    def receive(self) -> tuple[list[str], bytes]:
        lengths = self.reader.read(LENGTHS.size)
        if len(lengths) < LENGTHS.size:
            return ["end"], b""
        text, numbers = map(self.reader.read, LENGTHS.unpack(lengths))
        return text.decode(errors="surrogateescape").split("\0")[:-1], numbers

    def ask(self, words: Sequence[str], numbers: bytes) -> tuple[list[str], bytes]:
        if os.getpid() != self.pid:
            raise RuntimeError("an instance can be used only in the process that got it")
        with self.lock:
            self.send(words, numbers)
            while True:
                (kind, *reply), numbers = self.receive()
                if kind == "done":
                    return reply, numbers
                if kind == "refused":
                    raise ValueError(reply[0])
                if kind == "end":
                    os._exit(1)
                self.answer(kind, reply, numbers)

    def tell(self, path: str) -> None:
        if os.getpid() == self.pid:
            self.ask(["file", path], b"")

    def read_call(self, words: list[str], numbers: bytes) -> Call:
        function, seed, limit, left, count, *rest = words
        settings, (name, jobs, machines, *data) = rest[:2 * int(count)], rest[2 * int(count):]
        tables = [("time", int(machines)), *zip(data[::2], map(int, data[1::2]))]
        outermost = self.calls

        def ask(words: Sequence[str], numbers: bytes) -> tuple[list[str], bytes]:
            if self.calls != outermost:
                raise RuntimeError("this instance is from an earlier call")
            return self.ask(words, numbers)

        parameters = dict(zip(settings[::2], settings[1::2]))
        return Call(function, int(seed), float(limit), float(left), parameters, name, int(jobs), tables,
                    numbers, ask)

    def answer(self, kind: str, words: list[str], numbers: bytes) -> None:
        """Only the function is timed, and one that another has called is part of that."""
        self.calls += not self.depth
        self.depth += 1
        call = self.read_call(words, numbers)
        try:
            function = self.file.prepare(call)
            reply, order = ["order", "0"], b""
            if kind == "call":
                seed_all(call.seed)
                started = cpu_seconds()
                result = function()
                reply[1] = repr(cpu_seconds() - started if self.depth == 1 else 0)
                order = order_in(result, call.jobs)
        except BaseException as fault:
            advice = self.file.advice(call, fault) if kind == "call" else ""
            reply, order = ["error", f"{explain(fault)}\n{advice}".rstrip()], b""
        self.depth -= 1
        flush_output()
        self.send(reply, order)

    def open(self, plugin: bool, path: str) -> None:
        """NumPy comes first, so that its generator is seeded even if a function imports it later."""
        if plugin or importlib.util.find_spec("numpy"):
            importlib.import_module("numpy.random")
        if plugin:
            from _flowlab_plugins import Plugin
        for name in sorted(os.listdir(OWN_DIRECTORY)):
            if name.endswith(".py"):
                self.tell(os.path.join(OWN_DIRECTORY, name))
        watch(self.tell)
        seed_all(0)
        module = load(path)
        self.file = Plugin() if plugin else Functions(module)

    def serve(self, plugin: bool, path: str) -> None:
        try:
            self.open(plugin, path)
            reply = ["ready", *self.file.declaration()]
        except BaseException as fault:
            scripted = isinstance(fault, (SystemExit, EOFError, OSError, IndexError))
            reply = ["error", explain(fault) + (IMPORT_ADVICE if scripted else "")]
        flush_output()
        self.send(reply)
        while True:
            (kind, *words), numbers = self.receive()
            if kind == "end":
                return
            self.answer(kind, words, numbers)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    output: Any = sys.stdout
    output.reconfigure(errors="backslashreplace")
    Child().serve(sys.argv[1] == "plugin", sys.argv[2])


if __name__ == "__main__":
    main()
