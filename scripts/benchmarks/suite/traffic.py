"""Slow roads and rush hours: the gap, what planning for them saves, and an iteration's work."""

import csv
import json
import math
import subprocess
import sys
from pathlib import Path
from statistics import fmean

from . import runs, sets
from .markdown import percent, row, table
from .recording import count_instructions
from .runs import KEPT, PROGRAM, call, within
from .sets import ROOT, Case

CHECKER = ROOT / "scripts" / "benchmarks" / "check_variant.py"
FOLDER = KEPT / "traffic"

# Each scenario's rush hours, and the checker's tolerance in percent.
SCENARIOS = {
    "One crawl": (["00:00-01:00@10"], "0.001"),
    "Two jams": (["01:00-02:30@30", "07:00-08:30@40"], "0.05"),
}
SHORT = 5.0
LONG = 60.0


def flags_of(jams: list[str]) -> list[str]:
    return [word for jam in jams for word in ("--congestion", jam)]


def solve(case: Case, jams: list[str], seed: int, limit: float) -> Path:
    plan = FOLDER / f"{case.path.stem}-{len(jams)}-{seed}-{limit}.json"
    if not plan.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        search = ["--seed", str(seed), *within(limit), *flags_of(jams)]
        plan.write_text(call(PROGRAM, "solve", case.path, "--format", "json", *search))
    return plan


def cost_of(plan: Path) -> float:
    return float(json.loads(plan.read_text())["cost"])


def caught(case: Case, plan: Path, jams: list[str]) -> tuple[float, bool]:
    """A free-flow plan's cost in the traffic, and whether it is late there."""
    command = [PROGRAM, "check", str(case.path), str(plan), "--format", "json", *flags_of(jams)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return json.loads(done.stdout)["cost"], done.returncode != 0


def quality() -> None:
    """The gap is that of a short run to the better of it and a long run with another seed."""
    table("Rush hours", "Scenario", "Files", "Mean gap", "Worst", "Saving", "Late if free-flow")
    for name, (jams, tolerance) in SCENARIOS.items():
        gaps, savings, late = [], [], 0
        for case in sets.prplib(100):
            short, long = solve(case, jams, 1, SHORT), solve(case, jams, 2, LONG)
            for plan in (short, long):
                flags = [*flags_of(jams), "--within", tolerance]
                call(sys.executable, CHECKER, case.path, plan, *flags)
            cost = cost_of(short)
            gaps.append(100 * (cost / min(cost, cost_of(long)) - 1))
            unaware, is_late = caught(case, runs.solve(case, 1, *within(4)).plan, jams)
            savings.append(100 * (1 - cost / unaware))
            late += is_late
        figures = (percent(fmean(gaps)), percent(max(gaps)), f"{fmean(savings):.2f}%")
        row(name, len(gaps), *figures, late)


def write_durations(case: Case) -> Path:
    """Short roads are slow: the top speed rises from 40 km/h towards 100 with the length."""
    lines = [line.split() for line in case.path.read_text().splitlines() if line.strip()]
    size = int(lines[0][0]) + 1
    lengths = [[float(word) for word in line] for line in lines[3 : 3 + size]]
    path = FOLDER / f"{case.path.stem}-durations.csv"
    FOLDER.mkdir(parents=True, exist_ok=True)
    with path.open("w") as file:
        csv.writer(file).writerows(
            [round(3.6 * metres / (100 - 60 * math.exp(-metres / 40e3))) for metres in line]
            for line in lengths
        )
    return path


def work() -> None:
    table(
        "Instructions on UK100_01, as a multiple of those with neither",
        "Method",
        "Slow roads",
        *SCENARIOS,
    )
    variants = [["--durations", str(write_durations(sets.prplib(100)[0]))]]
    variants += [flags_of(jams) for jams, _ in SCENARIOS.values()]
    for method, iterations in (("Published", "500"), ("Tuned", "30000")):
        search = ["--method", method.lower(), "--iterations", iterations, "--no-partitioning"]
        plain, *others = (
            count_instructions(PROGRAM, *search, *more)[0] for more in [[], *variants]
        )
        row(method, *(f"{count / plain:.2f}" for count in others))
