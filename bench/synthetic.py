"""Synthetic problems, drawn from fixed seeds. Their files are kept under bench/target/data."""

from collections.abc import Callable
from pathlib import Path
from typing import TextIO

import numpy as np
from scipy import sparse
from scipy.special import expit

from harness import ROOT

FEATURES = 100
CORRELATION = 0.9
BLOCK_ROWS = 20_000


def cached(name: str, write: Callable[[TextIO], None]) -> Path:
    path = ROOT / "bench/target/data" / name
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.with_suffix(".part").open("w") as file:
            write(file)
        path.with_suffix(".part").rename(path)
    return path


def dense_csv(rows: int) -> Path:
    """Neighbouring columns correlate at 0.9, and their scales run from 0.1 to 100. The last column is 0 or 1."""

    def write(file: TextIO) -> None:
        random = np.random.default_rng(1)
        scales = random.permutation(np.geomspace(0.1, 100, FEATURES))
        weights = random.normal(size=FEATURES) * 2 / np.sqrt(FEATURES)
        print(*(f"x{j + 1}" for j in range(FEATURES)), "y", sep=",", file=file)
        for start in range(0, rows, BLOCK_ROWS):
            x = random.normal(size=(min(BLOCK_ROWS, rows - start), FEATURES))
            for j in range(1, FEATURES):
                x[:, j] = CORRELATION * x[:, j - 1] + np.sqrt(1 - CORRELATION**2) * x[:, j]
            y = random.random(len(x)) < expit(x @ weights - 0.5)
            line = "%.6g," * FEATURES + "%d\n"
            file.writelines(line % tuple(row) for row in np.column_stack([x * scales, y]).tolist())

    return cached(f"dense-{rows}.csv", write)


def sparse_libsvm(rows: int, features: int, entries: int) -> Path:
    """Each row has normal entries in columns that are drawn evenly."""

    def write(file: TextIO) -> None:
        random = np.random.default_rng(2)
        columns = np.array([np.sort(random.choice(features, entries, replace=False)) for _ in range(rows)])
        values = random.normal(size=columns.shape)
        x = sparse.csr_array((values.ravel(), columns.ravel(), np.arange(rows + 1) * entries), (rows, features))
        y = random.random(rows) < expit(x @ random.normal(size=features) * 2 / np.sqrt(entries))
        for label, indices, numbers in zip(y.tolist(), (columns + 1).tolist(), values.tolist()):
            print(int(label), *(f"{j}:{value:.6g}" for j, value in zip(indices, numbers)), file=file)

    return cached(f"sparse-{rows}x{features}.libsvm", write)
