"""How well time limits are kept, and what the services around them cost."""

import csv
import sqlite3
import statistics
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from timing import CORES, SOURCE, execute, figure


def compile_plugin(source: Path, directory: str) -> None:
    subprocess.run(["cc", "-O2", "-shared", "-fPIC", f"-I{SOURCE}/include", source,
                    "-o", f"{directory}/{source.stem}.so"], check=True)


def run(program: Path, directory: str, experiment: str, *options: str, cores: int = 1) -> str:
    Path(directory, "e.yaml").write_text(f"realizations: 1\n{experiment}")
    command = [str(program), "run", f"{directory}/e.yaml", "-o", directory, "--fresh", *options]
    return execute(command, cores).messages


def keeping(program: Path, directory: str) -> None:
    """Each call's own time is in the store, and timings.csv has only the means."""
    print("\nThe share of its limit that a call uses, with six workers: least and most")
    problems = ("makespan", "{name: taillard, instance: [ta001, ta051, ta111]}"), (
        "total-completion-time", "{name: uniform-bounds, jobs: [40, 200, 1000]}")
    for heuristic in ("search", "ig", "rebuild", "ask"):
        for seconds in (0.2, 1.0):
            shares = []
            for objective, generator in problems:
                run(program, directory,
                    f"plugins: [limits.so, {SOURCE}/examples/plugins/rebuild.py]\ninstances: 2\n"
                    f"objective: {objective}\ngenerator: {generator}\ntime_limit: {seconds}\n"
                    f"heuristics: [{heuristic}]", "-j", "6", cores=min(2, len(CORES)))
                with closing(sqlite3.connect(f"{directory}/results.db")) as store:
                    shares += [used / seconds for used, in store.execute("SELECT seconds FROM sequence")]
            print(f"{f'{heuristic}, {seconds} s':44}{min(shares):7.3f} {max(shares):7.3f}")


def asking(program: Path, directory: str, repeats: int) -> None:
    experiment = "plugins: [limits.so]\ngenerator: uniform-bounds\ninstances: 1\ntime_limit: 0.5\n"
    costs = [figure(r"nanoseconds (\S+)", run(program, directory, experiment + "heuristics: [ask]"))
             for _ in range(repeats)]
    print(f"\n{'asking for the time left':44}{statistics.median(costs):7.1f} ns")


def inserting(program: Path, directory: str) -> None:
    print(f"\n{'NEH on 500 x 20':44}{'a plugin':>10} {'built in':>10}  ratio")
    for objective in ("makespan", "{name: makespan, buffer: 0}", "total-completion-time"):
        run(program, directory,
            f"plugins: [my_neh.so]\nobjective: {objective}\ninstances: 10\n"
            "generator: {name: taillard, instance: ta111}\nheuristics: [my-neh, neh]")
        with open(f"{directory}/timings.csv", newline="") as file:
            mine, ours = (1000 * float(row["seconds"]) for row in csv.DictReader(file))
        print(f"{objective:44}{mine:7.1f} ms {ours:7.1f} ms {mine / ours:6.2f}")


def scoring(program: Path, directory: str, repeats: int) -> None:
    experiment = "generator: {name: uniform-bounds, jobs: 100}\nheuristics: [SPTUL]"
    Path(directory, "e.yaml").write_text(experiment)
    seconds = [execute([str(program), "score", f"{directory}/e.yaml"], len(CORES)).seconds
               for _ in range(5 * repeats)]
    print(f"\n{'flowlab score, a rule on 40 instances':44}{1000 * statistics.median(seconds):7.1f} ms")


def measure(program: Path, repeats: int) -> None:
    with tempfile.TemporaryDirectory() as directory:
        compile_plugin(SOURCE / "bench/limits.c", directory)
        compile_plugin(SOURCE / "examples/plugins/my_neh.c", directory)
        keeping(program, directory)
        asking(program, directory, repeats)
        inserting(program, directory)
        scoring(program, directory, repeats)
