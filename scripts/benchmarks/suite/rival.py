"""Solves one Solomon or VRPLIB file with PyVRP, and prints the plan as greenroute's JSON.

Usage: rival.py INSTANCE SECONDS SEED
"""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pyvrp
import vrplib
from pyvrp.stop import MaxRuntime


def as_vrplib(solomon: Path, folder: Path) -> Path:
    """PyVRP reads only VRPLIB, so a Solomon file is written again in that format."""
    instance = vrplib.read_instance(solomon, instance_format="solomon")
    path = folder / "instance.vrp"
    sections = ["node_coord", "demand", "time_window", "service_time"]
    vrplib.write_instance(
        path,
        {
            "DIMENSION": len(instance["demand"]),
            "VEHICLES": instance["vehicles"],
            "CAPACITY": instance["capacity"],
            "EDGE_WEIGHT_TYPE": "EUC_2D",
            **{f"{name.upper()}_SECTION": instance[name] for name in sections},
            "DEPOT_SECTION": [1, -1],
        },
    )
    return path


def main() -> None:
    path, seconds, seed = Path(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3])
    with TemporaryDirectory() as folder:
        if path.suffix != ".vrp":
            path = as_vrplib(path, Path(folder))
        # With windows, distances are cut to one decimal, which PyVRP counts in tenths.
        in_tenths = "TIME_WINDOW_SECTION" in path.read_text()
        data = pyvrp.read(path, round_func="dimacs" if in_tenths else "round")
    result = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False, display=False)
    if not result.is_feasible():
        sys.exit("PyVRP found no feasible plan")
    routes = [
        {"customers": [visit.idx + 1 for visit in route if visit.is_client()]}
        for route in result.best.routes()
    ]
    cost = result.cost() / (10 if in_tenths else 1)
    json.dump({"version": 1, "cost": cost, "seconds": result.runtime, "routes": routes}, sys.stdout)


if __name__ == "__main__":
    main()
