"""Fits with hundreds of unknowns, as whole processes. Every timed answer is checked against the pooled one."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

import numpy as np
from scipy.special import expit

import pooled_fit
import synthetic
from harness import Bench, Json
from pooled_script import PooledScript, compare
from table import Line

AGENTS = 8
FEATURES = 700
CORRELATION = 0.5
LEVELS = (3, 5, 8, 12, 20, 32, 50, 70, 120)


def correlated(random: np.random.Generator, rows: int, columns: int) -> np.ndarray:
    """Standard normal columns, each correlated with its neighbours."""
    x = random.normal(size=(rows, columns))
    for j in range(1, columns):
        x[:, j] = CORRELATION * x[:, j - 1] + np.sqrt(1 - CORRELATION**2) * x[:, j]
    return x


def save(file: TextIO, x: np.ndarray, y: np.ndarray) -> None:
    header = ",".join([*(f"x{j + 1}" for j in range(x.shape[1])), "y"])
    np.savetxt(file, np.column_stack([x, y]), "%.6g", ",", header=header, comments="")


def logistic_csv(rows: int) -> Path:
    """Every column has an effect."""

    def write(file: TextIO) -> None:
        random = np.random.default_rng(4)
        x = correlated(random, rows, FEATURES)
        y = random.random(rows) < expit(x @ random.normal(size=FEATURES) * 2 / np.sqrt(FEATURES) - 0.5)
        save(file, x, y)

    return synthetic.cached(f"logistic-{rows}x{FEATURES}.csv", write)


def counts_csv(rows: int) -> Path:
    """Claims by nine categories. Within each, the share of a level falls as one over its rank."""

    def write(file: TextIO) -> None:
        random = np.random.default_rng(5)
        predictor, columns = np.full(rows, -1.0), []
        for count in LEVELS:
            shares = 1 / np.arange(1, count + 1)
            levels = random.choice(count, rows, p=shares / shares.sum())
            predictor += random.normal(scale=0.25, size=count)[levels]
            columns.append(np.array([f"L{level:03d}" for level in range(count)])[levels].tolist())
        print(*(f"c{j + 1}" for j in range(len(LEVELS))), "y", sep=",", file=file)
        counts = map(str, random.poisson(np.exp(predictor)))
        file.writelines(",".join(row) + "\n" for row in zip(*columns, counts, strict=True))

    return synthetic.cached(f"counts-{rows}.csv", write)


def data_section(csv: Path) -> str:
    return f"data {{ file = {json.dumps(str(csv))}, agents = {AGENTS} }}\n"


def logistic(bench: Bench) -> Iterator[Line]:
    csv = logistic_csv(bench.size(20_000))
    x, y = pooled_fit.read(str(csv))
    script = PooledScript("pandas and scikit-learn", "pooled_fit.py", [csv], lambda n: pooled_fit.fit(x, y, int(n)))
    figures = compare(bench, data_section(csv) + "model { loss = logistic, target = y, l2 = 1 }", script)
    yield Line("Logistic, 20,000 × 700, whole process", *figures, at_most=1)


def poisson(bench: Bench) -> Iterator[Line]:
    # Only this row needs glum.
    import pooled_counts

    csv = counts_csv(bench.size(600_000))
    frame = pooled_counts.read(str(csv))
    names = list(pooled_counts.fit(frame, 1))

    def fit(iterations: float) -> np.ndarray:
        return np.array(list(pooled_counts.fit(frame, int(iterations)).values()))

    def in_order(result: Json) -> list[float]:
        found = {each["name"]: each["value"] for each in result["coefficients"]}
        return [found[name] for name in names]

    # A column with over 100 levels must be declared.
    model = f"model {{ loss = poisson, target = y, l2 = {pooled_counts.L2}, categorical = [c{len(LEVELS)}] }}"
    script = PooledScript("pandas and glum", "pooled_counts.py", [csv], fit)
    figures = compare(bench, data_section(csv) + model, script, in_order)
    yield Line("Poisson, 600,000 rows with 320 levels, whole process", *figures, at_most=1)
