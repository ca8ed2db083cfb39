"""Writes a table in memory as CSV that the program can read in only one way."""

from __future__ import annotations

import csv
import itertools
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from ._support import is_instance
from .errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame

Table: TypeAlias = "DataFrame | Mapping[str, Any]"

DIALECT = {"separator": "comma", "decimal": "point"}
# Beyond this the program takes text for an id, and says so.
MOST_LEVELS = 100
# Text that the program might read as a number, such as a postal code or "$1,200".
NUMBER = re.compile(r"\W*\d[\d\s.,']*([eE][-+]?\d+)?\W*")
# Text that the program takes for a missing value, unless it is listed as a level.
MISSING = re.compile(r"na|#?n/a|nan|null|<na>|\?|\\n|\.[a-z_]?", re.IGNORECASE)


@dataclass(frozen=True)
class Mentions:
    """The columns that some formulas may name. The program disregards case, spaces and underscores in names."""

    words: frozenset[str]

    @staticmethod
    def of(*formulas: str, names: Iterable[str] = ()) -> Mentions:
        found = re.findall(r"""`([^`]*)`|'[^']*'|"[^"]*"|([\w.]+)""", " ".join(formulas))
        return Mentions(frozenset(_fold(word) for word in itertools.chain(names, *found) if word))

    def __contains__(self, column: object) -> bool:
        return "." in self.words or _fold(str(column)) in self.words


def _fold(name: str) -> str:
    return re.sub(r"[\s_]", "", name).casefold()


def is_table(value: object) -> bool:
    return isinstance(value, Mapping) or hasattr(value, "columns")


def columns_of(table: Table) -> list[Any]:
    return list(table if isinstance(table, Mapping) else table.columns)


def write(table: Table, used: Mentions, file: Path, title: str) -> int:
    """Returns the number of rows. Unused columns stay empty, so that a misspelt name still gets its suggestion."""
    names = columns_of(table)
    if len({str(name) for name in names}) < len(names):
        raise InputError(f"Two columns of {title} have the same name.")
    if any(np.ndim(table[name]) != 1 for name in names):
        raise InputError(f"Each column of {title} must be a list of values.")
    lengths = {len(table[name]) for name in names}
    if len(lengths) != 1 or lengths == {0}:
        raise InputError(
            f"The columns of {title} differ in length." if len(lengths) > 1 else f"There is no row in {title}."
        )
    indexes = [table[name].index for name in names if name in used and is_instance(table[name], "pandas", "Series")]
    if not all(index.equals(indexes[0]) for index in indexes):
        raise InputError(f"The columns of {title} differ in their index. Align them with pandas.DataFrame(columns).")
    rows = lengths.pop()
    names.sort(key=lambda name: name in used)
    cells = [
        _cells(table[name], f"Column {name} of {title}") if name in used else itertools.repeat("", rows)
        for name in names
    ]
    with file.open("w", encoding="utf-8", newline="") as out:
        # The program passes over a first column with no name. It keeps a row of missing values from looking blank.
        writer = csv.writer(out)
        writer.writerow(["", *names])
        writer.writerows(zip(range(rows), *cells, strict=True))
    return rows


def _cells(column: Any, title: str) -> Iterable[object]:
    kind = getattr(column, "dtype", None)
    if isinstance(kind, np.dtype) and kind.kind in "iuf":
        if (infinite := np.flatnonzero(np.isinf(column))).size:
            raise InputError(f"{title} is infinite in row {infinite[0]}. Correct it, or make it NaN to drop the row.")
        # NaN is written as nan, which is a missing value to the program too.
        return map(repr, column.tolist())
    return map(_cell, column)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool | np.bool_):
        return "TRUE" if value else "FALSE"
    if value is None or type(value).__name__ == "NAType" or value != value:
        return ""
    if isinstance(value, float | np.floating):
        return repr(float(value))
    return str(value).removesuffix(" 00:00:00")


def levels(columns: Sequence[Any], lists_text: bool) -> list[str] | None:
    """Those of one column over the sites' tables, if its type makes it a category.

    A Categorical keeps its order. Text is listed so that "01" stays a level, as does Namibia's "NA".
    """
    typed = [column for column in columns if is_instance(getattr(column, "dtype", None), "pandas", "CategoricalDtype")]
    if not typed and not (lists_text and all(map(_is_text, columns))):
        return None
    present = _present(columns)
    if not typed:
        return sorted(present) if len(present) <= MOST_LEVELS or any(map(NUMBER.fullmatch, present)) else None
    orders = [[_cell(level) for level in column.dtype.categories] for column in typed]
    order = _common_order(orders, present)
    if order is None:
        raise InputError(
            f"The sites' categories of {typed[0].name} are not in one order. Make them alike, or pass levels."
        )
    return [level for level in order if level in present]


def levels_if_one_looks_missing(columns: Sequence[Any]) -> list[str] | None:
    """For a column that only picks or groups rows. Others stay unlisted, since a listed date has no order."""
    present = _present(columns) if all(map(_is_text, columns)) else set()
    return sorted(present) if any(map(MISSING.fullmatch, present)) else None


def _present(columns: Sequence[Any]) -> set[str]:
    return {cell for column in columns for cell in map(_cell, set(column)) if cell}


def _is_text(column: Any) -> bool:
    """A column that mixes text and numbers is left to the program, which refuses it."""
    kind = getattr(getattr(column, "dtype", None), "kind", "O")
    return kind in "OUT" and all(isinstance(value, str) or not _cell(value) for value in column)


def _common_order(orders: list[list[str]], present: set[str]) -> list[str] | None:
    """The longest site's if it has every level, or else the sorted one that astype("category") gives at each site."""
    everything = present.union(*orders)
    candidates = [max(orders, key=len), sorted(everything)]
    if all(re.fullmatch(r"-?\d+(\.\d+)?", level) for level in everything):
        candidates.insert(1, sorted(everything, key=float))
    for candidate in candidates:
        place = {level: rank for rank, level in enumerate(candidate)}
        if place.keys() == everything and all(order == sorted(order, key=place.__getitem__) for order in orders):
            return candidate
    return None
