"""Draws gaps against time."""

from pathlib import Path


def draw(series: dict[str, list[tuple[float, float]]], path: Path) -> None:
    # Only this part needs matplotlib.
    from matplotlib import pyplot

    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "", "font.size": 11})
    figure, axes = pyplot.subplots(figsize=(7, 3.6), layout="constrained")
    pens = [("#12693f", "o"), ("#222222", "s"), ("#b3261e", "D")]
    for (name, points), (colour, marker) in zip(series.items(), pens, strict=True):
        times, gaps = zip(*points, strict=True)
        axes.plot(times, gaps, color=colour, marker=marker, label=name)
    axes.set(xscale="log", xlabel="Seconds", ylabel="Mean gap to the best published (%)")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#dddddd")
    axes.legend(frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None, "Type": None})
