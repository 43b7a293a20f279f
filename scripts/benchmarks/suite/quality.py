"""How near the two methods come to the best known costs, and how soon."""

from statistics import fmean

from . import sets
from .markdown import percent, row, seconds, table
from .plot import draw
from .runs import Run, mean_gap, mean_seconds, solve_all, within

PUBLISHED = ("--method", "published")
COLUMNS = ("Set", "Files", "Seeds", "Gap", "Time", "Paper's gap", "Paper's time")

# The smallest file of each of Golden's four families.
GOLDEN_SAMPLE = (1, 9, 13, 17)

# How many seeds the published method gets, by the number of customers.
SEEDS = {10: 5, 100: 3, 200: 1}


def report(name: str, runs: list[Run]) -> None:
    files = len({run.case for run in runs})
    ours = percent(mean_gap(runs)), seconds(mean_seconds(runs))
    paper_gap = percent(fmean(run.paper_gap for run in runs))
    paper_time = seconds(fmean(run.paper_seconds for run in runs))
    row(name, files, len(runs) // files, *ours, paper_gap, paper_time)


def published_prplib(customers: int) -> list[Run]:
    return solve_all(sets.prplib(customers), SEEDS[customers], *PUBLISHED)


def count_optimal(runs: list[Run]) -> str:
    """The published optima have two decimals."""
    optimal = [run for run in runs if run.cost <= run.best_known + 0.02]
    files = len({run.case for run in optimal})
    return f"\nAt 10 customers, {len(optimal)} of {len(runs)} runs are optimal, on {files} files."


def published() -> None:
    table("The published method", *COLUMNS)
    for customers in SEEDS:
        report(f"PRPLIB, {customers}", published_prplib(customers))
    report("Solomon", solve_all(sets.solomon(), 3, *PUBLISHED))
    for objective in ("fcvrp", "emvrp"):
        report(f"{objective.upper()}, CMT", solve_all(sets.cmt(objective), 3, *PUBLISHED))
        sample = sets.golden(objective, *GOLDEN_SAMPLE)
        report(f"{objective.upper()}, Golden sample", solve_all(sample, 1, *PUBLISHED))
    print(count_optimal(published_prplib(10)))


def tuned() -> None:
    table("The tuned method", *COLUMNS)
    smallest = solve_all(sets.prplib(10), 3, *within(0.05))
    report("PRPLIB, 10", smallest)
    report("PRPLIB, 100", solve_all(sets.prplib(100), 3, *within(3)))
    report("PRPLIB, 200", solve_all(sets.prplib(200), 3, *within(20)))
    report("Solomon", solve_all(sets.solomon(), 3, *within(3)))
    for objective in ("fcvrp", "emvrp"):
        report(f"{objective.upper()}, CMT", solve_all(sets.cmt(objective), 3, *within(3)))
    for objective in ("fcvrp", "emvrp"):
        report(f"{objective.upper()}, Golden", solve_all(sets.golden(objective), 1, *within(30)))
    print(count_optimal(smallest))


def tuned_in(part: float, customers: int) -> list[Run]:
    """With a part of the time that the published method takes."""
    limit = part * mean_seconds(published_prplib(customers))
    return solve_all(sets.prplib(customers), 3, *within(limit))


def tenth() -> None:
    table("In a part of the time", "Set", "Published", "Its time", "Tuned", "Its time")
    for customers, part in ((100, 0.1), (100, 0.4), (200, 0.1)):
        slow, quick = published_prplib(customers), tuned_in(part, customers)
        times = seconds(mean_seconds(slow)), seconds(mean_seconds(quick))
        gaps = percent(mean_gap(slow)), percent(mean_gap(quick))
        row(f"PRPLIB, {customers}", gaps[0], times[0], gaps[1], times[1])


def curves() -> None:
    """Each point is a run of its own, since a budget shapes the whole of a search."""

    def point(runs: list[Run]) -> tuple[float, float]:
        return mean_seconds(runs), mean_gap(runs)

    cases = sets.prplib(200)
    whole = published_prplib(200)
    short = [solve_all(cases, 1, *PUBLISHED, "--restarts", count) for count in ("1", "4")]
    quick = [solve_all(cases, 3, *within(limit)) for limit in (0.25, 1)]
    quick += [tuned_in(0.1, 200), solve_all(cases, 3, *within(20))]
    paper = fmean(run.paper_seconds for run in whole), fmean(run.paper_gap for run in whole)
    series = {
        "Tuned": [point(runs) for runs in quick],
        "Published": [point(runs) for runs in [*short, whole]],
        "The paper": [paper],
    }
    table("Gap against time on PRPLIB, 200", "Method", "Time", "Gap")
    for name, points in series.items():
        for time, gap in points:
            row(name, seconds(time), percent(gap))
    draw(series, sets.ROOT / "docs" / "images" / "gap-against-time.svg")
