"""The benchmark files, and what a checker has to be told about each."""

import csv
import os
import sys
from dataclasses import dataclass
from pathlib import Path

if "GREENROUTE_INSTANCES" not in os.environ:
    sys.exit("GREENROUTE_INSTANCES has to name the folder of benchmark files")
INSTANCES = Path(os.environ["GREENROUTE_INSTANCES"]).resolve()


@dataclass(frozen=True)
class Case:
    path: Path
    objective: str = "prp"
    rounding: str | None = None

    @property
    def flags(self) -> list[str]:
        """The same for greenroute and for the checker."""
        flags = ["--objective", self.objective]
        if self.rounding:
            flags += ["--rounding", self.rounding]
        if self.objective in ("fcvrp", "emvrp"):
            flags += ["--vehicles", str(self.published_fleet())]
        return flags

    def published_fleet(self) -> int:
        if (self.path.stem, self.objective) == ("CMT11", "fcvrp"):
            return 7  # The dissertation leaves this one blank.
        with (INSTANCES.parent / "reference" / f"{self.objective}.csv").open() as table:
            fleets = {row["instance"]: row["best_routes"] for row in csv.DictReader(table)}
        return int(fleets[self.path.stem])


def files(pattern: str, objective: str = "prp", rounding: str | None = None) -> list[Case]:
    paths = sorted(INSTANCES.glob(pattern))
    if not paths:
        sys.exit(f"{INSTANCES} has no {pattern}")
    return [Case(path, objective, rounding) for path in paths]


def prplib(customers: int) -> list[Case]:
    return files(f"prplib/UK{customers}_*.txt")


def tight(*sizes: int) -> list[Case]:
    return [case for size in sizes for case in files(f"prp-tight/UK{size}_*.txt")]


def solomon() -> list[Case]:
    return files("solomon/*.txt", "distance", "truncate1")


def cmt(objective: str) -> list[Case]:
    return files("cmt/*.vrp", objective, "none")


def golden(objective: str, *numbers: int) -> list[Case]:
    patterns = [f"golden/Golden_{number}.vrp" for number in numbers or range(1, 21)]
    return [case for pattern in patterns for case in files(pattern, objective, "none")]


def large() -> list[Case]:
    with_windows = files("large/*_10_1.vrp", "distance", "truncate1")
    return files("large/X-*.vrp", "distance", "nearest") + with_windows
