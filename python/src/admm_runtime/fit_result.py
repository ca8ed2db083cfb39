"""A fitted model, under the names that statsmodels uses."""

from __future__ import annotations

import importlib.util
import json
import os
import statistics
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from . import _tables
from ._job import new_job
from ._support import is_instance, optional, warn
from ._tables import Mentions, Table
from .errors import AdmmError, InputError
from .options import PathLike
from .result import Record, Result, Vector

if TYPE_CHECKING:
    from pandas import DataFrame, Series

Column: TypeAlias = "Series[float] | Vector"
Matrix: TypeAlias = "DataFrame | Vector"

# The intervals in result.json have this level.
STORED_ALPHA = 0.05


class Summary(str):
    """Text that a prompt or a notebook shows as it is printed."""

    def __repr__(self) -> str:
        return str(self)


class FitResult(Result):
    """Figures by coefficient are pandas' objects, or arrays in the order of `names` where pandas is not installed.

    A figure that does not exist, such as the standard error of a penalised fit, is NaN.
    """

    def __init__(self, record: Record, used: Mentions) -> None:
        super().__init__(record)
        self._used = used

    @property
    def names(self) -> list[str]:
        return [each["name"] for each in self._answer("coefficients")]

    @property
    def params(self) -> Column:
        return _labelled(self._figures("value"), self.names)

    @property
    def bse(self) -> Column:
        return _labelled(self._figures("std_error"), self.names)

    @property
    def tvalues(self) -> Column:
        return _labelled(self._figures("statistic"), self.names)

    @property
    def pvalues(self) -> Column:
        return _labelled(self._figures("p_value"), self.names)

    @property
    def nobs(self) -> int:
        return int(self.document["rows"])

    @property
    def df_resid(self) -> float:
        return self._figure("residual_degrees")

    @property
    def deviance(self) -> float:
        return self._figure("deviance")

    @property
    def scale(self) -> float:
        return self._figure("dispersion")

    @property
    def llf(self) -> float:
        return self._figure("log_likelihood")

    @property
    def aic(self) -> float:
        """As in R, an estimated dispersion counts as a parameter."""
        return self._figure("aic")

    def cov_params(self) -> Matrix:
        rows = self._answer("covariance")
        covariance = np.full((len(self.names),) * 2, np.nan) if rows is None else np.array(rows, dtype=float)
        return _labelled(covariance, self.names, self.names)

    def conf_int(self, alpha: float = STORED_ALPHA) -> Matrix:
        """Wald's intervals at the level 1 − alpha, in the columns 0 and 1."""
        if not 0 < alpha < 1:
            raise InputError(f"alpha is {alpha}, but must be between 0 and 1.")
        if alpha == STORED_ALPHA:
            ends = self._figures("lower"), self._figures("upper")
        else:
            reach = self._quantile(alpha / 2) * self._figures("std_error")
            ends = self._figures("value") - reach, self._figures("value") + reach
        return _labelled(np.column_stack(ends), self.names, [0, 1])

    def _quantile(self, tail: float) -> float:
        if self._answer("fit")["statistic"] == "t":
            return float(optional("scipy.stats", "A t interval at another level than 95%").t.isf(tail, self.df_resid))
        return -statistics.NormalDist().inv_cdf(tail)

    def summary(self, alpha: float = STORED_ALPHA) -> Summary:
        fit, model = self._answer("fit"), self.document["model"]
        letter = fit["statistic"] or "z"
        facts = {
            "Formula": model["formula"],
            "Loss": model["loss"],
            "Event": ", ".join(model["positive"] or []),
            "Penalty": ", ".join(f"{key} = {model[key]:g}" for key in ("l1", "l2") if model[key]),
            "Rows": f"{self.nobs} at {self.document['agents']} sites, and {self._dropped()} dropped",
            "Std. errors": fit["std_errors"],
            **{title: f"{fit[key]:.8g}" for key, title in FIGURES.items() if fit[key] is not None},
        }
        figures = [
            *map(self._figures, ("value", "std_error", "statistic", "p_value")),
            *np.asarray(self.conf_int(alpha)).T,
        ]
        rows = [["", "coef", "std err", letter, f"P>|{letter}|", f"[{alpha / 2:g}", f"{1 - alpha / 2:g}]"]]
        for name, *numbers in zip(self.names, *figures, strict=True):
            rows.append([name, *("" if np.isnan(number) else f"{number:.5g}" for number in numbers)])
        width = max(len(row[0]) for row in rows)
        lines = [self.message, *(f"{title:16}{text}" for title, text in facts.items() if text), ""]
        lines += [f"{row[0]:{width}}" + "".join(f"{cell:>13}" for cell in row[1:]) for row in rows]
        return Summary("\n".join(line.rstrip() for line in lines))

    def _dropped(self) -> int:
        return int(sum(site["dropped"] for site in self.document["sites"]))

    def predict(self, rows: Table | PathLike, site: object = None) -> Column | Matrix:
        """The expected outcome of each row, or each class's probability. A row that cannot be scored gets NaN.

        A model with site effects needs the `site` of all rows, unless they have the column of `split_by`.
        """
        self._answer("coefficients")
        with new_job() as job:
            (model := job.folder / "model.json").write_bytes(self._file("model.json"))
            flags = [] if site is None else [f"--agent={site}"]
            if isinstance(rows, str | os.PathLike):
                file, count = os.path.abspath(rows), None
            else:
                table = job.folder / "table.csv"
                file, count = str(table), _tables.write(rows, Mentions(self._used.words | {"agent"}), table, "the data")
                job.aliases[table] = "the data"
                flags += [f"--set=data.{key}={value}" for key, value in _tables.DIALECT.items()]
            document = json.loads(job.execute(["predict", str(model), file, "--json", *flags], {}).out)
            notes = [job.explain(note, {}) for note in document["notes"]]
        if count not in (None, document["rows"]):
            raise AdmmError(" ".join([f"Only {document['rows']} of the {count} rows were read.", *notes]))
        if document["scored"] < document["rows"]:
            warn(" ".join([f"{document['rows'] - document['scored']} row(s) get no prediction.", *notes]))
        classes = self.document["model"]["classes"]
        blank = [None] * len(classes) if classes else None
        predictions = np.array([blank if row is None else row for row in document["predictions"]], dtype=float)
        index = getattr(rows, "index", None) if is_instance(rows, "pandas", "DataFrame") else None
        return _labelled(predictions, index, classes)

    def _figures(self, field: str) -> Vector:
        return np.array([each[field] for each in self._answer("coefficients")], dtype=float)

    def _figure(self, field: str) -> float:
        figure = self._answer("fit")[field]
        return np.nan if figure is None else float(figure)


FIGURES = {"deviance": "Deviance", "log_likelihood": "Log-likelihood", "aic": "AIC", "theta": "Theta"}


def _labelled(numbers: Vector, index: Any, columns: Sequence[object] | None = None) -> Any:
    if importlib.util.find_spec("pandas") is None:
        return numbers
    pandas = optional("pandas", "A table")
    return pandas.Series(numbers, index) if numbers.ndim == 1 else pandas.DataFrame(numbers, index, columns)
