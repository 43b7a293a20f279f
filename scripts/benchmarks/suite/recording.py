"""What the event log costs while it is off, against a build that has no log at all."""

import re
import shutil
from pathlib import Path

from . import sets
from .markdown import row, table
from .runs import KEPT, PROGRAM, call
from .sets import ROOT

# Where the log asks whether it is on, and the same with the answer known to the compiler.
SILENCED = {
    "self.records.is_some()": "false",
    "= &mut self.records {": "= self.records.as_mut().filter(|_| false) {",
}


def build_without_log() -> Path:
    copy = KEPT / "without-log"
    for name in ("src", "web"):
        shutil.copytree(ROOT / name, copy / name, dirs_exist_ok=True)
    for name in ("Cargo.toml", "Cargo.lock"):
        shutil.copy(ROOT / name, copy)
    events = copy / "src" / "search" / "event.rs"
    source = events.read_text()
    for question, answer in SILENCED.items():
        if question not in source:
            raise SystemExit(f"{events} no longer has {question}")
        source = source.replace(question, answer)
    events.write_text(source)
    call("cargo", "build", "--release", "--manifest-path", copy / "Cargo.toml")
    return copy / "target" / "release" / "greenroute"


def count_instructions(program: str | Path, *flags: str) -> tuple[int, str]:
    """With the plan. The difference is far smaller than a clock's noise, so valgrind counts."""
    counts = KEPT / "instructions"
    counter = ["valgrind", "--tool=cachegrind", "--cache-sim=no", f"--cachegrind-out-file={counts}"]
    plan = call(*counter, program, "solve", sets.prplib(100)[0].path, "--format", "sol", *flags)
    return int(re.findall(r"summary: (\d+)", counts.read_text())[0]), plan


def cost() -> None:
    silent = build_without_log()
    table("Instructions on UK100_01", "Method", "With the log off", "With no log", "Cost")
    for method, iterations in (("Published", "1000"), ("Tuned", "50000")):
        flags = ("--method", method.lower(), "--iterations", iterations)
        (usual, plan), (least, same) = (count_instructions(p, *flags) for p in (PROGRAM, silent))
        if plan != same:
            raise SystemExit("the two builds found different plans")
        row(method, f"{usual:,}", f"{least:,}", f"{100 * (usual / least - 1):.1f}%")
