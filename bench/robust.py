"""How fast the robust objectives are, and how good their methods. See docs/robust.md."""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from limits import compile_plugin
from quality import Quality, Rows, column, read_rows
from timing import SOURCE, execute

OF_TOTAL = {"name": "maximum-regret", "criterion": "total-completion-time"}


def run(bench: Quality, file: str = "summary.csv", **keys: object) -> Rows:
    return bench.run(bench.write(**keys), file=file)


def values(bench: Quality) -> None:
    compile_plugin(SOURCE / "bench/scoring.c", str(bench.directory))
    print("\nMicroseconds for one value, through the host")
    for objective, jobs, machines in (
            ({"name": "budgeted-makespan", "gamma": [0.2, 0.6, 1]}, 200, 2),
            ({"name": "budgeted-makespan", "gamma": [0.2, 1], "scope": "overall"}, 200, 2),
            ("budgeted-makespan", 100, 10), ("maximum-regret", 200, 2), ("maximum-regret", 10, 5),
            ("maximum-regret", 12, 3), ("maximum-regret", 50, 10), (OF_TOTAL, 200, 1), (OF_TOTAL, 10, 2),
            (OF_TOTAL, 40, 2), (OF_TOTAL, 200, 2)):
        calls = 2000 if "budgeted" in str(objective) or jobs == 200 and objective != OF_TOTAL else 10
        rows = run(bench, "timings.csv", plugins=["scoring.so"], objective=objective, instances=6,
                   generator={"name": "uniform-bounds", "jobs": jobs, "machines": machines, "delta": 40},
                   heuristics=[{"name": "scoring", "calls": calls}])
        times = " ".join(f"{1e6 * float(row['seconds']) / calls:9.1f}" for row in rows)
        print(f"{jobs:4} x {machines:<3}{json.dumps(objective):76}{times}")


def published(bench: Quality, data: Path) -> None:
    counts = dict.fromkeys(("proven", "equal", "open", "no worse", "better", "closed", "all closed"), 0)
    seconds, gaps = [], []
    for row in read_rows(data / "values.csv"):
        shares = f"gamma={int(row['gamma1_pct']) / 100},gamma2={int(row['gamma2_pct']) / 100}"
        command = [str(bench.program), "solve", f"{data}/{row['instance']}.txt", "--format", "json",
                   "--layout", "nominal-deviation", "--objective", f"budgeted-makespan:{shares}"]
        ours, = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        seconds.append(statistics.median(execute(command, 1).seconds for _ in range(3)))
        gain, proven = float(row["published_value"]) - ours["value"], row["proven"] == "1"
        closed = ours["proven_optimal"]
        for name, holds in zip(counts, (proven, proven and abs(gain) < 1e-6, not proven,
                                        not proven and gain > -1e-6, not proven and gain > 1e-6,
                                        not proven and closed, closed)):
            counts[name] += holds
        gaps.append(100 * (ours["value"] / ours["lower_bound"] - 1))
    print(f"\nThe published rows: {counts}\n  the widest gap is {max(gaps):.3f}%; the whole of solve "
          f"takes {statistics.median(seconds):.3f} s, and at most {max(seconds):.3f} s")


def proofs(bench: Quality) -> None:
    print("\nexact for the makespan's regret on two machines, 20 instances a width: proven, longest")
    for jobs in 15, 20:
        exported = bench.directory / f"jobs{jobs}"
        generator = {"name": "uniform-bounds", "jobs": jobs, "delta": [10, 40, 100]}
        experiment = bench.write(generator=generator, instances=20, heuristics=["SPTAA"])
        execute([str(bench.program), "export", str(experiment), "-o", str(exported)], 1)
        results = []
        for file in sorted(exported.glob("*.csv")):
            command = [str(bench.program), "solve", str(file), "--objective", "maximum-regret",
                       "--heuristic", "exact", "--format", "json", "--time-limit", "60"]
            results += json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        print(f"{jobs:4} jobs {sum(r['proven_optimal'] for r in results):3} of {len(results)}"
              f"{max(r['seconds'] for r in results):8.2f} s")


def methods(bench: Quality) -> None:
    print("\nThe mean value of auto, of search and of a rule, at the default efforts")
    for objective, jobs, machines, rule in (
            ("budgeted-makespan", 50, 10, "neh"), ("maximum-regret", 50, 2, "johnson"),
            ("maximum-regret", 200, 2, "johnson"), ("maximum-regret", 10, 3, "cds"),
            ("maximum-regret", 30, 5, "cds"), (OF_TOTAL, 40, 1, "SPTAA"), (OF_TOTAL, 20, 2, "greedy"),
            (OF_TOTAL, 40, 2, "greedy")):
        heuristics = ["auto", "search", rule]
        rows = run(bench, objective=objective, instances=8, heuristics=heuristics,
                   generator={"name": "uniform-bounds", "jobs": jobs, "machines": machines, "delta": 40})
        means = "".join(f"{column(rows, name, 'objective')[0]:10.1f}" for name in heuristics)
        print(f"{jobs:4} x {machines:<3}{json.dumps(objective):68}{means} {rule}")


def estimates(bench: Quality) -> None:
    print("\nThe regret of the total completion time, in per cent below that at ten times the effort")
    heuristics = ["SPTL1", "SPTUL", "greedy", "auto"]
    for jobs in 10, 20, 40, 100:
        rows = run(bench, objective=OF_TOTAL, second=OF_TOTAL | {"effort": 10}, instances=8,
                   generator={"name": "uniform-bounds", "jobs": jobs, "delta": 20},
                   heuristics=heuristics)
        pairs = {name: column(rows, name, "objective") for name in heuristics}
        print(f"{jobs:4} jobs", *(f"{name} {100 * (1 - a / b):.2f}" for name, (a, b) in pairs.items()))


def measure(program: Path, data: Path | None) -> None:
    with tempfile.TemporaryDirectory() as directory:
        bench = Quality(program, Path(directory), None)
        values(bench)
        if data:
            published(bench, data / "data/budgeted")
        else:
            print("FLOWLAB_TEST_DATA is not set, so the published rows are left out.", file=sys.stderr)
        proofs(bench)
        methods(bench)
        estimates(bench)
