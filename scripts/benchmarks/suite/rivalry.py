"""The tuned method against PyVRP: the same files, seeds and seconds."""

import json
import sys
from pathlib import Path
from statistics import fmean

from . import sets
from .markdown import percent, row, seconds, table
from .runs import KEPT, call, check, solve, within
from .sets import Case


def rival_cost(case: Case, seed: int, limit: float) -> float:
    plan = KEPT / "pyvrp" / f"{case.path.stem}-{limit}-{seed}.json"
    if not plan.exists():
        rival = Path(__file__).with_name("rival.py")
        text = call(sys.executable, rival, case.path, str(limit), str(seed))
        plan.parent.mkdir(parents=True, exist_ok=True)
        plan.write_text(text)
    check(case, plan)
    return float(json.loads(plan.read_text())["cost"])


def contest(cases: list[Case], seeds: int, limit: float) -> list[tuple[float, float]]:
    """Our gap and PyVRP's in each run."""
    gaps = []
    for case in cases:
        for seed in range(1, seeds + 1):
            ours = solve(case, seed, *within(limit))
            theirs = 100 * (rival_cost(case, seed, limit) / ours.best_known - 1)
            gaps.append((ours.gap, theirs))
    return gaps


def pyvrp() -> None:
    def report(name: str, cases: list[Case], seeds: int, limit: float) -> None:
        ours, theirs = zip(*contest(cases, seeds, limit), strict=True)
        row(name, seeds, seconds(limit), percent(fmean(ours)), percent(fmean(theirs)))

    table("At equal time", "Files", "Seeds", "Time", "greenroute", "PyVRP")
    report("Solomon, all 56", sets.solomon(), 1, 3)
    for case in sets.large():
        report(case.path.stem, [case], 1, 30)
    report("Those six", sets.large(), 1, 30)
