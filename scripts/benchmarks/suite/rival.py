"""Solves one Solomon or VRPLIB file with PyVRP, and prints the plan as greenroute's JSON.

Usage: rival.py INSTANCE SECONDS SEED
"""

import json
import sys
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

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


def mixed_fleet_cost(path: Path, data: pyvrp.ProblemData, routes: list[dict[str, Any]]) -> float:
    """The cost without PyVRP's rounding to thousandths."""
    distances, cost = vrplib.read_instance(path)["edge_weight"], 0.0
    for route in routes:
        vehicle = data.vehicle_type(int(route["vehicle_type"]) - 1)
        length = sum(distances[arc] for arc in pairwise([0, *route["customers"], 0]))
        cost += vehicle.fixed_cost / 1000 + vehicle.unit_distance_cost * float(length)
    return cost


def main() -> None:
    path, seconds, seed = Path(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3])
    with TemporaryDirectory() as folder:
        if path.suffix != ".vrp":
            path = as_vrplib(path, Path(folder))
        # With windows, distances are cut to one decimal, which PyVRP counts in tenths.
        in_tenths = "TIME_WINDOW_SECTION" in path.read_text()
        is_mixed = "CAPACITY_SECTION" in path.read_text()
        rounding = "exact" if is_mixed else "dimacs" if in_tenths else "round"
        data = pyvrp.read(path, round_func=rounding)
    result = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False, display=False)
    if not result.is_feasible():
        sys.exit("PyVRP found no feasible plan")
    routes = [
        {
            "customers": [visit.idx + 1 for visit in route if visit.is_client()],
            "vehicle_type": str(route.vehicle_type() + 1),
        }
        for route in result.best.routes()
    ]
    cost = result.cost() / (10 if in_tenths else 1)
    if is_mixed:
        cost = mixed_fleet_cost(path, data, routes)
    json.dump({"version": 1, "cost": cost, "seconds": result.runtime, "routes": routes}, sys.stdout)


if __name__ == "__main__":
    main()
