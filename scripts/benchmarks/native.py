"""Measures the command line, and prints each result as a Markdown table.

    cargo build --release
    GREENROUTE_INSTANCES=FOLDER python3 scripts/benchmarks/native.py [PART...]

Without a part, all of them run. Finished runs are kept in target/benchmarks/, so that an
interrupted benchmark can go on: delete that folder to measure again.
"""

import sys
from collections.abc import Callable

from suite import effort, features, fleets, quality, recording, records, rivalry, tight, traffic

PARTS: dict[str, Callable[[], None]] = {
    "published": quality.published,
    "tuned": quality.tuned,
    "tenth": quality.tenth,
    "curves": quality.curves,
    "pyvrp": rivalry.pyvrp,
    "fleets": fleets.quality,
    "bound": features.bound,
    "partitioning": features.partitioning,
    "tight": tight.quality,
    "tight-bound": tight.bound,
    "free-departure": tight.free_departure,
    "traffic": traffic.quality,
    "traffic-work": traffic.work,
    "threads": effort.threads,
    "scaling": effort.scaling,
    "recording": recording.cost,
    "sweep": effort.sweep,
    "records": records.search,
}

if __name__ == "__main__":
    names = sys.argv[1:] or list(PARTS)
    if unknown := set(names) - set(PARTS):
        sys.exit(f"there is no part {min(unknown)}: choose from {', '.join(PARTS)}")
    for name in names:
        PARTS[name]()
