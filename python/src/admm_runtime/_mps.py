"""Writes a quadratic program in the MPS format."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .result import Vector


@dataclass(frozen=True)
class QuadraticProgram:
    """Minimise ½ x'Px + q'x + constant, where the first rows of Ax equal b and the others are at most b.

    P and A are SciPy's sparse arrays, by columns.
    """

    P: Any
    q: Vector
    constant: float
    A: Any
    b: Vector
    equations: int
    lower: Vector
    upper: Vector

    def with_bounds_from(self, rows: NDArray[np.bool_]) -> QuadraticProgram:
        """Turns those of the rows that are inequalities in one variable into its bounds, and leaves them no bound."""
        entries = self.A.tocoo()
        counts = np.bincount(entries.row, minlength=len(self.b))
        taken = (rows & (counts == 1))[entries.row] & (entries.row >= self.equations) & (entries.data != 0)
        row, column, factor = entries.row[taken], entries.col[taken], entries.data[taken]
        lower, upper, b = self.lower.copy(), self.upper.copy(), self.b.copy()
        np.maximum.at(lower, column[factor < 0], (b[row] / factor)[factor < 0] + 0.0)
        np.minimum.at(upper, column[factor > 0], (b[row] / factor)[factor > 0])
        b[row] = np.inf
        return replace(self, b=b, lower=lower, upper=upper)


def row_name(row: int) -> str:
    return f"row{row}"


def rows_named_in(message: str) -> list[int]:
    return [int(row) for row in re.findall(r"'row(\d+)'", message)]


def lines(program: QuadraticProgram, columns: Sequence[int], names: Sequence[str], sign: int) -> Iterator[str]:
    """Of the given columns alone. With a sign of −1, it maximises the negative of the objective."""
    bounded = program.b != np.inf
    rows = np.flatnonzero(bounded).tolist()
    yield from ("NAME program", "OBJSENSE", " MIN" if sign > 0 else " MAX", "ROWS", " N objective")
    yield from (f" {'E' if row < program.equations else 'L'} {row_name(row)}" for row in rows)

    yield "COLUMNS"
    for column, name in zip(columns, names, strict=True):
        yield f" {name} objective {sign * float(program.q[column])!r}"
        yield from (f" {name} {row_name(row)} {value!r}" for row, value in _entries(program.A, column) if bounded[row])

    yield from ("RHS", f" rhs objective {-sign * program.constant!r}")
    yield from (f" rhs {row_name(row)} {float(program.b[row])!r}" for row in rows)

    yield "BOUNDS"
    for column, name in zip(columns, names, strict=True):
        lower, upper = float(program.lower[column]), float(program.upper[column])
        yield f" MI bound {name}" if lower == -np.inf else f" LO bound {name} {lower!r}"
        if upper != np.inf:
            yield f" UP bound {name} {upper!r}"

    yield "QUADOBJ"
    name_of = dict(zip(columns, names, strict=True))
    symmetric = ((program.P + program.P.T) / 2).tocsc()
    for column, name in name_of.items():
        for row, value in _entries(symmetric, column):
            if row >= column:
                yield f" {name} {name_of[row]} {sign * value!r}"
    yield "ENDATA"


def _entries(matrix: Any, column: int) -> list[tuple[int, float]]:
    part = slice(matrix.indptr[column], matrix.indptr[column + 1])
    pairs = zip(matrix.indices[part].tolist(), matrix.data[part].tolist(), strict=True)
    return [(row, value) for row, value in pairs if value != 0]
