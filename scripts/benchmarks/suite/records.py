"""Looks for plans that beat the best published costs, and keeps them in records/."""

import json

from . import sets
from .markdown import row, table
from .runs import KEPT, check, solve, within

RECORDS = sets.ROOT / "records"

# The published costs have two decimals, and a plan must beat them by more than their rounding.
MARGIN = 0.02

# The seconds of a run, by the number of customers.
LIMITS = {100: 15, 200: 45}


def search() -> None:
    """Plans that the other parts found count too."""
    table("Plans that beat the best published", "Instance", "Published", "Ours", "Routes")
    RECORDS.mkdir(exist_ok=True)
    for customers, limit in LIMITS.items():
        cases = sets.prplib(customers) + sets.tight("B", customers) + sets.tight("C", customers)
        for case in cases:
            known = solve(case, 1, *within(limit)).best_known
            record = RECORDS / f"{case.path.stem}.json"
            runs = KEPT.glob(f"runs/*/{case.path.stem}-[0-9].json")
            paths = [path for path in runs if "free-departure" not in path.parent.name]
            texts = [path.read_text() for path in [record, *paths] if path.exists()]
            best = min(texts, key=lambda text: json.loads(text)["cost"])
            plan = json.loads(best)
            if plan["cost"] < known - MARGIN:
                record.write_text(best)
                check(case, record)
                row(case.path.stem, f"{known:.2f}", f"{plan['cost']:.2f}", len(plan["routes"]))
