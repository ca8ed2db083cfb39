"""Times `admm run` against a Python process that fits the pooled rows. Both must reach the pooled minimizer."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from harness import ROOT, Bench, Json
from table import Figure

TOLERANCE = 1e-6
# Newton's method is at the rounding floor well before the last.
NEWTON_ITERATIONS = range(3, 16)


@dataclass(frozen=True)
class PooledScript:
    """`fit` gives what the script prints when an effort follows its arguments. The last effort gives the minimizer."""

    name: str
    file: str
    arguments: Sequence[object]
    fit: Callable[[float], np.ndarray]
    efforts: Sequence[float] = NEWTON_ITERATIONS


def solution(result: Json) -> Sequence[float]:
    values: list[float] = result["solution"]
    return values


def compare(
    bench: Bench,
    job: str,
    script: PooledScript,
    solution_of: Callable[[Json], Sequence[float]] = solution,
    java_options: str = "",
) -> tuple[Figure, Figure]:
    """admm's seconds, and the script's at the least effort that suffices."""
    minimizer = script.fit(script.efforts[-1])

    def is_reached(found: object) -> bool:
        return bool(np.linalg.norm(np.asarray(found) - minimizer) <= TOLERANCE * np.linalg.norm(minimizer))

    effort = next(each for each in script.efforts if is_reached(script.fit(each)))
    command = [sys.executable, ROOT / "bench" / script.file, *script.arguments, effort]
    file = bench.job(f"{job}\nsolver.tolerance = {TOLERANCE}\n")
    environment = {"JAVA_OPTS": java_options} if java_options else {}
    turns = [(bench.run(file, weighed=False, **environment), bench.execute(command)) for _ in range(bench.repeats)]
    if not all(is_reached(solution_of(ours.document)) and is_reached(theirs.document) for ours, theirs in turns):
        raise RuntimeError(f"a solution is further than {TOLERANCE} from the pooled one")
    return (
        Figure([ours.seconds for ours, _ in turns], "s", f"{turns[0][0].document['rounds']} rounds"),
        Figure([theirs.seconds for _, theirs in turns], "s", script.name),
    )
