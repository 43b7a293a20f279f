"""Runs the solver, has each plan checked, and keeps the results."""

import csv
import os
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from .sets import ROOT, Case

KEPT = ROOT / "target" / "benchmarks"
PROGRAM = os.environ.get("GREENROUTE_PROGRAM", str(ROOT / "target" / "release" / "greenroute"))

# GREENROUTE_SEEDS shortens a benchmark, to at most this many seeds of each file.
MOST_SEEDS = int(os.environ.get("GREENROUTE_SEEDS", "5"))

# It shares no code with the solver.
CHECKER = ROOT / "scripts" / "benchmarks" / "check_solution.py"


@dataclass(frozen=True)
class Run:
    case: Case
    plan: Path
    cost: float
    seconds: float
    # These are NaN where nothing is published. Gaps are in percent.
    best_known: float
    gap: float
    paper_gap: float
    paper_seconds: float


def call(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def check(case: Case, plan: Path, *flags: str) -> None:
    call(sys.executable, CHECKER, case.path, plan, *case.flags, *flags)


def solve(case: Case, seed: int, *flags: str, program: str = PROGRAM) -> Run:
    runs = "runs" if program == PROGRAM else "baseline"
    folder = KEPT / runs / "_".join((case.objective, *flags)).replace("--", "")
    plan = folder / f"{case.path.stem}-{seed}.json"
    figures = plan.with_suffix(".csv")
    if not figures.exists():
        unchecked = plan.with_suffix(".unchecked")
        output: list[str | Path] = ["--solutions", folder, "--csv", unchecked]
        call(program, "bench", case.path, "--seed", str(seed), *case.flags, *flags, *output)
        check(case, plan, *(flag for flag in flags if flag == "--free-departure"))
        unchecked.rename(figures)
    with figures.open() as table:
        row = next(csv.DictReader(table))
    columns = ["best_known", "gap_percent", "paper_gap_percent", "paper_seconds"]
    published = (float(row[column] or "nan") for column in columns)
    return Run(case, plan, float(row["cost"]), float(row["seconds"]), *published)


def first_seeds(count: int) -> range:
    return range(1, min(count, MOST_SEEDS) + 1)


def solve_all(cases: Iterable[Case], seeds: int, *flags: str) -> list[Run]:
    return [solve(case, seed, *flags) for case in cases for seed in first_seeds(seeds)]


def within(seconds: float) -> tuple[str, str]:
    return "--time-limit", f"{seconds:.3g}"


def mean_gap(runs: Iterable[Run]) -> float:
    return fmean(run.gap for run in runs)


def mean_seconds(runs: Iterable[Run]) -> float:
    return fmean(run.seconds for run in runs)
