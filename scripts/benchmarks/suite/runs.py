"""Runs the solver, has each plan checked, and keeps the results."""

import csv
import os
import resource
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from .sets import ROOT, Case

KEPT = ROOT / "target" / "benchmarks"
PROGRAM = os.environ.get("GREENROUTE_PROGRAM", str(ROOT / "target" / "release" / "greenroute"))

# It shares no code with the solver.
CHECKER = ROOT / "scripts" / "benchmarks" / "check_solution.py"


@dataclass(frozen=True)
class Run:
    case: Case
    plan: Path
    cost: float
    seconds: float
    # Of the whole command. Unlike the clock, it does not count waiting for a busy processor.
    cpu_seconds: float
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


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def check(case: Case, plan: Path, *flags: str) -> None:
    call(sys.executable, CHECKER, case.path, plan, *case.flags, *flags)


def solve(case: Case, seed: int, *flags: str) -> Run:
    folder = KEPT / "runs" / "_".join((case.objective, *flags)).replace("--", "")
    plan = folder / f"{case.path.stem}-{seed}.json"
    figures, cpu = plan.with_suffix(".csv"), plan.with_suffix(".cpu")
    if not figures.exists():
        unchecked = plan.with_suffix(".unchecked")
        output: list[str | Path] = ["--solutions", folder, "--csv", unchecked]
        before = cpu_of_children()
        call(PROGRAM, "bench", case.path, "--seed", str(seed), *case.flags, *flags, *output)
        cpu.write_text(str(cpu_of_children() - before))
        check(case, plan, *(flag for flag in flags if flag == "--free-departure"))
        unchecked.rename(figures)
    with figures.open() as table:
        row = next(csv.DictReader(table))
    columns = ["best_known", "gap_percent", "paper_gap_percent", "paper_seconds"]
    published = (float(row[column] or "nan") for column in columns)
    times = float(row["seconds"]), float(cpu.read_text())
    return Run(case, plan, float(row["cost"]), *times, *published)


def solve_all(cases: Iterable[Case], seeds: int, *flags: str) -> list[Run]:
    return [solve(case, seed, *flags) for case in cases for seed in range(1, seeds + 1)]


def within(seconds: float) -> tuple[str, str]:
    return "--time-limit", f"{seconds:.3g}"


def mean_gap(runs: Iterable[Run]) -> float:
    return fmean(run.gap for run in runs)


def mean_seconds(runs: Iterable[Run]) -> float:
    return fmean(run.seconds for run in runs)


def mean_cpu_seconds(runs: Iterable[Run]) -> float:
    return fmean(run.cpu_seconds for run in runs)
