"""Prints tables a row at a time."""

import math


def table(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def percent(value: float) -> str:
    return "" if math.isnan(value) else f"{round(value, 3) + 0.0:.3f}%".replace("-", "−")


def seconds(value: float) -> str:
    if math.isnan(value):
        return ""
    return f"{value:.2g} s" if value < 10 else f"{value:.0f} s"
