#!/usr/bin/python3
"""Tunes weighted-spt with Optuna on one seed, and reports on another. Usage: tune_optuna.py [TRIALS]"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any, Mapping

import optuna

EXPERIMENT = Path(__file__).resolve().parent / "experiment.yaml"
WEIGHTS = ("l1", "u1", "l2", "u2")
TUNING_SEED, REPORTING_SEED = 1, 2


def score(weights: Mapping[str, float], seed: int) -> Any:
    """The figures of weighted-spt. A failure raises, so that it never passes for a score."""
    changes = [f"seed={seed}", *(f"heuristics.weighted-spt.{key}={weights[key]}" for key in weights)]
    command = ["flowlab", "score", str(EXPERIMENT), "--format", "json"]
    done = subprocess.run(command + [f"--set={change}" for change in changes], check=True,
                          stdout=subprocess.PIPE)
    return json.loads(done.stdout)["heuristics"][1]


def objective(trial: optuna.Trial) -> float:
    return float(score({key: trial.suggest_float(key, 0, 1) for key in WEIGHTS}, TUNING_SEED)["score"])


def main() -> None:
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=1))
    study.optimize(objective, n_trials=int(sys.argv[1]) if len(sys.argv) > 1 else 100)
    unseen = score(study.best_params, REPORTING_SEED)
    print("Weights:", " ".join(f"{key}={value:.3f}" for key, value in study.best_params.items()))
    print(f"Error against SPTUL on the tuning seed: {study.best_value:.3f}")
    print(f"Error against SPTUL on an unseen seed: {unseen['score']:.3f} +- {unseen['ci95']:.3f}")


if __name__ == "__main__":
    main()
