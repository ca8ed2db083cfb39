"""Fits with hundreds of unknowns, as whole processes. Every timed answer is checked against the pooled one."""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TextIO

import numpy as np
from scipy.special import expit

import pooled_fit
import synthetic
from harness import ROOT, Bench, Json
from table import Figure, Line

AGENTS = 8
TOLERANCE = 1e-6
# Newton's method is at the rounding floor long before.
MOST_ITERATIONS = 15
FEATURES = 700
CORRELATION = 0.5
LEVELS = (3, 5, 8, 12, 20, 32, 50, 70, 120)


def logistic_csv(rows: int) -> Path:
    """Neighbouring columns correlate, and every column has an effect."""

    def write(file: TextIO) -> None:
        random = np.random.default_rng(4)
        x = random.normal(size=(rows, FEATURES))
        for j in range(1, FEATURES):
            x[:, j] = CORRELATION * x[:, j - 1] + np.sqrt(1 - CORRELATION**2) * x[:, j]
        y = random.random(rows) < expit(x @ random.normal(size=FEATURES) * 2 / np.sqrt(FEATURES) - 0.5)
        header = ",".join([*(f"x{j + 1}" for j in range(FEATURES)), "y"])
        np.savetxt(file, np.column_stack([x, y]), "%.6g", ",", header=header, comments="")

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


def compare(
    bench: Bench,
    csv: Path,
    model: str,
    script: str,
    fit: Callable[[int], Sequence[float] | np.ndarray],
    solution_of: Callable[[Json], Sequence[float]],
) -> tuple[Figure, list[float], int]:
    """admm's seconds, and the script's with the fewest iterations that suffice, and their number."""
    minimizer = np.array(fit(MOST_ITERATIONS))

    def is_reached(solution: Sequence[float] | np.ndarray) -> bool:
        return bool(np.linalg.norm(solution - minimizer) <= TOLERANCE * np.linalg.norm(minimizer))

    iterations = next(n for n in range(2, MOST_ITERATIONS) if is_reached(fit(n)))
    job = bench.job(
        f"data {{ file = {json.dumps(str(csv))}, agents = {AGENTS} }}\n"
        f"model {{ target = y, {model} }}\nsolver.tolerance = {TOLERANCE}\n"
    )
    command = [sys.executable, ROOT / "bench" / script, csv, iterations]
    ours, theirs = zip(*((bench.run(job), bench.execute(command)) for _ in range(bench.repeats)), strict=True)
    if not all(is_reached(solution_of(run.document)) for run in ours):
        raise RuntimeError(f"a solution is further than {TOLERANCE} from the pooled one")
    seconds = Figure([run.seconds for run in ours], "s", f"{ours[0].document['rounds']} rounds")
    return seconds, [run.seconds for run in theirs], iterations


def logistic(bench: Bench) -> Iterator[Line]:
    csv = logistic_csv(bench.size(20_000))
    x, y = pooled_fit.read(str(csv))
    ours, theirs, iterations = compare(
        bench,
        csv,
        "loss = logistic, l2 = 1",
        "pooled_fit.py",
        lambda iterations: pooled_fit.fit(x, y, iterations),
        lambda result: result["solution"],
    )
    baseline = Figure(theirs, "s", f"pandas and scikit-learn, {iterations} iterations")
    yield Line("Logistic, 20,000 × 700, whole process", ours, baseline, at_most=1)


def poisson(bench: Bench) -> Iterator[Line]:
    # Only this row needs glum.
    import pooled_counts

    csv = counts_csv(bench.size(600_000))
    frame = pooled_counts.read(str(csv))
    names = list(pooled_counts.fit(frame, 1))

    def in_order(result: Json) -> list[float]:
        found = {each["name"]: each["value"] for each in result["coefficients"]}
        return [found[name] for name in names]

    ours, theirs, iterations = compare(
        bench,
        csv,
        f"loss = poisson, l2 = {pooled_counts.L2}, categorical = [c{len(LEVELS)}]",
        "pooled_counts.py",
        lambda iterations: list(pooled_counts.fit(frame, iterations).values()),
        in_order,
    )
    baseline = Figure(theirs, "s", f"pandas and glum, {iterations} iterations")
    yield Line("Poisson, 600,000 rows with 320 levels, whole process", ours, baseline, at_most=1)
