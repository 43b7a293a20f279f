"""Slow roads and rush hours: the tuned method's gap, what planning saves, and an iteration's work.

GREENROUTE_TRAFFIC_FILES and GREENROUTE_TRAFFIC_SECONDS make the run smaller: they are the number
of PRPLIB's 100-customer files (20), and the length of the long runs (60).
"""

import csv
import json
import math
import os
import subprocess
import sys
from pathlib import Path
from statistics import fmean

from . import sets
from .markdown import percent, row, table
from .recording import count_instructions
from .runs import KEPT, PROGRAM, call, cpu_of_children
from .sets import ROOT, Case

CHECKER = ROOT / "scripts" / "benchmarks" / "check_variant.py"
FOLDER = KEPT / "traffic"

# Each scenario's rush hours, and the checker's tolerance in percent.
SCENARIOS = {
    "One crawl": (["00:00-01:00@10"], "0.001"),
    "Two jams": (["01:00-02:30@30", "07:00-08:30@40"], "0.05"),
}
SHORT = 5.0
LONG = float(os.environ.get("GREENROUTE_TRAFFIC_SECONDS", "60"))


def cases() -> list[Case]:
    return sets.prplib(100)[: int(os.environ.get("GREENROUTE_TRAFFIC_FILES", "20"))]


def flags_of(jams: list[str]) -> list[str]:
    return [word for jam in jams for word in ("--congestion", jam)]


def solve(case: Case, jams: list[str], seed: int, iterations: int) -> tuple[Path, float]:
    """The plan, and the CPU seconds that it took."""
    name = f"{case.path.stem}-{len(jams)}-{seed}-{iterations}"
    plan, cpu = FOLDER / f"{name}.json", FOLDER / f"{name}.cpu"
    if not cpu.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        search = ["--method", "tuned", "--seed", str(seed), "--iterations", str(iterations)]
        before = cpu_of_children()
        output = call(PROGRAM, "solve", case.path, "--format", "json", *search, *flags_of(jams))
        plan.write_text(output)
        cpu.write_text(str(cpu_of_children() - before))
    return plan, float(cpu.read_text())


def cost_of(plan: Path) -> float:
    return float(json.loads(plan.read_text())["cost"])


def caught(case: Case, plan: Path, jams: list[str]) -> tuple[float, bool]:
    """A free-flow plan's cost in the traffic, and whether it is late there."""
    command = [PROGRAM, "check", str(case.path), str(plan), "--format", "json", *flags_of(jams)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return json.loads(done.stdout)["cost"], done.returncode != 0


def quality() -> None:
    """Time is CPU time, so load does not count: a trial run finds the iterations in a second."""
    columns = ["Files", "Short run", "Long run", "Mean gap", "Worst", "Saving", "Late if free-flow"]
    table("Rush hours", "Scenario", *columns)
    trial = 100_000
    for name, (jams, within) in SCENARIOS.items():
        pace = trial / solve(cases()[0], jams, 1, trial)[1]
        gaps, savings, times, late = [], [], [], 0
        for case in cases():
            short, long = (
                solve(case, jams, seed, round(pace * limit))
                for seed, limit in ((1, SHORT), (2, LONG))
            )
            for plan, _ in (short, long):
                call(sys.executable, CHECKER, case.path, plan, *flags_of(jams), "--within", within)
            cost = cost_of(short[0])
            gaps.append(100 * (cost / min(cost, cost_of(long[0])) - 1))
            times.append((short[1], long[1]))
            unaware, is_late = caught(case, solve(case, [], 1, 300_000)[0], jams)
            savings.append(100 * (1 - cost / unaware))
            late += is_late
        cpu = (f"{fmean(seconds):.1f} s" for seconds in zip(*times, strict=True))
        figures = (percent(fmean(gaps)), percent(max(gaps)), f"{fmean(savings):.2f}%")
        row(name, len(gaps), *cpu, *figures, late)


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
