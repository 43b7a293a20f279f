"""What the speed bound, set partitioning and free departure each contribute."""

from statistics import fmean

from . import sets
from .markdown import percent, row, seconds, table
from .runs import mean_gap, solve, solve_all, within
from .sets import Case


def ablate(title: str, flag: str, trials: list[tuple[str, list[Case], int, float]]) -> None:
    table(title, "Set", "Seeds", "Time", "Gap with it", "Gap without")
    for name, cases, seeds, limit in trials:
        gaps = [mean_gap(solve_all(cases, seeds, *within(limit), *off)) for off in ([], [flag])]
        row(name, seeds, seconds(limit), *map(percent, gaps))


def bound() -> None:
    trials = [("PRPLIB, 100", sets.prplib(100), 1, 3.0), ("Tight, 100", sets.tight(100), 3, 3.0)]
    ablate("The speed bound", "--no-speed-bound", trials)


def partitioning() -> None:
    trials = [
        ("PRPLIB, 100", sets.prplib(100), 1, 3.0),
        ("PRPLIB, 200", sets.prplib(200), 1, 20.0),
        ("Solomon", sets.solomon(), 1, 3.0),
        ("The six large files", sets.large(), 1, 30.0),
    ]
    ablate("Set partitioning", "--no-partitioning", trials)


def free_departure() -> None:
    table("Free departure on the tight files", "Windows", "Files", "Mean saving", "Least", "Most")
    for windows in ("B", "C"):
        savings = []
        for case in sets.files(f"prp-tight/*{windows}.txt"):
            limit = within(20 if "UK200" in case.path.name else 3)
            fixed, free = solve(case, 1, *limit), solve(case, 1, *limit, "--free-departure")
            savings.append(100 * (1 - free.cost / fixed.cost))
        figures = (fmean(savings), min(savings), max(savings))
        row(windows, len(savings), *(f"{figure:.1f}%" for figure in figures))
