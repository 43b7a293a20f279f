"""The tuned method on Kramer's sets B and C, whose windows are tight.

Each run has the default budget of iterations, so a busy machine finds the same plans.
"""

from statistics import fmean

from . import sets
from .markdown import percent, row, seconds, table
from .runs import Run, mean_cpu_seconds, mean_gap, solve_all

# The longer runs take only this many files of each set.
SAMPLE = 7


def gap_and_cpu(runs: list[Run]) -> tuple[str, str]:
    return percent(mean_gap(runs)), seconds(mean_cpu_seconds(runs))


def quality() -> None:
    table("Sets B and C", "Set", "Files", "Gap", "CPU time", "Paper's gap", "Paper's time")
    for customers, last in ((10, None), (100, None), (200, SAMPLE)):
        for windows in "BC":
            runs = solve_all(sets.tight(windows, customers, last), 1)
            paper_gap = percent(fmean(run.paper_gap for run in runs))
            paper_time = seconds(fmean(run.paper_seconds for run in runs))
            row(f"{windows}, {customers}", len(runs), *gap_and_cpu(runs), paper_gap, paper_time)


def bound() -> None:
    table("The speed bound", "Set", "Gap with it", "CPU time", "Gap without", "CPU time")
    for windows in "BC":
        cases = sets.tight(windows, 100, SAMPLE)
        usual, without = solve_all(cases, 1), solve_all(cases, 1, "--no-speed-bound")
        row(f"{windows}, 100", *gap_and_cpu(usual), *gap_and_cpu(without))


def free_departure() -> None:
    table("Free departure", "Set", "Mean saving", "Least", "Most")
    for windows in "BC":
        cases = sets.tight(windows, 100, SAMPLE)
        pairs = zip(solve_all(cases, 1), solve_all(cases, 1, "--free-departure"), strict=True)
        savings = [100 * (1 - free.cost / fixed.cost) for fixed, free in pairs]
        figures = (fmean(savings), min(savings), max(savings))
        row(f"{windows}, 100", *(f"{figure:.1f}%" for figure in figures))
