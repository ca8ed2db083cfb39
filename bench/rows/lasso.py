"""Lassos with more columns than rows, to a relative error of 1e-6. Every timed answer is held to the pooled one."""

import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TextIO

import numpy as np

import pooled_lasso
import synthetic
from harness import Bench
from table import Figure, Line

SHAPES = (400, 900), (1_000, 5_000)
TRUE_FEATURES = 20
CORRELATION = 0.5
AGENTS = 8
TOLERANCE = 1e-6
# scikit-learn's own tolerances, the loosest first. The last one gives the minimizer.
BASELINE_TOLERANCES = [10.0**-digits for digits in range(3, 14)]


def lasso_csv(rows: int, columns: int) -> Path:
    """Neighbouring columns are correlated, and only a few of them, at random places, move the target."""

    def write(file: TextIO) -> None:
        random = np.random.default_rng(4)
        x = random.normal(size=(rows, columns))
        for j in range(1, columns):
            x[:, j] = CORRELATION * x[:, j - 1] + np.sqrt(1 - CORRELATION**2) * x[:, j]
        true = random.choice(columns, TRUE_FEATURES, replace=False)
        y = x[:, true] @ random.normal(size=TRUE_FEATURES) + random.normal(size=rows)
        header = ",".join([*(f"x{j + 1}" for j in range(columns)), "y"])
        np.savetxt(file, np.column_stack([x, y]), "%.6g", ",", header=header, comments="")

    return synthetic.cached(f"lasso-{rows}x{columns}.csv", write)


def against_sklearn(bench: Bench) -> Iterator[Line]:
    for rows, columns in SHAPES:
        seconds, baseline = from_csv(bench, lasso_csv(bench.size(rows), bench.size(columns)))
        yield Line(f"Lasso from CSV, {rows:,} × {columns:,}, whole process", seconds, baseline, at_most=1.5)


def from_csv(bench: Bench, csv: Path) -> tuple[Figure, Figure]:
    x, y = pooled_lasso.read(str(csv))
    l1 = len(y) / 10
    minimizer = pooled_lasso.fit(x, y, l1, BASELINE_TOLERANCES[-1])

    def is_reached(solution: Sequence[float] | np.ndarray) -> bool:
        return bool(np.linalg.norm(solution - minimizer) <= TOLERANCE * np.linalg.norm(minimizer))

    loosest = next(each for each in BASELINE_TOLERANCES if is_reached(pooled_lasso.fit(x, y, l1, each)))
    job = bench.job(
        f"data {{ file = {json.dumps(str(csv))}, agents = {AGENTS} }}\n"
        f"model {{ loss = least-squares, target = y, l1 = {l1} }}\nsolver.tolerance = {TOLERANCE}\n"
    )
    script = [sys.executable, pooled_lasso.__file__, csv, l1, loosest]
    ours, theirs = zip(*((bench.run(job), bench.execute(script)) for _ in range(bench.repeats)), strict=True)
    if not all(map(is_reached, [run.document["solution"] for run in ours] + [run.document for run in theirs])):
        raise RuntimeError(f"a solution is further than {TOLERANCE} from the pooled one")
    return (
        Figure([run.seconds for run in ours], "s"),
        Figure([run.seconds for run in theirs], "s", "pandas and scikit-learn"),
    )
