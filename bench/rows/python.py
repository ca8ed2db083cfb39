"""The row of the Python package: what a small CVXPY problem takes once the JVM has started."""

import json
import sys
from collections.abc import Iterator

from harness import ROOT, Bench
from table import Figure, Line

LIMIT_SECONDS = 0.2


def second_solve(bench: Bench) -> Iterator[Line]:
    command = [sys.executable, ROOT / "bench/second_solve.py"]
    turns = [
        json.loads(bench.execute(command, PYTHONPATH=str(ROOT / "python/src")).output) for _ in range(bench.repeats)
    ]
    for call, work in (("second", "A second small `solve` from Python"), ("later", "The tenth")):
        ours = Figure([turn[call]["seconds"] for turn in turns], "s", f"{turns[0][call]['rounds']} rounds")
        yield Line(work, ours, Figure([LIMIT_SECONDS], "s", "the limit"), at_most=1)
