"""Lassos with more columns than rows, to a relative error of 1e-6. Every timed answer is held to the pooled one."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TextIO

import numpy as np

import pooled_lasso
import synthetic
from harness import Bench
from pooled_script import PooledScript, compare
from rows.columns import correlated, data_section, save
from table import Line

SHAPES = (400, 900), (1_000, 5_000)
TRUE_FEATURES = 20
# scikit-learn's own tolerances, the loosest first. The last one gives the minimizer.
BASELINE_TOLERANCES = [10.0**-digits for digits in range(3, 14)]


def lasso_csv(rows: int, columns: int) -> Path:
    """Only a few of the columns, at random places, move the target."""

    def write(file: TextIO) -> None:
        random = np.random.default_rng(4)
        x = correlated(random, rows, columns)
        true = random.choice(columns, TRUE_FEATURES, replace=False)
        save(file, x, x[:, true] @ random.normal(size=TRUE_FEATURES) + random.normal(size=rows))

    return synthetic.cached(f"lasso-{rows}x{columns}.csv", write)


def against_sklearn(bench: Bench) -> Iterator[Line]:
    for rows, columns in SHAPES:
        csv = lasso_csv(bench.size(rows), bench.size(columns))
        x, y = pooled_lasso.read(str(csv))
        l1 = len(y) / 10
        fit = partial(pooled_lasso.fit, x, y, l1)
        script = PooledScript("pandas and scikit-learn", "pooled_lasso.py", [csv, l1], fit, BASELINE_TOLERANCES)
        model = f"model {{ loss = least-squares, target = y, l1 = {l1} }}"
        figures = compare(bench, data_section(csv) + model, script)
        yield Line(f"Lasso, {rows:,} × {columns:,}, whole process", *figures, at_most=1.5)
