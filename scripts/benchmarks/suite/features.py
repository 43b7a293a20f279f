"""What the speed bound and set partitioning each contribute at equal time."""

from . import sets
from .markdown import percent, row, seconds, table
from .runs import mean_gap, solve_all, within
from .sets import Case


def ablate(title: str, flag: str, trials: list[tuple[str, list[Case], int, float]]) -> None:
    table(title, "Set", "Seeds", "Time", "Gap with it", "Gap without")
    for name, cases, seeds, limit in trials:
        gaps = [mean_gap(solve_all(cases, seeds, *within(limit), *off)) for off in ([], [flag])]
        row(name, seeds, seconds(limit), *map(percent, gaps))


def bound() -> None:
    ablate("The speed bound", "--no-speed-bound", [("PRPLIB, 100", sets.prplib(100), 1, 3.0)])


def partitioning() -> None:
    trials = [
        ("PRPLIB, 100", sets.prplib(100), 1, 3.0),
        ("PRPLIB, 200", sets.prplib(200), 1, 20.0),
        ("Solomon", sets.solomon(), 1, 3.0),
        ("The six large files", sets.large(), 1, 30.0),
    ]
    ablate("Set partitioning", "--no-partitioning", trials)
