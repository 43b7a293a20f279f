"""What the speed bound, set partitioning and free departure each contribute, on sets B and C."""

from statistics import fmean

from . import sets
from .markdown import percent, row, table
from .runs import mean_gap, solve_all, within

FILES = 7
LIMIT = within(4)


def each_in_turn() -> None:
    columns = ("With both", "No bound", "No set partitioning", "Free departure saves")
    table(f"Files 01 to {FILES:02}, one seed", "Set", *columns)
    for windows in "BC":
        usual, no_bound, no_partitioning, free = (
            solve_all(sets.tight(windows, 100, FILES), 1, *LIMIT, *flag)
            for flag in ([], ["--no-speed-bound"], ["--no-partitioning"], ["--free-departure"])
        )
        saving = fmean(1 - new.cost / old.cost for old, new in zip(usual, free, strict=True))
        gaps = (percent(mean_gap(runs)) for runs in (usual, no_bound, no_partitioning))
        row(f"{windows}, 100", *gaps, f"{saving:.1%}")
